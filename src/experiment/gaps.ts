// How far each run is from the best on its matrix.

import { groupsOf } from "./frames.ts";
import { nearlyEqual, type RunRecord } from "./record.ts";

const SHAPE = ["instance", "rows", "columns", "density", "emptyRows"] as const;

export function succeeded(row: RunRecord): boolean {
  return row.error === null && row.cost !== null;
}

/** The runs that did not fail, by matrix. A grid draws a matrix for each repeat; a given instance is one throughout. */
export function matrixGroups(rows: readonly RunRecord[]): RunRecord[][] {
  const kind = (row: RunRecord) => row.emptyRows === null ? "given" : "drawn";
  const { drawn = [], given = [] } = Object.groupBy(rows.filter(succeeded), kind);
  return [...groupsOf(drawn, [...SHAPE, "experimentSeed", "repeat"]), ...groupsOf(given, SHAPE)];
}

/** Each such run's excess over the least cost on its matrix, in percent. There is none over a least cost of 0. */
export function gapsOf(rows: readonly RunRecord[]): Map<RunRecord, number> {
  const gaps = new Map<RunRecord, number>();
  for (const group of matrixGroups(rows)) {
    const best = group.reduce((least, row) => Math.min(least, row.cost!), Infinity);
    for (const row of group) {
      if (nearlyEqual(row.cost!, best)) gaps.set(row, 0);
      else if (best > 0) gaps.set(row, 100 * (row.cost! - best) / best);
    }
  }
  return gaps;
}
