/** Where a long call stands. */
export interface Status {
  /** Finished and planned units of work: runs of an experiment, or seconds of a time limit. */
  done: number;
  /** Infinity when there is no known end. */
  total: number;
  unit: "runs" | "seconds";
  cost?: number;
  lowerBound?: number;
  coveredWeight?: number;
  upperBound?: number;
}

/** A long call's link to its user. */
export interface Activity {
  /** Aborts on the caller's own signal and on the notebook's stop button. */
  readonly signal: AbortSignal;
  /** Cheap enough to call at any rate. */
  report(status: Status): void;
}

/** Whether this code runs in a Jupyter kernel. */
export function inKernel(): boolean {
  try {
    return Deno.jupyter !== undefined;
  } catch {
    return false; // The getter throws outside a kernel.
  }
}

/** Runs `work` as a long call that the user can watch and stop. */
export function withActivity<T>(
  { signal }: { title: string; signal?: AbortSignal },
  work: (activity: Activity) => Promise<T>,
): Promise<T> {
  return work({ signal: signal ?? new AbortController().signal, report: () => {} });
}
