// Comparisons between runs on the same matrix.
import { gapsOf, matrixGroups } from "../experiment/gaps.ts";
import { nearlyEqual, type RunRecord } from "../experiment/record.ts";
import type { DataFrame } from "../deps/polars.ts";
import { hasColumn, noteOn, type Run, type Usable } from "./runs.ts";

/** The column that says how good a cover is. A frame without costs is taken to be unicost. */
export function qualityColumn(frame: DataFrame): string {
  return !hasColumn(frame, "cost") && hasColumn(frame, "cardinality") ? "cardinality" : "cost";
}

/** Refuses runs that do not tell which of them shared a matrix. */
export function checkPaired(caller: string, runs: readonly Run[]): void {
  if (runs.every((run) => run.instance === null && run.repeat === null)) {
    throw new RangeError(`${caller} compares runs on the same matrix, so it needs the column "instance" or "repeat"`);
  }
}

function isProved(group: readonly RunRecord[]): boolean {
  const best = group.reduce((least, run) => Math.min(least, run.cost!), Infinity);
  return group.some(({ optimal, lowerBound }) => optimal || lowerBound !== null && nearlyEqual(lowerBound, best));
}

/** The runs with a column `gap`: how many percent their `column` is above the least on their matrix. */
export function withGaps(caller: string, usable: Usable, column: string): Usable & { title: string } {
  checkPaired(caller, usable.runs);
  const records = usable.runs.map((run) => ({ ...run, cost: run[column] })) as unknown as RunRecord[];
  const gaps = gapsOf(records), groups = matrixGroups(records);
  const proved = groups.filter(isProved).length;
  const reference = proved === groups.length ? "optimum" : proved === 0 ? "best found" : "optimum or best found";
  const endless = usable.runs.filter((_, k) => !gaps.has(records[k]));
  return {
    runs: usable.runs.flatMap((run, k) => gaps.has(records[k]) ? [{ ...run, gap: gaps.get(records[k]) }] : []),
    lost: [...usable.lost, ...endless],
    warnings: [...usable.warnings, ...noteOn(endless, usable.runs, "cost more than a best of 0 (left out)")],
    title: `Excess over ${reference} (%)`,
  };
}
