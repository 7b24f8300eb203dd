// Best-Fit: take the column of greatest gain / cost, again and again; ties go to the leftmost.
// Best-Fit with min weights first gives ties to the column whose uncovered rows weigh least, where a row's weight is
// its ones in the whole matrix: rare rows are covered first.
import type { CoverState } from "../cover_state.ts";
import { IndexHeap } from "../index_heap.ts";

export function bestFit(state: CoverState, take: (j: number) => void): void {
  (state.matrix.uniform ? byGain : byRatio)(state, take, false);
}

export function bestFitMinWeight(state: CoverState, take: (j: number) => void): void {
  (state.matrix.uniform ? byGain : byRatio)(state, take, true);
}

function uncoveredWeight({ matrix, uncovered }: CoverState, j: number): number {
  const { rowStart, columnStart, columnRows } = matrix;
  let weight = 0;
  for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
    const i = columnRows[p];
    weight += uncovered[i] * (rowStart[i + 1] - rowStart[i]);
  }
  return weight;
}

/**
 * Equal costs. Gains only fall, so walk buckets of equal gain from the top. A column that keeps its gain keeps its
 * weight too, so one sort settles all the ties of a bucket. O(ones) and those sorts.
 */
function byGain(state: CoverState, take: (j: number) => void, minWeight: boolean): void {
  const { gain, live, matrix: { columns } } = state;
  let most = 0;
  for (let j = 0; j < columns; j++) if (gain[j] > most) most = gain[j];
  // Linked lists. A column moves to its true bucket only when the walk meets it.
  const first = new Int32Array(most + 1).fill(-1), next = new Int32Array(columns);
  const file = (j: number): void => {
    next[j] = first[gain[j]];
    first[gain[j]] = j;
  };
  for (let j = columns - 1; j >= 0; j--) file(j);

  const tied = new Int32Array(columns);
  const weight = new Int32Array(minWeight ? columns : 0);
  for (let level = most; !state.complete; level--) {
    let count = 0;
    for (let j = first[level], following; j >= 0; j = following) {
      following = next[j];
      if (live[j] === 0) continue;
      if (gain[j] === level) tied[count++] = j;
      else file(j);
    }
    if (minWeight && count > 1) {
      for (let k = 0; k < count; k++) weight[tied[k]] = uncoveredWeight(state, tied[k]);
      tied.subarray(0, count).sort((a, b) => weight[a] - weight[b] || a - b);
    } else if (count > 1) tied.subarray(0, count).sort();
    for (let k = 0; k < count; k++) {
      const j = tied[k];
      if (gain[j] < level) file(j);
      else if (live[j] === 1) take(j);
    }
  }
}

/** Any costs. Ratios only fall, so a heap of stale ratios is right whenever its top is fresh. */
function byRatio(state: CoverState, take: (j: number) => void, minWeight: boolean): void {
  const { gain, coveredRows, matrix: { columns, costs, rowStart, rowColumns } } = state;
  const ratio = new Float64Array(columns), weight = new Int32Array(columns), ratedGain = new Int32Array(columns);
  const rate = (j: number): void => {
    ratedGain[j] = gain[j];
    ratio[j] = gain[j] / costs[j];
    if (minWeight) weight[j] = uncoveredWeight(state, j);
  };
  const heap = new IndexHeap(
    columns,
    (a, b) => ratio[a] !== ratio[b] ? ratio[a] > ratio[b] : weight[a] !== weight[b] ? weight[a] < weight[b] : a < b,
  );
  for (let j = 0; j < columns; j++) {
    if (!state.isUseful(j)) continue;
    rate(j);
    heap.push(j);
  }

  while (!state.complete) {
    const best = heap.top;
    if (!state.isUseful(best)) heap.pop();
    else if (ratedGain[best] !== gain[best]) {
      rate(best);
      heap.update(best);
    } else {
      const seen = state.covered;
      take(heap.pop());
      if (!minWeight || ratio[best] < Infinity) continue;
      // A free column keeps its infinite ratio while its weight falls, so it rises in the heap and cannot wait.
      for (const i of coveredRows.subarray(seen, state.covered)) {
        for (const j of rowColumns.subarray(rowStart[i], rowStart[i + 1])) {
          if (ratio[j] < Infinity || !heap.has(j)) continue;
          weight[j] -= rowStart[i + 1] - rowStart[i];
          ratedGain[j]--;
          heap.update(j);
        }
      }
    }
  }
}
