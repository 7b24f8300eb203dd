import { setImmediate } from "node:timers/promises";
import { checkInteger, checkNumber, checkOptions, checkSeed } from "../core/checks.ts";
import { withActivity } from "../notebook/activity.ts";
import { Cover, type Improvement } from "../problem/cover.ts";
import type { Problem } from "../problem/problem.ts";
import { Portfolio } from "../solvers/portfolio.ts";
import { type Constraints, restrictFeasible } from "./restriction.ts";

/** The options of {@link solve} and {@link exact}. */
export interface SolveOptions extends Constraints {
  /** Seconds. */
  timeLimit?: number;
  /** The most moves of local search. */
  iterations?: number;
  /** 1 by default. */
  seed?: number;
  /** Searches at once. */
  threads?: number;
  /** Stops the search. */
  signal?: AbortSignal;
  /** Called on each improvement. */
  onProgress?: (improvement: Improvement) => void;
}

function run(title: string, limit: number, problem: Problem, options: SolveOptions): Promise<Cover> {
  return withActivity({ title, signal: options.signal }, async ({ signal, report }) => {
    const start = performance.now(), elapsed = (): number => (performance.now() - start) / 1000;
    checkOptions(title, options, [
      "timeLimit",
      "iterations",
      "seed",
      "threads",
      "signal",
      "onProgress",
      "include",
      "exclude",
    ]);
    const timeLimit = checkNumber(
      "timeLimit",
      options.timeLimit ?? (options.iterations === undefined ? limit : Infinity),
      0,
    );
    const iterations = options.iterations === undefined ? Infinity : checkInteger("iterations", options.iterations, 0);
    const restriction = restrictFeasible(problem, options), portfolio = new Portfolio(restriction.matrix);
    const history: Improvement[] = [], task = portfolio.run(checkSeed(options.seed ?? 1), iterations);
    for (let done = false, rested = 0;; done = task.next().done ?? false) {
      const cost = restriction.includedCost + portfolio.cost, seconds = elapsed();
      const lowerBound = restriction.includedCost + portfolio.whole.trueBound;
      if (cost !== history.at(-1)?.cost || lowerBound !== history.at(-1)?.lowerBound) {
        history.push({ seconds, cost, lowerBound });
        options.onProgress?.({ seconds, cost, lowerBound });
      }
      if (done || signal.aborted || seconds >= timeLimit) {
        const columns = restriction.wholeColumns([...portfolio.whole.columns]), optimal = portfolio.whole.solved;
        return new Cover(problem, { columns, lowerBound, optimal, seconds, history, interrupted: signal.aborted });
      }
      if (seconds - rested < 0.01) continue;
      report({ done: rested = seconds, total: timeLimit, unit: "seconds", cost, lowerBound });
      await setImmediate();
    }
  });
}

/** The best cover found within `timeLimit`, 10 seconds by default. */
export function solve(problem: Problem, options: SolveOptions = {}): Promise<Cover> {
  return run("solve", 10, problem, options);
}

/** A cover that is proved optimal. */
export function exact(problem: Problem, options: SolveOptions = {}): Promise<Cover> {
  return run("exact", Infinity, problem, options);
}
