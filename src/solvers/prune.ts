import { coverCounts, type Matrix } from "../core/matrix.ts";

/** The reverse pass: visit the columns dearest first, then in pick order, and drop each that the rest make redundant. */
export function prune(matrix: Matrix, picks: ArrayLike<number>): number[] {
  const { columnStart, columnRows, costs } = matrix;
  const counts = coverCounts(matrix, picks);
  const isRedundant = (j: number): boolean => {
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) if (counts[columnRows[p]] === 1) return false;
    return true;
  };
  // Counts only fall, so a column that is needed now stays needed and need not be sorted.
  const suspects: number[] = [];
  for (let k = 0; k < picks.length; k++) if (isRedundant(picks[k])) suspects.push(k);
  if (!matrix.uniform) suspects.sort((a, b) => costs[picks[b]] - costs[picks[a]] || a - b);

  const dropped = new Uint8Array(picks.length);
  for (const k of suspects) {
    const j = picks[k];
    if (!isRedundant(j)) continue;
    dropped[k] = 1;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) counts[columnRows[p]]--;
  }
  const kept: number[] = [];
  for (let k = 0; k < picks.length; k++) if (dropped[k] === 0) kept.push(picks[k]);
  return kept;
}
