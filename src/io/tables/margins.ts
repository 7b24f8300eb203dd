// What people and programs put around a table: titles, totals and notes below it, empty columns and row numbers.

import { quote } from "../../core/checks.ts";
import type { FrameOptions } from "../options.ts";
import { EMPTY } from "./grid.ts";
import { headerEvidence, namesRoles } from "./header.ts";
import { holdsLabels } from "./matrix_signs.ts";
import { findName, type Table } from "./table.ts";
import { isColumnNoun, isIndexName, isNumeric, isOwnHeader, isTotal, kinOf, markOf, toNumber } from "./words.ts";

/** The most rows of a title. */
const MOST_ROWS = 20;

function filledCells(row: readonly unknown[]): unknown[] {
  return row.filter((cell) => cell !== "");
}

/** Whether a row has labels or marks alone, after its first cell. */
function isMarkRow(row: readonly unknown[] | undefined): boolean {
  return row !== undefined && row.length > 1 && row.slice(1).every(markOf);
}

/** Whether a matrix without a header begins at row t: the row above is too short or too long to be its header. */
function bareMatrixAt(table: Table, t: number): boolean {
  const rows = table.sample.slice(t), above = table.sample[t - 1].length, spaced = table.grid.separator === " ";
  const width = Math.max(...rows.map((row) => row.length)), labelled = !rows.every((row) => markOf(row[0]));
  if (above >= width) return above > table.length(t) && spaced;
  return labelled ? above < width - 1 && table.followsGap(t) : spaced || above < width - 1 || table.followsGap(t);
}

/** Whether a header stands at row t beyond doubt, so that the rows above are a title. */
function headerAt(table: Table, t: number): boolean {
  const { sample } = table, row = sample[t], below = sample.slice(t + 1);
  if (below.length === 0 || below.some((other) => other.length > row.length + 1)) return false;
  // A row as wide as the next is more likely the header, above a row with a mistake; but words are as many by chance.
  const apart = table.followsGap(t) || sample[t - 1].length !== row.length ||
    (table.grid.separator === " " && row.length > 2);
  if (below.some(isMarkRow) && below.every((other) => other.slice(1).every(markOf))) {
    return apart && holdsLabels(row.slice(1), below.flatMap((other) => other.slice(1)));
  }
  // Names of groups of columns may stand right above the header.
  if (!apart && !(row.every(isColumnNoun) && !sample[t - 1].every(isColumnNoun))) return false;
  return below.every((other) => other.length === row.length) && headerEvidence(table.below(t)) === true;
}

/** Whether a row above the table reads as data: it holds marks, or begins like a row below. */
function isData(row: readonly unknown[], below: readonly unknown[][]): boolean {
  if (isMarkRow(row) || row.every(isNumeric) || filledCells(row).filter(markOf).length > 1) return true;
  return row[0] !== "" && below.some((other) => kinOf(other[0]) === kinOf(row[0]));
}

function beginsAt(table: Table, t: number): boolean {
  const above = table.sample.slice(0, t), rows = table.sample.slice(t);
  if (filledCells(rows[0]).length < 2 || above.some((row) => isData(row, rows))) return false;
  if (rows.length <= t && !table.followsGap(t)) return false;
  return rows.every(isMarkRow) ? bareMatrixAt(table, t) : headerAt(table, t);
}

/** Whether the first row gives the numbers of rows and columns of the matrix below it. */
function beginsWithShape(table: Table): boolean {
  const [first, ...rest] = table.sample;
  return first.join() === `${table.rows - 1},${table.length(1)}` && table.rows > 2 &&
    rest.every((row) => row.every(markOf));
}

/** A row with one cell of text that occurs nowhere else, above wider rows. */
function isLoneTitle(table: Table, r: number): boolean {
  const { sample } = table, [text, ...others] = filledCells(sample[r]), below = sample.slice(r + 1);
  if (others.length > 0 || typeof text !== "string" || isNumeric(text) || markOf(text)) return false;
  if (below.some((row) => row.includes(text)) || !below.some((row) => row.length > sample[r].length)) return false;
  // Among ragged lists, a short first line may be a set like the others.
  const ragged = new Set(below.filter((row) => row.length > 1).map((row) => row.length)).size > 1;
  return !ragged || /\s/.test(text) || table.followsGap(r + 1) || below.slice(1).some(isMarkRow);
}

function titleRows(table: Table, options: FrameOptions): number {
  if (!options.header && beginsWithShape(table)) return 1;
  const top = table.sample.slice(0, MOST_ROWS);
  const names = [options.set, options.element].filter((name) => typeof name === "string");
  const named = top.findIndex((row) =>
    names.length > 0 ? names.every((name) => findName(row, name) >= 0) : namesRoles(row) && row.length < 30
  );
  // A spaced title such as "Set and element table" holds the words too.
  if (named >= 0 && !(table.grid.separator === " " && namesRoles(top[named + 1] ?? []))) return named;
  let t = 0;
  while (t < top.length - 1 && isLoneTitle(table, t)) t++;
  if (options.header === false) return t;
  const later = top.findIndex((_, r) => r > t && beginsAt(table, r));
  return later >= 0 ? later : t;
}

function withoutTitle(table: Table, options: FrameOptions): Table {
  const t = titleRows(table, options);
  if (t === 0) return table;
  const title = quote(filledCells(table.sample[0]).join(" "));
  return table.below(t, `skipped the title ${title}${t > 1 ? ` and ${t - 1} more above the table` : ""}`);
}

/** A remark below the table: a sentence alone on its line, after an empty one. */
function withoutFootnotes(table: Table): Table {
  const isRemark = (r: number): boolean => table.length(r) === 1 && /\S\s+\S/.test(String(table.value(r, 0)));
  let rows = table.rows;
  while (rows > 1 && isRemark(rows - 1)) rows--;
  if (rows === table.rows || !table.followsGap(rows) || table.length(rows - 1) < 2) return table;
  return table.with({ bottom: table.view.top + rows }, `skipped ${quote(table.value(rows, 0))} below the table`);
}

/** A last row of sums under a matrix, or under the costs of pairs. */
function withoutTotals(table: Table): Table {
  if (table.rows < 3 || !isTotal(table.value(table.rows - 1, 0)) || isOwnHeader(table.sample[0])) return table;
  const sums = table.grid.values(table.ids(table.rows - 1)).slice(1, table.width),
    body = table.sample.slice(1, table.rows - 1);
  const large = sums.some((sum) => toNumber(sum) > 1);
  const addsUp = body.length > 1 &&
    sums.every((sum, k) => toNumber(sum) === body.filter((row) => markOf(row[k + 1])?.one).length);
  const underMatrix = sums.length > 1 && body.every((row) => row.slice(1, sums.length).every(markOf));
  if (!filledCells(sums).every(isNumeric) || !(underMatrix ? large || addsUp : large && sums[0] === "")) return table;
  return table.with({ bottom: table.view.bottom - 1 }, "skipped the row of totals");
}

function withoutEmptyColumns(table: Table): Table {
  let left = Infinity;
  for (let r = 0; r < table.rows && left > 0; r++) left = Math.min(left, table.ids(r).findIndex((id) => id !== EMPTY));
  return left > 0 && left < Infinity ? table.with({ left: table.view.left + left }) : table;
}

/** The table inside a sheet or a text file. */
export function withoutMargins(table: Table, options: FrameOptions): Table {
  const inside = withoutFootnotes(withoutTitle(withoutEmptyColumns(table), options));
  return withoutTotals(withoutEmptyColumns(inside));
}

/** Drops the row numbers that pandas and R write first, unless they are the labels of a matrix. */
export function withoutRowNumbers(table: Table): Table {
  const names = table.header ?? table.sample[0] ?? [], body = table.sample.slice(table.header ? 0 : 1);
  if (body.length === 0 || !body.every((row) => /^\d+$/.test(String(row[0]))) || table.repeats(0)) return table;
  if (body.every((row) => markOf(row[1] ?? ""))) return table;
  const note = "skipped the column of row numbers";
  if (isIndexName(names[0]) && names.length > 2) return table.withoutFirstColumn(note);
  const nameless = !table.header && names.length > 1 && !names.some(isNumeric) &&
    body.every((_, r) => table.length(r + 1) === names.length + 1);
  return nameless ? table.withHeader().with({ left: table.view.left + 1 }, note) : table;
}
