import type { Task } from "./task.ts";

/** Where a search stands. */
export interface Standing {
  readonly cost: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** Only when the aim is to cover most: the weight covered, and a bound on it. */
  readonly coveredWeight?: number;
  readonly upperBound?: number;
}

/** What a caller asks of a search. */
export interface Settings {
  readonly seed: number;
  readonly iterations: number;
  readonly threads: number;
  readonly secondsLeft: () => number;
  readonly reuseWorkers: boolean;
}

/** A search that has a valid answer from the start, and may be stopped at any pause. */
export interface Engine {
  /** Ends when the answer is proved optimal or the iterations are spent. */
  run(settings: Settings): Task;
  standing(): Standing;
  /** The best answer, in Best-Fit's pick order. */
  columns(): number[];
}
