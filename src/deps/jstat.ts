// jStat is one package. The matching @stdlib functions bring over 200, and take five times as long to import.
import jStat from "npm:jstat@1.9.6";

/** The value below which Student's t falls with the given probability, to about seven digits. */
export function tQuantile(probability: number, degreesOfFreedom: number): number {
  return jStat.studentt.inv(probability, degreesOfFreedom);
}

/** The chance that a standard normal value exceeds `z`. */
export function normalTail(z: number): number {
  if (z < 4) return jStat.normal.cdf(-z, 0, 1);
  // jStat subtracts from 1, which loses small tails. Laplace's continued fraction keeps them.
  let fraction = z;
  for (let k = 40; k > 0; k--) fraction = z + k / fraction;
  return jStat.normal.pdf(z, 0, 1) / fraction;
}
