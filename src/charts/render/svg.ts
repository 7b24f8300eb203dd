import { JSDOM } from "npm:jsdom@31.3.0";
import type { PlotlyJson } from "../plotly_json.ts";
import { RECORDING_CANVAS } from "./canvas.ts";
import type { DomElement } from "./dom.ts";
import { SVG_GEOMETRY } from "./geometry.ts";
import { escapeContent, escapeMarkup } from "./markup.ts";
import { PLOTLY_SOURCE } from "./plotly_source.ts";
import { serializeLayers } from "./serialize.ts";

// One window serves every figure. It loads no resources and keeps no timers, so it does not hold the process open.
const { window } = new JSDOM("<!doctype html><body></body>", { runScripts: "outside-only" });
Object.assign(window.SVGElement.prototype, SVG_GEOMETRY);
Object.assign(window.HTMLCanvasElement.prototype, RECORDING_CANVAS);

// Each read of a global in jsdom's window goes through an interceptor, so the busiest are made local.
const GLOBALS =
  "Math, Array, Object, String, Number, ArrayBuffer, isNaN, isFinite, parseFloat, undefined, Infinity, document";
window.eval(`(function (${GLOBALS}) {${PLOTLY_SOURCE}\n}).call(window, ${GLOBALS})`);

/** Draws a figure with Plotly, without a browser. */
export async function renderSvg(figure: PlotlyJson): Promise<string> {
  const { width, height, meta, font, paper_bgcolor } = figure.layout;
  const holder: DomElement = window.document.createElement("div");
  window.document.body.append(holder);
  try {
    // Plotly writes into its input, and tells arrays and objects by its own window's classes.
    const { data, layout } = window.JSON.parse(JSON.stringify(figure));
    await window.Plotly.newPlot(holder, data, layout, { staticPlot: true });
    return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" ` +
      `height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeMarkup(meta.summary)}" ` +
      `font-family="${escapeMarkup(font.family)}" xml:space="preserve"><desc>${
        escapeContent(meta.description)
      }</desc>` +
      `<metadata>${escapeContent(JSON.stringify(meta))}</metadata>` +
      `<rect width="${width}" height="${height}" fill="${escapeMarkup(String(paper_bgcolor))}"/>` +
      `${serializeLayers(holder.querySelectorAll("svg.main-svg"), font.family)}</svg>\n`;
  } finally {
    window.Plotly.purge(holder);
    holder.remove();
  }
}
