import type { Label } from "../core/errors.ts";
import { columnOf, costOf } from "../core/matrix.ts";
import { type DataFrame, pl } from "../deps/polars.ts";
import { coverBundle } from "../notebook/cover_view.ts";
import { labelAt } from "./labels.ts";
import { dataOf, type Problem } from "./problem.ts";

/** The state of a search at a moment when its best cover or its bound improved. */
export interface Improvement {
  /** Time since the call began. */
  readonly seconds: number;
  /** The cost of the best cover so far. */
  readonly cost: number;
  /** No cover costs less. */
  readonly lowerBound: number;
  /** From `maxCover`: the weight that the best choice so far covers. */
  readonly coveredWeight?: number;
  /** From `maxCover`: no choice covers more weight. */
  readonly upperBound?: number;
}

/** What a solver found, for the library's own use. */
export interface CoverData {
  /** The cover keeps this array. */
  readonly columns: readonly number[];
  readonly lowerBound: number;
  readonly optimal: boolean;
  readonly seconds: number;
  readonly history?: readonly Improvement[];
  readonly interrupted?: boolean;
  /** Present when the cover may leave rows out. */
  readonly partial?: { readonly covered: number; readonly coveredWeight: number; readonly upperBound?: number };
}

/** The sets that a solver chose, and what is known of their quality. */
export class Cover {
  /** The chosen columns, in pick order. */
  readonly columns: readonly number[];
  /** Their labels. */
  readonly labels: readonly Label[];
  /** How many sets were chosen. */
  readonly cardinality: number;
  /** Their total cost. */
  readonly cost: number;
  /** How many rows they cover: all of them, except from `maxCover` and `partialCover`. */
  readonly covered: number;
  /** The total weight of the covered rows; `covered` unless the call gave `weights`. */
  readonly coveredWeight: number;
  /** No valid answer costs less. `maxCover` does not minimise cost: see `upperBound`. */
  readonly lowerBound: number;
  /** From `maxCover` only: no choice of that many sets covers more weight. */
  readonly upperBound?: number;
  /** True only when it is proved that no answer is better. */
  readonly optimal: boolean;
  /** The solver's time. */
  readonly seconds: number;
  /** Each improvement of the cost or the bound, ending with the result. */
  readonly history: readonly Improvement[];
  /** True when a signal or the stop button ended the search. */
  readonly interrupted: boolean;
  readonly #problem: Problem;

  /**
   * Covers come from the solvers.
   * @internal
   */
  constructor(problem: Problem, data: CoverData) {
    const { matrix, columnLabels } = dataOf(problem);
    const { columns } = data;
    this.#problem = problem;
    this.columns = columns;
    this.labels = columns.map((j) => labelAt(columnLabels, j));
    this.cardinality = columns.length;
    this.cost = costOf(matrix, data.columns);
    this.covered = data.partial?.covered ?? matrix.rows;
    this.coveredWeight = data.partial?.coveredWeight ?? matrix.rows;
    this.upperBound = data.partial?.upperBound;
    this.optimal = data.optimal;
    const proved = data.optimal && this.upperBound === undefined;
    this.lowerBound = proved ? this.cost : Math.min(data.lowerBound, this.cost);
    this.seconds = data.seconds;
    this.history = data.history ?? [{ seconds: data.seconds, cost: this.cost, lowerBound: this.lowerBound }];
    this.interrupted = data.interrupted ?? false;
  }

  /** The problem that this cover answers. */
  get problem(): Problem {
    return this.#problem;
  }

  /** A row a pick: `set`, `cost`, `newlyCovered` and `covered` (so far). */
  toFrame(): DataFrame {
    const { matrix } = dataOf(this.#problem);
    const newlyCovered = newlyCoveredRows(this);
    const numbered = this.labels.every((label) => typeof label === "number");
    let covered = 0;
    return pl.DataFrame([
      numbered ? pl.Series("set", [...this.labels], pl.Float64) : pl.Series("set", this.labels.map(String), pl.Utf8),
      pl.Series("cost", this.columns.map((j) => matrix.costs[j]), pl.Float64),
      pl.Series("newlyCovered", newlyCovered, pl.Int32),
      pl.Series("covered", newlyCovered.map((count) => covered += count), pl.Int32),
    ]);
  }

  /** What a notebook cell shows. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return coverBundle(this);
  }
}

/** For each pick, how many rows it is the first to cover. */
export function newlyCoveredRows(cover: Cover): number[] {
  const { matrix } = dataOf(cover.problem);
  const seen = new Uint8Array(matrix.rows);
  return cover.columns.map((j) => {
    let count = 0;
    for (const i of columnOf(matrix, j)) {
      count += 1 - seen[i];
      seen[i] = 1;
    }
    return count;
  });
}
