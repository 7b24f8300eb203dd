// The library's own algorithms, by the names that an experiment gives them.

import { bestFit, bestFitMinWeight, nextFit, nextFitDecreasing } from "../api/greedy.ts";
import { exact, solve } from "../api/solve.ts";
import { list, quote } from "../core/checks.ts";
import type { Cover } from "../problem/cover.ts";
import type { Problem } from "../problem/problem.ts";
import type { RunContext } from "./options.ts";

const GREEDY = new Map([["NF", nextFit], ["NFD", nextFitDecreasing], ["BF", bestFit], ["BFW_Min", bestFitMinWeight]]);
const SEARCHES = new Map([["solve", solve], ["exact", exact]]);
const MODIFIERS = ["reduce", "dominance", "prune"];

export const GREEDY_NAMES: readonly string[] = [...GREEDY.keys()];

export function isSearch(name: string): boolean {
  return SEARCHES.has(name);
}

/** The function that `name` stands for. */
export function builtIn(name: string): (problem: Problem, context: RunContext) => Cover | Promise<Cover> {
  const search = SEARCHES.get(name);
  if (search) {
    return (problem, { seed, timeLimit, iterations, signal }) =>
      search(problem, { seed, timeLimit, iterations, signal, threads: 1 });
  }
  const [base, ...modifiers] = name.split("+").map((part) => part.trim());
  const greedy = GREEDY.get(base);
  if (!greedy || !modifiers.every((modifier) => MODIFIERS.includes(modifier))) {
    throw new RangeError(
      `Unknown algorithm ${quote(name)}; use one of ${list(GREEDY_NAMES)} with any of +${MODIFIERS.join(", +")}, ` +
        `or "solve", "exact" or { name, run }`,
    );
  }
  const options = {
    reduce: modifiers.includes("reduce"),
    dominance: modifiers.includes("dominance") ? "each-step" as const : undefined,
    prune: modifiers.includes("prune"),
  };
  return (problem) => greedy(problem, options);
}
