import { Cover, newlyCoveredRows } from "../problem/cover.ts";
import { extent, labelAxis, numberAxis } from "./axes.ts";
import type { Axis, Chart } from "./chart.ts";
import { curveTrace, thinned, type XY } from "./curves.ts";
import { Figure } from "./figure.ts";
import { coverNotes, type Covers, namedCovers } from "./named_covers.ts";
import type { PlotlyObject } from "./plotly_json.ts";
import { LONE_STYLES, stylesOf } from "./styles.ts";
import { counted, literal, sentences } from "./text.ts";

/** Up to this many picks are named along the axis. */
const MOST_NAMED = 40;
const MOST_BARS = 240;
const TOTAL_TITLE = "Covered so far", PICKS_TITLE = "Sets picked";

/** After each pick, numbered from 1, how many rows are covered. */
function totalsOf(gains: readonly number[]): XY[] {
  let total = 0;
  return gains.map((gain, k) => [k + 1, total += gain]);
}

/** An axis of whole numbers from 0 to `most`. */
function countAxis(title: string, most: number, ticks?: number): Axis {
  const axis = numberAxis(title, [0, most], false, ticks);
  return {
    ...axis,
    plotly: { ...axis.plotly, rangemode: "tozero", autorangeoptions: { clipmin: 0 }, ...(most < 8 && { dtick: 1 }) },
  };
}

/** A dotted line at the number of all elements. */
function goalLine(rows: number): PlotlyObject {
  const line = { color: "#777777", width: 1, dash: "2px,3px" };
  return {
    shapes: [{ type: "line", xref: "x domain", yref: "y", x0: 0, x1: 1, y0: rows, y1: rows, line, layer: "below" }],
  };
}

/** A bar for each pick, or for the mean of each `size` picks. */
function gainBars(gains: readonly number[], size: number): PlotlyObject {
  const x: number[] = [], y: number[] = [], width: number[] = [];
  for (let first = 0; first < gains.length; first += size) {
    const some = gains.slice(first, first + size);
    x.push(first + (some.length + 1) / 2);
    y.push(+(some.reduce((sum, gain) => sum + gain) / some.length).toPrecision(6));
    width.push(some.length);
  }
  // Gaps between bars a few pixels wide would show as stripes.
  const joined = gains.length > 80;
  const marker = { color: LONE_STYLES[0].color, line: { color: LONE_STYLES[0].color, width: joined ? 0.5 : 0 } };
  return { type: "bar", x, y, marker, ...(joined && { width }) };
}

function oneCover(cover: Cover): Pick<Chart, "panels" | "legend" | "caption"> & Partial<Chart> {
  const gains = newlyCoveredRows(cover), { rows } = cover.problem, size = Math.ceil(gains.length / MOST_BARS);
  const named = gains.length <= MOST_NAMED, labels = size === 1 ? cover.labels.map(String) : [];
  const x = named ? labelAxis("Sets, in the order picked", labels, 1) : countAxis(PICKS_TITLE, gains.length);
  const name = (pick: number): string => literal(String(cover.labels[pick - 1])), totals = thinned(totalsOf(gains), 1);
  const line: PlotlyObject = {
    ...curveTrace(TOTAL_TITLE, LONE_STYLES[0], totals, false),
    mode: named ? "lines+markers" : "lines",
    hovertext: totals.map(([pick]) => name(pick)),
    hovertemplate: "Pick %{x}: %{hovertext}<br>%{y} covered so far<extra></extra>",
  };
  if (named) line.marker.maxdisplayed = 0;
  const bars = {
    ...gainBars(gains, size),
    hovertext: labels.map(literal),
    hovertemplate: `${size === 1 ? "%{hovertext}<br>" : ""}%{y} newly covered<extra></extra>`,
  };
  const share = cover.covered === rows ? "all" : `${cover.covered.toLocaleString("en-US")} of the`;
  return {
    panels: [
      { traces: [line], x: { ...x, shared: true }, y: countAxis(TOTAL_TITLE, rows, 5) },
      { traces: [bars], x: { ...x, shared: true }, y: countAxis("Newly covered", extent(gains)[1], 5) },
    ],
    columns: 1,
    panelSize: {
      width: named ? Math.max(Math.min(520, 200 + 60 * gains.length), 17 * gains.length) : 520,
      height: 160,
    },
    legend: [],
    caption: sentences(
      `${counted(gains.length, "pick covers", "picks cover")} ${share} elements.`,
      size > 1 && `A bar is the mean of ${size} picks.`,
    ),
  };
}

function severalCovers(covers: readonly [string, Cover][]): Pick<Chart, "panels" | "legend" | "caption"> {
  const legend = covers.map(([name]) => name), styles = stylesOf(legend);
  const traces = covers.map(([name, cover]) => ({
    ...curveTrace(
      name,
      styles.get(name)!,
      thinned([[0, 0], ...totalsOf(newlyCoveredRows(cover))], covers.length),
      false,
    ),
    hovertemplate: "%{x} sets cover %{y}",
  }));
  const most = (size: (cover: Cover) => number): number => extent(covers.map(([, cover]) => size(cover)))[1];
  const x = countAxis(PICKS_TITLE, most((cover) => cover.cardinality));
  return {
    panels: [{ traces, x, y: countAxis("Elements covered", most((cover) => cover.problem.rows)) }],
    legend,
    caption: "",
  };
}

/** How many elements each pick is the first to cover, and the running total. For several covers, their totals. */
export function plotCoverage(covers: Covers, ...rest: never[]): Figure {
  const caller = "plotCoverage", named = namedCovers(caller, covers), notes = coverNotes(named);
  if (rest.length > 0) throw new TypeError(`${caller} takes one argument: a cover, or several as { name: cover }`);
  if (named.every(([, cover]) => cover.cardinality === 0)) {
    throw new RangeError(`${caller} has nothing to draw: the cover has no sets`);
  }
  const chart = covers instanceof Cover ? oneCover(covers) : severalCovers(named);
  return new Figure({
    ...chart,
    caller,
    options: {},
    summary: "Elements covered by each pick",
    caption: sentences(notes.caption, chart.caption),
    warnings: notes.warnings,
    layout: notes.caption ? goalLine(named[0][1].problem.rows) : {},
  });
}
