// Reading Parquet and Arrow with Polars. Run as a program, it tries a file out and prints how that went.

import { type DataFrame, pl } from "../../deps/polars.ts";
import { asBuffer } from "../encoding.ts";
import { FormatError, reasonOf } from "../format_error.ts";
import { checkShape } from "../limits.ts";
import { startsWith } from "../read_bytes.ts";
import { frameGrid } from "./frame.ts";

export const url: string = import.meta.url;
export const STARTED = "started", PASSED = "passed";

export function decodeFrame(bytes: Uint8Array, format: string): DataFrame {
  try {
    if (format === "parquet") return pl.readParquet(asBuffer(bytes));
    return startsWith(bytes, "ARROW1") ? pl.readIPC(asBuffer(bytes)) : pl.readIPCStream(asBuffer(bytes));
  } catch (error) {
    throw new FormatError(`the ${format} data is damaged (${reasonOf(error)})`);
  }
}

/** A few bytes of Parquet can stand for billions of rows, so count them first, which reads only the footer. */
function checkHeight(path: string): void {
  const rows = pl.scanParquet(path).select(pl.len()).collectSync().row(0)[0];
  checkShape(0, 0, Number(rows));
}

if (import.meta.main) {
  const [path, format] = Deno.args;
  console.log(STARTED);
  try {
    if (format === "parquet") checkHeight(path);
    const frame = decodeFrame(Deno.readFileSync(path), format);
    // Some damage shows only when the values are used.
    frameGrid(frame, {});
    console.log(PASSED);
  } catch (error) {
    console.log(error instanceof FormatError ? error.cause : `the ${format} data is damaged (${reasonOf(error)})`);
  }
}
