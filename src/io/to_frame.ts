import { checkChoice } from "../core/checks.ts";
import { columnOf } from "../core/matrix.ts";
import { type DataFrame, pl } from "../deps/polars.ts";
import { labelAt } from "../problem/labels.ts";
import type { ProblemData } from "../problem/problem.ts";

/** A problem as a Polars frame. */
export function problemFrame({ matrix, rowLabels, columnLabels }: ProblemData, layout: string): DataFrame {
  checkChoice("layout", layout, ["pairs"]);
  const set: string[] = [], element: string[] = [], cost: number[] = [];
  for (let j = 0; j < matrix.columns; j++) {
    for (const i of columnOf(matrix, j)) {
      set.push(String(labelAt(columnLabels, j)));
      element.push(String(labelAt(rowLabels, i)));
      cost.push(matrix.costs[j]);
    }
  }
  return pl.DataFrame({ set, element, cost });
}
