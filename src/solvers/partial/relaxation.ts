// A bound on the weight that a budget can cover. Split each row's weight w into a price u in [0, w], paid for every
// chosen column that holds the row, and the rest, paid in any case. With v_j the prices in column j and any rate λ ≥ 0,
//   covered weight ≤ Σ (w − u) + Σ max(0, v_j − λ c_j) + λ · cost.
// The best λ comes from a fractional knapsack, and subgradient descent on u reaches the LP bound.
import type { Matrix } from "../../core/matrix.ts";

export class CoverageBound {
  /** The best prices so far; improved in place. */
  readonly prices: Float64Array;
  /** Each column's value v_j, from the last `evaluate`. */
  readonly value: Float64Array;
  /** λ, from the last `evaluate`. */
  rate: number = 0;
  /** An estimate of the LP solution. */
  readonly share: Float64Array;
  /** The best bound so far, up to rounding. */
  best: number;
  readonly #matrix: Matrix;
  readonly #weights: Float64Array;
  readonly #budget: number;
  readonly #order: Int32Array;
  readonly #ratio: Float64Array;
  readonly #trial: Float64Array;
  /** The running average of Ax − 1. */
  readonly #excess: Float64Array;
  #pace: number = 0.5;
  #misses: number = 0;

  constructor(matrix: Matrix, weights: Float64Array, prices: Float64Array, budget: number) {
    const { rows, columns } = this.#matrix = matrix;
    this.#weights = weights;
    this.#budget = budget;
    this.prices = prices;
    this.value = new Float64Array(columns);
    this.share = new Float64Array(columns);
    this.#ratio = new Float64Array(columns);
    this.#order = new Int32Array(columns).map((_, j) => j);
    this.#trial = new Float64Array(rows);
    this.#excess = new Float64Array(rows);
    this.best = this.evaluate(prices, 1);
  }

  /** The bound at `prices`. The knapsack's solution goes into the averages with the weight `blend`. */
  evaluate(prices: Float64Array, blend: number): number {
    const { rows, columns, columnStart, columnRows, costs } = this.#matrix, { value, share } = this;
    const weights = this.#weights, excess = this.#excess, ratio = this.#ratio, order = this.#order;
    let bound = 0;
    for (let i = 0; i < rows; i++) {
      bound += weights[i] - prices[i];
      excess[i] += blend * (-1 - excess[i]);
    }
    for (let j = 0, p = 0; j < columns; j++) {
      let sum = 0;
      for (const end = columnStart[j + 1]; p < end; p++) sum += prices[columnRows[p]];
      value[j] = sum;
      ratio[j] = sum / costs[j];
      share[j] *= 1 - blend;
    }
    const fitting = this.#fill();
    const rate = this.rate = fitting < columns ? ratio[order[fitting]] : 0;
    for (let k = 0, room = this.#budget; k <= fitting && k < columns; k++) {
      const j = order[k], amount = blend * Math.min(1, room / costs[j]);
      room -= costs[j];
      bound += Math.max(0, value[j] - rate * costs[j]);
      share[j] += amount;
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) excess[columnRows[p]] += amount;
    }
    return bound + rate * this.#budget;
  }

  /** Quickselect: puts first the columns of best ratio that fit the budget whole, then the next best. Returns how many fit. */
  #fill(): number {
    const { costs, columns } = this.#matrix, ratio = this.#ratio, order = this.#order;
    let low = 0, high = columns, room = this.#budget;
    while (low < high) {
      const pivot = ratio[order[(low + high) >> 1]];
      let better = low, worse = high, betterCost = 0;
      for (let k = low; k < worse;) {
        const j = order[k];
        if (ratio[j] > pivot) {
          betterCost += costs[j];
          order[k++] = order[better];
          order[better++] = j;
        } else if (ratio[j] < pivot) {
          order[k] = order[--worse];
          order[worse] = j;
        } else k++;
      }
      if (betterCost > room) {
        high = better;
        continue;
      }
      room -= betterCost;
      for (low = better; low < worse; room -= costs[order[low++]]) if (costs[order[low]] > room) return low;
    }
    return low;
  }

  /** Takes `steps` steps towards `target`, and stops early once the bound is below `enough`. */
  descend(steps: number, { target, enough, patience }: { target: number; enough: number; patience: number }): void {
    const { prices } = this,
      { rows } = this.#matrix,
      weights = this.#weights,
      excess = this.#excess,
      trial = this.#trial;
    for (; steps > 0 && this.best >= enough; steps--) {
      // Each row moves in proportion to its weight, as weights may differ by orders of magnitude.
      let norm = Number.MIN_VALUE;
      for (let i = 0; i < rows; i++) {
        if (excess[i] > 0 ? prices[i] > 0 : prices[i] < weights[i]) norm += weights[i] * excess[i] * excess[i];
      }
      const length = Math.min(1, this.#pace * (this.best - target) / norm);
      for (let i = 0; i < rows; i++) {
        trial[i] = Math.max(0, Math.min(weights[i], prices[i] - length * weights[i] * excess[i]));
      }
      const bound = this.evaluate(trial, 0.4 / patience);
      if (bound < this.best) {
        this.best = bound;
        prices.set(trial);
        this.#misses = 0;
        this.#pace = Math.min(2, 1.1 * this.#pace);
      } else if (++this.#misses >= patience) {
        this.#misses = 0;
        this.#pace *= 0.66;
      }
    }
  }
}
