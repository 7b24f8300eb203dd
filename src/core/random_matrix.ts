import { checkSize, fromRows, type Matrix, sharedInts } from "./matrix.ts";
import { Rng } from "./rng.ts";

/** What becomes of a row of zeros: it gets one random 1, it is drawn again, or it stays. */
export type EmptyRows = "patch" | "redraw" | "keep";

// The last bit of Math.log may differ between machines; these use only + − × ÷, which do not.

/** ln((1 + s) / (1 − s)) for |s| < 0.18. */
function logRatio(s: number): number {
  const t = s * s;
  const tail = 1 / 9 + t * (1 / 11 + t * (1 / 13 + t * (1 / 15 + t * (1 / 17 + t / 19))));
  return 2 * s * (1 + t * (1 / 3 + t * (1 / 5 + t * (1 / 7 + t * tail))));
}

/** ln(1 − p) for 0 ≤ p < 1. */
function logComplement(p: number): number {
  if (p < 0.25) return logRatio(-p / (2 - p));
  let x = 1 - p, doublings = 0;
  for (; x < Math.SQRT1_2; x *= 2) doublings++;
  return logRatio((x - 1) / (x + 1)) - doublings * Math.LN2;
}

/** The chance that at least one of `count` cells is 1, by squaring, without cancellation for small densities. */
function chanceOfAny(density: number, count: number): number {
  let chance = 0;
  for (let power = density; count > 0; count >>>= 1, power *= 2 - power) {
    if (count & 1) chance += power * (1 - chance);
  }
  return chance;
}

/** Each cell is 1 with probability `density`. It jumps from one to one by geometric gaps: O(rows + ones). */
export function randomMatrix(
  { rows, columns, density, seed, emptyRows }: {
    rows: number;
    columns: number;
    density: number;
    seed: number;
    emptyRows: EmptyRows;
  },
): Matrix {
  const mean = rows * columns * density;
  checkSize(rows, columns, Math.round(mean));
  const rng = new Rng(seed);
  const scale = density === 1 ? 0 : 1 / logComplement(density);
  const gap = (u: number): number => density === 0 ? Infinity : Math.floor(logComplement(u) * scale);
  const filled = chanceOfAny(density, columns);

  // Ten standard deviations of spare room, and a one for each row that may come out empty.
  const room = mean + 10 * Math.sqrt(mean) + 100 + (emptyRows === "keep" ? 0 : rows);
  const rowColumns = sharedInts(Math.ceil(Math.min(room, rows * columns)));
  const rowStart = sharedInts(rows + 1);
  let ones = 0;
  for (let i = 0; i < rows; i++) {
    // Drawing until the row is not empty is the same as conditioning its first gap, which takes one draw.
    let j = emptyRows === "redraw" ? Math.min(gap(rng.uniform() * filled), columns - 1) : gap(rng.uniform());
    for (; j < columns; j += 1 + gap(rng.uniform())) rowColumns[ones++] = j;
    if (ones === rowStart[i] && emptyRows === "patch") rowColumns[ones++] = rng.below(columns);
    rowStart[i + 1] = ones;
  }
  return fromRows(rowStart, rowColumns, columns);
}
