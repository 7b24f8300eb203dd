import { tQuantile } from "../deps/jstat.ts";

/** A mean and its confidence interval. One value gives no interval: `margin`, `low` and `high` are then null. */
export interface MeanInterval {
  readonly count: number;
  readonly mean: number;
  /** Half the interval's width. */
  readonly margin: number | null;
  readonly low: number | null;
  readonly high: number | null;
}

/** The arithmetic mean; NaN of no values. Equal values give exactly that value. */
export function mean(values: readonly number[]): number {
  if (values.length > 0 && values.every((value) => value === values[0])) return values[0];
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort(), middle = sorted.length >> 1;
  return sorted.length % 2 === 1 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/** The mean of independent `values`, with Student's t interval. */
export function meanInterval(values: readonly number[], confidence: number = 0.95): MeanInterval {
  const count = values.length, centre = mean(values);
  if (count < 2) return { count, mean: centre, margin: null, low: null, high: null };
  const variance = values.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (count - 1);
  const margin = variance === 0 ? 0 : tQuantile((1 + confidence) / 2, count - 1) * Math.sqrt(variance / count);
  return { count, mean: centre, margin, low: centre - margin, high: centre + margin };
}
