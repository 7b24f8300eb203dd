import { costOf } from "../core/matrix.ts";
import { labelAt, type Labels } from "../problem/labels.ts";
import { checkColumns, dataOf, Problem, type ProblemData } from "../problem/problem.ts";
import { splitComponents } from "../solvers/components.ts";
import { presolve as presolveMatrix, type Removed } from "../solvers/presolve.ts";
import { lift, type Submatrix } from "../solvers/submatrix.ts";
import { finish } from "../solvers/task.ts";
import { restrictFeasible } from "./restriction.ts";

/** A smaller problem with the same optimum, and the way back. */
export interface Presolved {
  /** What is left to solve, under the original labels. */
  readonly problem: Problem;
  /** The same, as problems that share no set and no element, smallest first. */
  readonly components: readonly Problem[];
  /** The original columns that presolve took. */
  readonly forced: readonly number[];
  /** Their cost: add it to the optimum of `problem` to get the original optimum. */
  readonly forcedCost: number;
  /** What each rule removed. */
  readonly removed: Readonly<Removed>;
  /** Turns a cover of `problem` into a cover of the original: `forced`, then the original indices of `columns`. */
  restore(columns: Iterable<number>): number[];
}

function labelled(whole: ProblemData, { matrix, rows, columns }: Submatrix): Problem {
  const pick = (labels: Labels, indices: Int32Array): Labels => Array.from(indices, (k) => labelAt(labels, k));
  return new Problem({
    matrix,
    rowLabels: pick(whole.rowLabels, rows),
    columnLabels: pick(whole.columnLabels, columns),
  });
}

/** Takes forced columns and drops dominated rows and columns until no rule applies. `solve` does this by itself. */
export function presolve(problem: Problem): Presolved {
  const { matrix } = restrictFeasible(problem), left = finish(presolveMatrix(matrix));
  const reduced = labelled(dataOf(problem), left);
  return {
    problem: reduced,
    components: Array.from(splitComponents(left.matrix), (part) => labelled(dataOf(reduced), part)),
    forced: [...left.forced],
    forcedCost: costOf(matrix, left.forced),
    removed: left.removed,
    restore: (columns) => left.forced.concat(lift(left.columns, checkColumns(left.matrix, columns))),
  };
}
