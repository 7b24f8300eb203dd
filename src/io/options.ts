import { checkChoice, checkFlag, checkInteger, quote } from "../core/checks.ts";

/** How to read a table. Whatever is left out is detected. */
export interface FrameOptions {
  /** A `"matrix"` of 0 and 1, `"pairs"` of a set and an element, or `"lists"` with one set a row. */
  layout?: "matrix" | "pairs" | "lists";
  /** The column that names the sets: its name, or its position from 0. `false` for lists that have no names. */
  set?: string | number | false;
  /** The column that holds the elements: its name, or its position from 0. */
  element?: string | number;
  /** The column that holds the sets' costs (in a matrix, it may be a row's name). `false` gives every set cost 1. */
  cost?: string | number | false;
  /**
   * The elements to cover, in row order, as any list or a Polars series; the sets' other elements are ignored. By
   * default, all that the table holds.
   */
  universe?: Iterable<unknown>;
  /** Swaps sets and elements: the rows of a matrix are then the sets. */
  transpose?: boolean;
  /** Whether the first row names the columns. */
  header?: boolean;
  /** The decimal mark, for costs such as `1,250` that could hold either it or a thousands mark. */
  decimal?: "." | ",";
}

export const FRAME_OPTIONS: readonly string[] = [
  "layout",
  "set",
  "element",
  "cost",
  "universe",
  "transpose",
  "header",
  "decimal",
];

export function checkFrameOptions(options: FrameOptions): void {
  if (options.layout !== undefined) checkChoice("layout", options.layout, ["matrix", "pairs", "lists"]);
  if (options.decimal !== undefined) checkChoice("decimal", options.decimal, [".", ","]);
  checkFlag("transpose", options.transpose);
  checkFlag("header", options.header);
  for (const role of ["set", "element", "cost"] as const) {
    const column = options[role];
    if (typeof column === "number") checkInteger(role, column, 0);
    else if (column !== undefined && typeof column !== "string" && (column !== false || role === "element")) {
      throw new TypeError(`${role} must be a column's name or position, but got ${quote(column)}`);
    }
  }
}
