// What a cover's picks add: elements, or a share of the elements' weight.
import { columnOf } from "../core/matrix.ts";
import { type Amounts, checkAmounts } from "../problem/amounts.ts";
import { type Cover, newlyCoveredRows } from "../problem/cover.ts";
import { dataOf } from "../problem/problem.ts";

/** How a chart counts coverage. */
export interface Measure {
  readonly weighted: boolean;
  /** What each pick is the first to cover. */
  gains(cover: Cover): number[];
  /** The value of covering everything. */
  whole(cover: Cover): number;
}

function percentGains(cover: Cover, amounts: Amounts): number[] {
  const { matrix, rowLabels } = dataOf(cover.problem), left = checkAmounts("weight", amounts, rowLabels, matrix.rows);
  const total = left.reduce((sum, weight) => sum + weight, 0);
  if (total === 0) throw new RangeError("The weights are all 0, so there is no share of them to draw");
  return cover.columns.map((j) => {
    let gain = 0;
    for (const i of columnOf(matrix, j)) {
      gain += left[i];
      left[i] = 0;
    }
    return gain / total * 100;
  });
}

export function measureOf(weights: Amounts | undefined): Measure {
  if (weights === undefined) return { weighted: false, gains: newlyCoveredRows, whole: (cover) => cover.problem.rows };
  // An iterator can be read only once, and each cover needs it.
  const amounts = weights instanceof Iterator ? [...weights] : weights;
  return { weighted: true, gains: (cover) => percentGains(cover, amounts), whole: () => 100 };
}

/** Whether the search that found `cover` was given weights, as far as its result shows. */
export function wasWeighted(cover: Cover): boolean {
  return cover.coveredWeight !== cover.covered;
}
