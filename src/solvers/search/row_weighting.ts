// Row-weighting local search (after Gao, Yao, Weise and Li, 2015). It holds a set of columns that is cheaper than the
// best cover, and swaps columns out and in until that set covers every row. Rows that stay uncovered grow heavier,
// which pushes it out of local optima.
import { costOf, type Matrix } from "../../core/matrix.ts";
import type { Rng } from "../../core/rng.ts";

export class RowWeighting {
  readonly matrix: Matrix;
  readonly weight: Int32Array;
  readonly count: Int32Array;
  readonly coverer: Int32Array;
  readonly score: Int32Array;
  readonly stamp: Int32Array;
  readonly rowStamp: Int32Array;
  readonly inverse: Float64Array;
  readonly chosen: Int32Array;
  readonly place: Int32Array;
  readonly open: Int32Array;
  readonly openPlace: Int32Array;
  size: number = 0;
  opened: number = 0;
  cost: number = 0;
  clock: number = 1;
  work: number = 0;
  moves: number = 0;
  limit: number;
  found?: Int32Array;
  lastAdded: number = -1;
  readonly rng: Rng;

  constructor(matrix: Matrix, start: Iterable<number>, rng: Rng) {
    const { rows, columns, columnStart } = this.matrix = matrix;
    this.rng = rng;
    this.weight = new Int32Array(rows).fill(1);
    this.count = new Int32Array(rows);
    this.coverer = new Int32Array(rows);
    this.rowStamp = new Int32Array(rows);
    this.open = new Int32Array(rows).map((_, i) => i);
    this.openPlace = this.open.slice();
    this.opened = rows;
    this.score = new Int32Array(columns).map((_, j) => columnStart[j + 1] - columnStart[j]);
    this.stamp = new Int32Array(columns);
    this.inverse = matrix.costs.map((cost) => 1 / cost);
    this.chosen = new Int32Array(columns);
    this.place = new Int32Array(columns).fill(-1);
    for (const j of start) this.add(j);
    this.limit = this.cost;
  }

  add(j: number): void {
    const { weight, count, coverer, score, open, openPlace, rowStamp } = this;
    const { rowStart, rowColumns, columnStart, columnRows, costs } = this.matrix;
    const gain = score[j];
    this.chosen[this.place[j] = this.size++] = j;
    this.cost += costs[j];
    this.stamp[j] = ++this.clock;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = columnRows[p], before = count[i]++, w = weight[i];
      if (before === 0) {
        for (let q = rowStart[i], stop = rowStart[i + 1]; q < stop; q++) score[rowColumns[q]] -= w;
        this.work += rowStart[i + 1] - rowStart[i];
        openPlace[open[openPlace[i]] = open[--this.opened]] = openPlace[i];
      } else if (before === 1) score[coverer[i]] -= w;
      coverer[i] ^= j;
      rowStamp[i] = this.clock;
    }
    score[j] = gain;
  }

  remove(j: number): void {
    const { weight, count, coverer, score, open, openPlace, rowStamp, chosen, place } = this;
    const { rowStart, rowColumns, columnStart, columnRows, costs } = this.matrix;
    const loss = score[j];
    place[chosen[place[j]] = chosen[--this.size]] = place[j];
    place[j] = -1;
    this.cost -= costs[j];
    this.stamp[j] = ++this.clock;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = columnRows[p], after = --count[i], w = weight[i];
      coverer[i] ^= j;
      rowStamp[i] = this.clock;
      if (after === 0) {
        for (let q = rowStart[i], stop = rowStart[i + 1]; q < stop; q++) score[rowColumns[q]] += w;
        this.work += rowStart[i + 1] - rowStart[i];
        open[openPlace[i] = this.opened++] = i;
      } else if (after === 1) score[coverer[i]] += w;
    }
    score[j] = loss;
  }

  weakest(tabu: number): number {
    const { chosen, score, inverse, stamp, size } = this;
    let best = chosen[0], least = Infinity;
    for (let k = 0; k < Math.min(size, 200); k++) {
      const j = chosen[size > 200 ? this.rng.below(size) : k], loss = score[j] * inverse[j];
      if (j !== tabu && (loss < least || loss === least && stamp[j] < stamp[best])) [best, least] = [j, loss];
    }
    this.work += 200;
    return best;
  }

  run(moves: number, work: number): void {
    const { score, inverse, stamp, weight, open, matrix: { rowStart, rowColumns, costs } } = this;
    for (const end = this.moves + moves, stop = this.work + work; this.moves < end && this.work < stop; this.moves++) {
      while (this.opened === 0) {
        const columns = this.chosen.slice(0, this.size);
        this.cost = costOf(this.matrix, columns);
        if (this.cost < this.limit) [this.found, this.limit] = [columns, this.cost];
        this.remove(this.weakest(-1));
      }
      if (this.size > 0) this.remove(this.weakest(this.lastAdded));
      while (this.opened > 0) {
        const i = open[this.rng.below(this.opened)];
        let best = rowColumns[rowStart[i]], most = -1;
        for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
          const j = rowColumns[p], gain = score[j] * inverse[j];
          if (stamp[j] !== this.clock && (gain > most || gain === most && stamp[j] < stamp[best])) {
            [best, most] = [j, gain];
          }
        }
        if (this.cost + costs[best] >= this.limit) break;
        this.add(this.lastAdded = best);
      }
      for (let k = 0; k < this.opened; k++) {
        const i = open[k];
        weight[i]++;
        for (let p = rowStart[i]; p < rowStart[i + 1]; p++) score[rowColumns[p]]++;
      }
    }
  }
}
