import type { ProblemData } from "../problem/problem.ts";

/** A problem's display bundle. */
export function problemBundle({ matrix }: ProblemData): Record<string, string> {
  return { "text/plain": `Problem: ${matrix.rows} elements, ${matrix.columns} sets` };
}
