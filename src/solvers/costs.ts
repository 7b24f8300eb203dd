import { type Matrix, withCosts } from "../core/matrix.ts";

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/**
 * Divides the costs by their common unit, if they have one: equal costs become 1, and prices in cents become whole
 * numbers. Bounds on whole costs round up, which ends most proofs much sooner.
 */
export function inWholeUnits(matrix: Matrix): { matrix: Matrix; unit: number } {
  const { costs } = matrix;
  if (matrix.columns === 0 || matrix.uniform && costs[0] === 1) return { matrix, unit: 1 };
  if (matrix.uniform) return { matrix: withCosts(matrix), unit: costs[0] };
  for (let scale = 1; scale <= 1e6; scale *= 10) {
    if (!costs.every((cost) => Math.round(cost * scale) / scale === cost)) continue;
    const whole = costs.map((cost) => Math.round(cost * scale)), divisor = whole.reduce(gcd);
    if (!Number.isSafeInteger(divisor) || divisor === 0) break;
    const scaled = withCosts(matrix, whole.map((cost) => cost / divisor));
    if (scaled.integral) return { matrix: scaled, unit: divisor / scale };
    break;
  }
  return { matrix, unit: 1 };
}

/** `bound` units as a cost that is still a bound: the unit and the product may each be rounded up. */
export function fromUnits(bound: number, unit: number): number {
  return Number.isInteger(unit) ? bound * unit : bound * unit * (1 - 2 * Number.EPSILON);
}
