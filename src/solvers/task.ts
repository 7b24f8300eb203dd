/**
 * Long work that pauses about every millisecond and yields how much it did, in units of roughly one array entry read.
 * Sharing time by work and not by the clock keeps a run reproducible.
 */
export type Task<Result = void> = Generator<number, Result, void>;

/** The work between two pauses. */
export const SLICE: number = 500_000;

/** Runs a task without pausing. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
