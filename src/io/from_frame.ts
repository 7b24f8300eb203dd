import { checkList, checkOptions, quote } from "../core/checks.ts";
import type { DataFrame } from "../deps/polars.ts";
import { Problem } from "../problem/problem.ts";
import { checkFrameOptions, FRAME_OPTIONS, type FrameOptions } from "./options.ts";
import { withUniverse } from "./reshape.ts";
import { frameGrid, isFrame } from "./sources/frame.ts";
import { arrayGrid, isRecord } from "./sources/records.ts";
import { readTable } from "./tables/read_table.ts";

function hintFor(value: unknown): string {
  if (typeof value === "string" || value instanceof URL) return "; to read a file, use load";
  if (value instanceof Promise) return "; is an await missing?";
  if (!isRecord(value) && !(value instanceof Map)) return "";
  return "collectSync" in value ? "; collect a lazy frame first" : "; for sets by name, use fromSets";
}

/**
 * A problem from a Polars frame, an array of records or an array of rows: a matrix, pairs or lists.
 *
 * ```ts
 * import { fromFrame } from "../../mod.ts";
 *
 * const coverage = [{ test: "login", line: 10 }, { test: "login", line: 11 }, { test: "logout", line: 11 }];
 * fromFrame(coverage, { set: "test", element: "line" });
 * ```
 */
export function fromFrame(table: DataFrame | Iterable<object>, options: FrameOptions = {}): Problem {
  checkOptions("fromFrame", options, FRAME_OPTIONS);
  checkFrameOptions(options);
  if (!isFrame(table) && (typeof table !== "object" || table === null || isRecord(table) || table instanceof Map)) {
    const kinds = "a Polars frame, an array of records or an array of rows";
    throw new TypeError(`fromFrame takes ${kinds}, but got ${quote(table)}${hintFor(table)}`);
  }
  const grid = isFrame(table) ? frameGrid(table, options) : arrayGrid(checkList("The table", table), options);
  const format = isFrame(table) ? "frame" : grid.named ? "records" : "rows";
  return new Problem(withUniverse(readTable(grid, format, options), options.universe));
}
