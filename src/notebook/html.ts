// HTML for notebooks. It sets no colour of text or background, so it follows the theme, and uses only what
// JupyterLab keeps in an untrusted notebook: no style sheet and no script.

import { type Grid, groupsOf, rowsOf, visible } from "./grid.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeHtml(text: string): string {
  return visible(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A whole output. The classes stop MathJax 2 and 3 from typesetting a label such as "$5 to $9". */
export function htmlOutput(content: string): string {
  return `<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">${content}</div>`;
}

function htmlNote(text: string): string {
  return `<div style="font-size:90%">${escapeHtml(text)}</div>`;
}

export function htmlTable(grid: Grid): string {
  const groups = groupsOf(grid);
  const divided = new Set(groups.slice(1).map(({ start }) => start));
  const style = (j: number, align: string) =>
    `style="white-space:pre-wrap;text-align:${align}${divided.has(j) ? ";border-left:1px solid #888" : ""}"`;
  const styles = grid.columns.map(({ numeric }, j) => style(j, numeric ? "right" : "left"));
  const upper = groups.map(({ name, start, span }) =>
    `<th colspan="${span}" ${style(start, "center")}>${escapeHtml(name)}</th>`
  );
  const lower = grid.columns.map(({ name }, j) => `<th ${styles[j]}>${escapeHtml(name)}</th>`);
  const body = rowsOf(grid).map((row) =>
    row.map(({ text, bold }, j) => `<td ${styles[j]}>${bold ? `<b>${escapeHtml(text)}</b>` : escapeHtml(text)}</td>`)
  );
  const lines = (rows: string[][]) => rows.map((row) => row.length > 0 ? `<tr>${row.join("")}</tr>` : "").join("");
  return (grid.caption === undefined ? "" : `<div><b>${escapeHtml(grid.caption)}</b></div>`) +
    `<table style="margin:4px 0;table-layout:auto">` +
    `<thead>${lines([upper, lower])}</thead><tbody>${lines(body)}</tbody></table>` + grid.notes.map(htmlNote).join("");
}
