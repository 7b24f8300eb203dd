// The quality of `solve` on public instances: three seeds, one thread.
import * as cl from "../mod.ts";
import { listed } from "./instances.ts";
import { runPeer } from "./peers.ts";
import { type Context, median, printTable } from "./support.ts";

const SEEDS = [1, 2, 3];
const HEADER = ["instance", "best known", "ours", "seeds", "reached at, s", "most overrun, s"];

/** A run ends early at the best known value, to save time: going on could only make it better. */
async function measure(problem: cl.Problem, best: number, timeLimit: number): Promise<(string | number)[]> {
  const covers: cl.Cover[] = [];
  for (const seed of SEEDS) {
    const stopper = new AbortController();
    const onProgress = ({ cost }: cl.Improvement): void => cost <= best ? stopper.abort() : undefined;
    covers.push(await cl.solve(problem, { seed, timeLimit, signal: stopper.signal, onProgress }));
  }
  if (!covers.every(({ columns }) => cl.isCover(problem, columns))) throw new Error("solve returned an invalid cover");
  const costs = covers.map(({ cost }) => cost), cost = median(costs);
  const reached = covers.map(({ history }) => history.find((entry) => entry.cost <= cost)?.seconds ?? Infinity);
  const overrun = Math.max(0, ...covers.map(({ seconds }) => seconds - timeLimit));
  return [best, cost, costs.join(" "), median(reached), overrun];
}

export async function unicost({ instances }: Context): Promise<void> {
  const names = "scp41 scpa1 scpc1 scpnre1 scpnrg1 scpclr12 scpclr13 scpcyc08 scpcyc10 stn243 rail507".split(" ");
  const print = printTable("solve at unit costs, 10 s", HEADER);
  for (const { name, unicostBest, load } of await listed(instances, names)) {
    print(name, ...await measure((await load()).unicost(), unicostBest, 10));
  }
}

export async function weighted({ instances, python }: Context): Promise<void> {
  const names = "scp41 scpa1 scpnre1 scpnrg1 scpnrh1 rail507 rail516".split(" ");
  const print = printTable("solve with costs, 10 s", [...HEADER, "pycft", "its s", "OR-Tools GLS", "its s"]);
  for (const { name, weightedBest, load } of await listed(instances, names)) {
    const problem = await load(), ours = await measure(problem, weightedBest, 10), cft = [];
    for (const seed of SEEDS) cft.push(await runPeer(python, problem, ["cft", 10, seed]));
    const { cost, seconds } = await runPeer(python, problem, ["guided", 10]);
    print(name, ...ours, median(cft.map((run) => run.cost)), median(cft.map((run) => run.seconds)), cost, seconds);
  }
}

export async function pace({ instances }: Context): Promise<void> {
  const print = printTable("solve on PACE 2025 heuristic instances, 60 s", HEADER);
  for (const { name, unicostBest, load } of await listed(instances)) {
    if (name.startsWith("heuristic_")) print(name, ...await measure(await load(), unicostBest, 60));
  }
}
