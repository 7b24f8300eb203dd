import { checkChoice, checkOptions } from "../core/checks.ts";
import { Problem } from "../problem/problem.ts";
import { BENCHMARK_FORMATS, detectBenchmark, readBenchmark } from "./benchmarks/read_benchmark.ts";
import { FormatError } from "./format_error.ts";
import { readBytes } from "./read_bytes.ts";

/** Reads a problem from a file in one of the benchmark formats. */
export async function load(source: string | URL, options: { format?: string } = {}): Promise<Problem> {
  checkOptions("load", options, ["format"]);
  const file = String(source);
  try {
    const { bytes } = await readBytes(source);
    const data = options.format === undefined
      ? detectBenchmark(bytes, file.split(".").at(-1)!)
      : readBenchmark(bytes, checkChoice("format", options.format, BENCHMARK_FORMATS));
    if (!data) throw new FormatError("it is in no benchmark format");
    return new Problem({ ...data, origin: { ...data.origin!, source: file } });
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(error.cause, { ...error, file }) : error;
  }
}
