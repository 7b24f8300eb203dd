// Between Polars frames and plain records.

import { list, quote } from "../core/checks.ts";
import { type DataFrame, pl, type Series } from "../deps/polars.ts";

/** A column's type. Whole numbers are 32-bit or floats, because Polars hands 64-bit integers back as BigInt. */
export type ColumnType = "text" | "integer" | "number" | "flag";

export function seriesOf(name: string, type: ColumnType, values: unknown[]): Series {
  if (type === "text") return pl.Series(name, values, pl.Utf8);
  if (type === "flag") return pl.Series(name, values, pl.Bool);
  // Typed arrays cross into Polars many times faster, but cannot hold nulls.
  if (values.length > 0 && !values.includes(null)) {
    return pl.Series(name, (type === "integer" ? Int32Array : Float64Array).from(values as number[]));
  }
  // An Int32 series that is made directly turns nulls into zeros.
  const series = pl.Series(name, values, pl.Float64);
  return type === "integer" ? series.cast(pl.Int32) : series;
}

/** A frame with these columns, whose types hold even when there is no row or every value is null. */
export function frameOf<Row>(rows: readonly Row[], types: { readonly [Name in keyof Row]?: ColumnType }): DataFrame {
  return pl.DataFrame(
    Object.entries(types).map(([name, type]) =>
      seriesOf(name, type as ColumnType, rows.map((row) => row[name as keyof Row] ?? null))
    ),
  );
}

/**
 * The rows of a user's runs frame. An `optional` column that it lacks reads as null, except `emptyRows`, whose null
 * would claim that all the repeats had one matrix.
 */
export function rowsOf<Row>(
  caller: string,
  runs: DataFrame,
  { required, optional }: { required: readonly string[]; optional: readonly string[] },
): Row[] {
  if (typeof runs?.getColumn !== "function") {
    const hint = runs instanceof Promise ? "; is an await missing?" : "";
    throw new TypeError(`${caller} takes the runs frame from experiment or loadRuns, but got ${quote(runs)}${hint}`);
  }
  // Not `runs.columns`: Polars lets the column of that name hide the property.
  const present = runs.getColumns().map(({ name }) => name);
  const missing = required.find((name) => !present.includes(name));
  if (missing) throw new RangeError(`${caller} needs the column ${quote(missing)}; the frame has ${list(present, 30)}`);
  const rows = Array.from({ length: runs.height }, (): Record<string, unknown> => ({}));
  for (const name of new Set([...required, ...optional])) {
    const values: unknown[] = present.includes(name) ? runs.getColumn(name).toArray() : [];
    const blank = name === "emptyRows" && !present.includes(name) ? "unknown" : null;
    rows.forEach((row, k) => row[name] = typeof values[k] === "bigint" ? Number(values[k]) : values[k] ?? blank);
  }
  return rows as Row[];
}

/** Groups rows that agree on the `names`, in order of first appearance. */
export function groupsOf<Row>(rows: readonly Row[], names: readonly (keyof Row)[]): Row[][] {
  return [...Map.groupBy(rows, (row) => JSON.stringify(names.map((name) => row[name]))).values()];
}
