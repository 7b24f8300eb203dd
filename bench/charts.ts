// Charts: how long a cell waits for one, what it adds to the notebook, and a matrix of 10^7 ones.

import * as cl from "../mod.ts";
import { median, medianSeconds, outputOf, printTable } from "./support.ts";

const PAPER = {
  rows: [1000, 3500, 6000, 8500],
  columns: 300,
  density: 1 / 80,
  algorithms: ["NF+reduce+prune", "NFD+reduce+prune", "BF+reduce", "BFW_Min+reduce", "BF"],
  repeats: 5,
};

function display(figure: cl.Figure): Promise<unknown> {
  return (figure as unknown as Record<symbol, () => Promise<unknown>>)[Symbol.for("Jupyter.display")]();
}

/** The seconds of the first and the second chart of a new process, which has loaded no renderer. */
async function coldSeconds(store: string): Promise<number[]> {
  const code = `
    import * as cl from ${JSON.stringify(import.meta.resolve("../mod.ts"))};
    const runs = await cl.loadRuns(${JSON.stringify(store)});
    for (const plot of [cl.plotTime, cl.plotCardinality]) {
      const start = performance.now();
      await plot(runs)[Symbol.for("Jupyter.display")]();
      console.log(String((performance.now() - start) / 1000));
    }`;
  const output = await outputOf(Deno.execPath(), ["eval", code]);
  return output.split("\n").map(Number);
}

async function firstCharts(store: string): Promise<void> {
  const starts = [await coldSeconds(store), await coldSeconds(store), await coldSeconds(store)];
  const print = printTable("The first inline charts of a session", ["First, s", "Second, s"]);
  print(...[0, 1].map((k) => median(starts.map((seconds) => seconds[k]))));
}

async function laterCharts(store: string): Promise<void> {
  const runs = await cl.loadRuns(store), families = ["NF", "NFD", "BF", "BFW_Min"];
  const algorithms = families.flatMap((name) => [name, `${name}+reduce`, `${name}+reduce+prune`]);
  const grid = await cl.experiment({
    ...PAPER,
    rows: [100, 200, 300, 400],
    density: [0.01, 0.02, 0.04],
    algorithms,
    repeats: 3,
  });
  const cover = await cl.solve(cl.random({ rows: 1000, columns: 300, density: 0.03, seed: 1 }), { timeLimit: 1 });
  const large = cl.bestFit(cl.random({ rows: 100_000, columns: 20_000, density: 0.005, seed: 1 }));
  const charts = {
    "plotTime": () => cl.plotTime(runs),
    "plotCardinality": () => cl.plotCardinality(runs),
    "plotCardinality, 12 algorithms in 3 panels": () => cl.plotCardinality(grid),
    "plotGap": () => cl.plotGap(runs),
    "plotHeatmap": () => cl.plotHeatmap(runs),
    "plotTradeoff": () => cl.plotTradeoff(runs),
    "plotProfile, 12 algorithms": () => cl.plotProfile(grid),
    "plotConvergence": () => cl.plotConvergence(cover),
    "plotCoverage": () => cl.plotCoverage(cover),
    "plotMatrix": () => cl.plotMatrix(cover),
    [`plotMatrix, ${large.problem.ones} ones`]: () => cl.plotMatrix(large),
  };
  const print = printTable("Later inline charts", ["Chart", "Made and drawn, s", "Added to the notebook, KB"]);
  for (const [name, plot] of Object.entries(charts)) {
    const seconds = await medianSeconds(() => display(plot()));
    // As Jupyter writes it: a line for each value, five levels deep.
    const saved = JSON.stringify({ cells: [{ outputs: [{ data: await display(plot()) }] }] }, null, 1);
    print(name, seconds, new TextEncoder().encode(saved).length / 1000);
  }
}

export async function run(): Promise<void> {
  const store = await Deno.makeTempDir();
  try {
    await cl.experiment({ ...PAPER, store });
    await firstCharts(store);
    await laterCharts(store);
  } finally {
    await Deno.remove(store, { recursive: true });
  }
}
