import { join } from "node:path";
import { load, type Problem } from "../mod.ts";

/** A line of the instance folder's best-known.csv. */
export interface Listed {
  name: string;
  weightedBest: number;
  unicostBest: number;
  load(): Promise<Problem>;
}

/** The listed instances: all of them, or those with these names, in that order. */
export async function listed(folder: string, names?: readonly string[]): Promise<Listed[]> {
  const lines = (await Deno.readTextFile(join(folder, "best-known.csv"))).trim().split(/\r?\n/).slice(1);
  const all = lines.map((line) => {
    const [file, , , , weighted, , unicost] = line.split(",");
    const name = file.replace(/^.*\//, "").replace(/\.txt$/, "");
    return { name, weightedBest: Number(weighted), unicostBest: Number(unicost), load: () => load(join(folder, file)) };
  });
  return names?.flatMap((name) => all.filter((instance) => instance.name === name)) ?? all;
}
