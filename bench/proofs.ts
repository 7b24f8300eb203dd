// Bounds against the LP optimum, and proofs against GLPK.
import { join } from "node:path";
import * as cl from "../mod.ts";
import { listed } from "./instances.ts";
import { runPeer } from "./peers.ts";
import { type Context, median, outputOf, printTable } from "./support.ts";

async function bounds({ instances, python }: Context): Promise<void> {
  const print = printTable("lowerBound", ["instance", "LP bound", "ours", "ours ÷ LP", "ours, s", "SciPy's LP, s"]);
  for (
    const { name, load } of await listed(instances, "scp41 scpa1 scpnre1 scpnrg1 scpnrh1 rail507 rail516".split(" "))
  ) {
    const problem = await load(), start = performance.now(), bound = cl.lowerBound(problem);
    const seconds = (performance.now() - start) / 1000, lp = await runPeer(python, problem, ["relaxation"]);
    print(name, lp.cost.toFixed(1), bound, (bound / lp.cost).toFixed(3), seconds, lp.seconds);
  }
}

/** The time of the whole process, and the optimum that it prints. */
async function glpsol(problem: cl.Problem, folder: string): Promise<{ seconds: number; cost: number }> {
  await cl.save(problem, join(folder, "model.lp"));
  const start = performance.now();
  const log = await outputOf("glpsol", ["--lp", join(folder, "model.lp")]);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, cost: Number([...log.matchAll(/(?:mip|Objective value) = +(\S+)/g)].at(-1)?.[1]) };
}

async function paper(): Promise<void> {
  const header = ["rows", "ours, median ms", "glpsol, median ms", "ours, total s", "glpsol, total s", "ours faster"];
  const print = printTable("exact on the paper's matrices, 30 of each size", header), folder = await Deno.makeTempDir();
  for (const rows of [1000, 3500, 6000, 8500]) {
    const times: number[][] = [[], []];
    for (let seed = 1; seed <= 30; seed++) {
      const problem = cl.random({ rows, columns: 300, density: 1 / 80, seed });
      const both = [await cl.exact(problem), await glpsol(problem, folder)];
      if (both[0].cost !== both[1].cost) throw new Error(`The optima differ: ${both[0].cost} and ${both[1].cost}`);
      both.forEach(({ seconds }, k) => times[k].push(seconds));
    }
    const wins = times[0].filter((seconds, k) => seconds < times[1][k]).length;
    print(rows, ...times.map((t) => 1000 * median(t)), ...times.map((t) => t.reduce((a, b) => a + b)), `${wins} of 30`);
  }
  await Deno.remove(folder, { recursive: true });
}

async function published({ instances }: Context): Promise<void> {
  const print = printTable("exact on public instances, limit 30 s", ["instance", "cost", "proved", "median s"]);
  const names = "scp41 scp51 scp61 scpa1 scpb1 scpc1 scpd1 stn45".split(" ");
  for (const { name, load } of await listed(instances, names)) {
    const problem = await load(), covers = [];
    for (const seed of [1, 2, 3]) covers.push(await cl.exact(problem, { seed, timeLimit: 30 }));
    const proved = `${covers.filter(({ optimal }) => optimal).length} of 3`;
    print(name, median(covers.map(({ cost }) => cost)), proved, median(covers.map(({ seconds }) => seconds)));
  }
}

export async function run(context: Context): Promise<void> {
  await paper();
  await published(context);
  await bounds(context);
}
