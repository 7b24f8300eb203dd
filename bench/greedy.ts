// Best-Fit with prune against OR-Tools' constructive heuristics, solver time only.
import * as cl from "../mod.ts";
import { listed } from "./instances.ts";
import { type PeerResult, runPeer } from "./peers.ts";
import { type Context, geometricMean, medianSeconds, printTable } from "./support.ts";

const SHAPES = [[1000, 300, 1 / 80], [1000, 10_000, 0.01], [10_000, 10_000, 0.01], [100_000, 10_000, 0.001], [
  10_000,
  100_000,
  0.01,
], [1_000_000, 1_000_000, 0.00001]];

export async function run({ instances, python }: Context): Promise<void> {
  const cases = [
    ...await listed(instances),
    ...SHAPES.map(([rows, columns, density]) => ({
      name: `random ${rows} × ${columns}`,
      load: () => cl.random({ rows, columns, density }),
    })),
  ];
  const print = printTable("bestFit with prune against OR-Tools (sets and cost: ours / steepest / lazy)", [
    "instance",
    "ones",
    "ours, ms",
    "greedy + steepest ÷ ours",
    "lazy element degree ÷ ours",
    "sets",
    "cost",
  ]);
  const ratios: number[][] = [];
  for (const { name, load } of cases) {
    const problem = await load(), ours = cl.bestFit(problem, { prune: true });
    const seconds = await medianSeconds(() => cl.bestFit(problem, { prune: true }));
    const { steepest, lazy } = await runPeer<Record<string, PeerResult>>(python, problem, ["greedy"]);
    const all = [ours, steepest, lazy], sets = all.map((one) => one.cardinality), costs = all.map((one) => one.cost);
    const times = [steepest.seconds / seconds, lazy.seconds / seconds];
    ratios.push([...times, sets[1] / sets[0], sets[2] / sets[0], costs[1] / costs[0], costs[2] / costs[0]]);
    print(name, problem.ones, 1000 * seconds, ...times, sets.join(" / "), costs.join(" / "));
  }
  const mean = (k: number): string => geometricMean(ratios.map((row) => row[k])).toFixed(3);
  print("geometric mean", "", "", mean(0), mean(1), `1 / ${mean(2)} / ${mean(3)}`, `1 / ${mean(4)} / ${mean(5)}`);
  print("least", "", "", ...[0, 1].map((k) => Math.min(...ratios.map((row) => row[k]))), "", "");
}
