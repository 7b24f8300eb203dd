// An experiment's options in a JSON file.

import { dirname, resolve } from "node:path";
import type { ExperimentOptions } from "../experiment/options.ts";
import { FormatError } from "../io/format_error.ts";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parsePlan(file: string): Record<string, unknown> {
  let plan;
  try {
    // TextDecoder drops a byte-order mark. Windows PowerShell writes UTF-16.
    const bytes = Deno.readFileSync(file);
    plan = JSON.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes));
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound ? "there is no such file" : (error as Error).message;
    throw new FormatError(cause, { file });
  }
  if (!isRecord(plan)) throw new FormatError("a plan is a JSON object with the options of experiment", { file });
  return plan;
}

/** The plan, with its paths taken from the file's own folder. `experiment` checks the rest. */
export function readPlan(file: string): ExperimentOptions {
  const plan = parsePlan(file);
  const locate = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(locate);
    if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, locate(item)]));
    const isPath = typeof value === "string" && value !== "" && !/^(https?|file|npm|jsr|data):/i.test(value);
    return isPath ? resolve(dirname(file), value) : value;
  };
  for (const algorithm of [plan.algorithms].flat()) {
    if (isRecord(algorithm)) algorithm.module = locate(algorithm.module);
  }
  return { ...plan, store: locate(plan.store), instances: locate(plan.instances) } as ExperimentOptions;
}
