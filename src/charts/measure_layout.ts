// Works out in pixels where a chart's panels, legend and notes go, so that nothing is clipped or overlaps.
import type { Axis, Chart } from "./chart.ts";
import type { PlotlyObject } from "./plotly_json.ts";
import { widest, wrap } from "./text.ts";

export const FONT_SIZE: number = 13;
/** The size of notes, relative to the font's. */
export const NOTE_SCALE: number = 0.88;
/** Plotly's, in ems. */
export const LINE_HEIGHT: number = 1.3;
/** A legend entry's line, marker and padding, in pixels. */
const LEGEND_KEY = 46;
const PANEL_SIZES = [{ width: 480, height: 300 }, { width: 300, height: 215 }, { width: 225, height: 175 }];

export interface Measures {
  readonly em: number;
  readonly width: number;
  readonly height: number;
  readonly margin: { l: number; r: number; t: number; b: number };
  readonly columns: number;
  readonly panel: { width: number; height: number };
  readonly gap: { x: number; y: number };
  /** The height of the x axis's labels and title. */
  readonly axisRoom: number;
  readonly tickAngle: number;
  readonly legendBelow: boolean;
  /** Each legend name, broken into lines. */
  readonly legendLines: ReadonlyMap<string, string[]>;
  /** Each panel's title, broken into lines. */
  readonly headings: readonly string[][];
  readonly headingRoom: number;
  readonly caption: readonly string[];
  readonly warnings: readonly string[];
}

/** Panels in one column over the same x axis name its ticks once, at the bottom. */
export function isStack(chart: Chart): boolean {
  return chart.columns === 1 && chart.panels[0].x.shared === true;
}

function defaultColumns(panels: number): number {
  return panels === 4 ? 2 : Math.min(panels, 3);
}

/** The room that the y axis takes beside a panel. */
function tickWidth(axis: Axis, em: number): number {
  return (axis.labels ? widest(axis.labels) : axis.ems ?? 3) * em + 9;
}

/** Names along the x axis stand upright when they do not fit side by side. */
function tickShape(axis: Axis, panelWidth: number, em: number): { angle: number; height: number } {
  const longest = widest(axis.labels ?? []) * em;
  const fits = !axis.labels || (longest + 0.4 * em) * axis.labels.length <= panelWidth;
  return fits ? { angle: 0, height: LINE_HEIGHT * em + 6 } : { angle: -90, height: longest + 10 };
}

function legendHeight(entries: readonly string[][], perRow: number, em: number): number {
  let height = 0;
  for (let k = 0; k < entries.length; k += perRow) {
    const lines = Math.max(...entries.slice(k, k + perRow).map((entry) => entry.length));
    height += Math.max(LINE_HEIGHT * em * lines, 16) + 3;
  }
  return height === 0 ? 0 : height + 12;
}

/** The horizontal measures, and the height that a panel wants. */
function measureAcross(chart: Chart, changes: PlotlyObject, names: readonly string[], em: number) {
  const { y } = chart.panels[0], scale = em / FONT_SIZE;
  const ticks = Math.max(...chart.panels.map((panel) => tickWidth(panel.y, em)));
  const left = ticks + 2.2 * em,
    gap = y.shared ? 1.8 * em : ticks + 1.2 * em,
    end = chart.coloraxis ? 7.5 * em : 1.6 * em;
  const fitting = Math.floor(((changes.width ?? 1000 * scale) - left - end + gap) / (gap + 150 * scale));
  const wide = chart.panelSize ? Math.floor((1000 - left) / (chart.panelSize.width + gap)) : Infinity;
  const columns = chart.columns ?? Math.max(1, Math.min(defaultColumns(chart.panels.length), fitting, wide));
  const wanted = chart.panelSize ?? PANEL_SIZES[columns - 1];
  const natural = columns * wanted.width * scale + (columns - 1) * gap;

  const legendWidth = names.length === 0 ? 0 : widest(names) * em + LEGEND_KEY + 14;
  const rows = Math.ceil(chart.panels.length / columns);
  const beside = (changes.width ? changes.width - left - legendWidth >= 28 * em * Math.sqrt(columns) : columns < 3) &&
    legendWidth <= 19 * em &&
    legendHeight(names.map((name) => [name]), 1, em) <=
      (changes.height ?? rows * wanted.height * scale + 6 * em) - 5 * em;
  const legendBelow = names.length > 0 && (changes.legend?.orientation ? changes.legend.orientation === "h" : !beside);
  const right = legendBelow ? end : Math.max(end, legendWidth);
  // A narrow matrix still needs room for its notes.
  const width = changes.width ?? Math.round(Math.max(left + natural + right, 34 * em));
  const plot = changes.width ? Math.max(width - left - right, 40) : natural;
  const panelWidth = (plot - (columns - 1) * gap) / columns;
  const panelHeight = wanted.height * scale * (chart.panelSize ? 1 : Math.sqrt(panelWidth / (wanted.width * scale)));
  return { columns, rows, width, left, plot, gap, panelWidth, panelHeight, legendBelow };
}

/** Of the user's `changes`, the size, font size, title, caption and legend affect the arrangement. */
export function measureLayout(chart: Chart, changes: PlotlyObject): Measures {
  const em = changes.font?.size ?? FONT_SIZE, line = LINE_HEIGHT * em;
  const names = changes.showlegend === false ? [] : chart.legend;
  const across = measureAcross(chart, changes, names, em), { columns, rows, width, left, plot, legendBelow } = across;

  const legendLines = new Map(names.map((name) => [name, legendBelow ? wrap(name, (plot - LEGEND_KEY) / em) : [name]]));
  const entries = [...legendLines.values()];
  const oneRow = entries.reduce((sum, lines) => sum + widest(lines) * em + LEGEND_KEY, 0) < plot;
  const perRow = oneRow ? entries.length : Math.max(1, Math.floor(plot / (widest(entries.flat()) * em + LEGEND_KEY)));

  const noteLines = (text: string): string[] => text ? wrap(text, (width - left - 12) / (em * NOTE_SCALE)) : [];
  const caption = noteLines(changes.caption ?? chart.caption), warnings = chart.warnings.flatMap(noteLines);
  const headings = chart.panels.map(({ title }) => title ? wrap(title, across.panelWidth / em) : []);
  const headingRoom = Math.max(...headings.map((lines) => lines.length)) * line + 6;
  const titleLines = changes.title?.text ? String(changes.title.text).split(/<br\s*\/?>/i).length : 0;
  const titleRoom = titleLines * LINE_HEIGHT * (changes.title?.font?.size ?? 1.25 * em) + (titleLines ? 8 : 0);

  const ticks = tickShape(chart.panels[0].x, across.panelWidth, em), axisRoom = ticks.height + 2.2 * em;
  const top = 10 + titleRoom + (caption.length + warnings.length) * line * NOTE_SCALE + headingRoom + 4;
  const bottom = axisRoom + 4 + (legendBelow ? legendHeight(entries, perRow, em) : 0);
  const gapY = (isStack(chart) ? 0 : ticks.height) + headingRoom + 0.8 * em;
  const height = changes.height ?? Math.round(top + rows * across.panelHeight + (rows - 1) * gapY + bottom);
  const panelHeight = (height - top - bottom - (rows - 1) * gapY) / rows;
  if (across.panelWidth < 40 || panelHeight < 30) {
    throw new RangeError(
      `A size of ${width} × ${height} pixels leaves no room to plot in; enlarge it or shrink the font`,
    );
  }
  return {
    em,
    width,
    height,
    margin: { l: Math.round(left), r: Math.round(width - left - plot), t: Math.round(top), b: Math.round(bottom) },
    columns,
    panel: { width: across.panelWidth, height: panelHeight },
    gap: { x: across.gap, y: gapY },
    axisRoom,
    tickAngle: ticks.angle,
    legendBelow,
    legendLines,
    headings,
    headingRoom,
    caption,
    warnings,
  };
}
