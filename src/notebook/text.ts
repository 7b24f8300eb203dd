// Tables as aligned plain text and as Markdown.

import { type Column, type Grid, groupsOf, visible } from "./grid.ts";

/** The width on a terminal, where accents take no room, and East Asian letters and emoji take two places. */
function widthOf(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu);
  return [...text.replace(/\p{Mn}/gu, "")].length + (wide?.length ?? 0);
}

/** A column's heading and cells at one width. */
function align(texts: string[], { numeric }: Column, least: number): string[] {
  const widths = texts.map(widthOf), width = widths.reduce((a, b) => Math.max(a, b), least);
  return texts.map((text, i) => numeric ? " ".repeat(width - widths[i]) + text : text + " ".repeat(width - widths[i]));
}

function across(columns: string[][], separator: string): string[] {
  return (columns[0] ?? []).map((_, i) => columns.map((texts) => texts[i]).join(separator));
}

/** Plain text has no bold, so a star follows the best values. */
export function textTable(grid: Grid): string {
  const starred = grid.columns.some(({ cells }) => cells.some(({ bold }) => bold));
  const groups = groupsOf(grid).map((group) => ({ ...group, name: visible(group.name) }));
  const columns = grid.columns.map((column, j) => {
    const blank = starred && column.numeric ? " " : "";
    const cells = column.cells.map(({ text, bold }) => visible(text) + (bold ? "*" : blank));
    const group = groups.findLast(({ start }) => start <= j);
    const least = group ? Math.ceil(widthOf(group.name) / group.span) : 0;
    return align([visible(column.name) + blank, ...cells], column, least);
  });
  const upper = groups.map(({ name, start, span }) => {
    const width = widthOf(columns.slice(start, start + span).map(([heading]) => heading).join("  "));
    return name + " ".repeat(Math.max(0, width - widthOf(name)));
  });
  const [headings = "", ...body] = across(columns, "  ");
  const lines = [visible(grid.caption ?? ""), upper.join("  "), headings].filter((line) => line !== "");
  const notes = [...starred ? ["* Best in its row."] : [], ...grid.notes.map(visible)];
  return [...lines, "-".repeat(widthOf(headings)), ...body, ...notes].map((line) => line.trimEnd()).join("\n");
}

function escapeMarkdown(text: string): string {
  // An underscore inside a word, as in BFW_Min, is no emphasis.
  return visible(text).replace(/[\\`*[\]<>|~$&]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&");
}

/** A table in GitHub's Markdown, which has one row of headings. */
export function markdownTable(grid: Grid): string {
  const columns = grid.columns.map((column) => {
    const name = column.group ? `${column.group}: ${column.name}` : column.name;
    const cells = column.cells.map(({ text, bold }) => bold ? `**${escapeMarkdown(text)}**` : escapeMarkdown(text));
    const [heading, ...body] = align([escapeMarkdown(name), ...cells], column, 3);
    return [heading, "-".repeat(widthOf(heading) - 1) + (column.numeric ? ":" : "-"), ...body];
  });
  const caption = grid.caption?.trim() ? [`**${escapeMarkdown(grid.caption.trim())}**`] : [];
  const table = across(columns, " | ").map((line) => `| ${line} |`).join("\n");
  return `${[...caption, table, ...grid.notes.map(escapeMarkdown)].join("\n\n")}\n`;
}
