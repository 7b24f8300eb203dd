import * as cl from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { failed, frame, gridRuns, noteOf, panelTitles, traceNamed } from "./support.ts";

const NAMES = ["a", "b", "c", "d"];

Deno.test("a profile agrees with its definition at every step, counting a failure as unsolved", () => {
  const costs = fc.array(fc.option(fc.integer({ min: 1, max: 6 })), { minLength: 4, maxLength: 4 });
  fc.assert(fc.property(fc.array(costs, { minLength: 1, maxLength: 8 }), (table) => {
    fc.pre(table.flat().some(Boolean));
    const runs = table.flatMap((row, k) =>
      row.map((cost, a) => ({ instance: `i${k}`, algorithm: NAMES[a], cost, error: cost ? null : "failed" }))
    );
    const { data } = cl.plotProfile(frame(runs));
    data.forEach(({ x, y }, a) => {
      const ratios = table.map((row) => row[a] ? row[a] / Math.min(...row.filter(Boolean)) : Infinity);
      assert.deepEqual(y, x.map((tau) => ratios.filter((ratio) => ratio <= tau).length / table.length));
      assert.ok(x[0] === 1 && ratios.every((ratio) => ratio === Infinity || x.includes(ratio)));
    });
    assert.equal(data.length, 4);
  }));
});

Deno.test("a profile of thousands of runs keeps few points, and says when runs are missing", () => {
  const runs = gridRuns({ repeats: 700 }), figure = cl.plotProfile(runs.slice(1, runs.height), { measure: "seconds" });
  assert.ok(figure.data.every(({ x }) => x.length <= 400));
  assert.deepEqual([traceNamed(figure, "BF").y.at(-1), traceNamed(figure, "NF").y.at(-1)], [1, 2099 / 2100]);
  assert.match(noteOf(figure, "warnings"), /1 missing run counted as unsolved/);
});

Deno.test("the Pareto front holds exactly the points that nothing dominates", () => {
  const small = fc.integer({ min: 1, max: 5 });
  fc.assert(fc.property(fc.array(fc.tuple(small, small), { minLength: 1, maxLength: 7 }), (points) => {
    const runs = frame(points.map(([seconds, cost], k) => ({ instance: "i", algorithm: `a${k}`, seconds, cost })));
    const front = points.filter(([t, c]) => !points.some(([u, d]) => u <= t && d <= c && (u < t || d < c)));
    assert.deepEqual(traceNamed(cl.plotTradeoff(runs), "Pareto front").x, [...new Set(front.map(([t]) => t))].sort());
  }));
});

Deno.test("an algorithm that failed on a matrix neither wins nor joins the front there", () => {
  const run = (algorithm, repeat, cost) => ({ rows: 5, density: 0.1, repeat, algorithm, cost, seconds: cost });
  const runs = frame([run("lucky", 0, 1), failed(run("lucky", 1, 1)), run("steady", 0, 2), run("steady", 1, 2)]);
  assert.deepEqual(traceNamed(cl.plotTradeoff(runs), "Pareto front").x, [2]);
  assert.deepEqual(cl.plotHeatmap(runs, { winner: true }).data[0].text, [["steady"]]);
});

const CELLS = [[10, 0.1, 4, 6], [20, 0.1, 8, 8], [10, 0.2, 3, 2]].flatMap(([rows, density, ...costs]) =>
  costs.flatMap((cost, a) =>
    [-1, 1].map((off, repeat) => ({ rows, density, repeat, algorithm: NAMES[a], cost: cost + off }))
  )
);

Deno.test("a heatmap has a panel of means for each algorithm, on one scale, with empty cells left empty", () => {
  const figure = cl.plotHeatmap(frame(CELLS), { measure: "cost" });
  assert.deepEqual(panelTitles(figure), ["a", "b"]);
  assert.deepEqual(figure.data.map((trace) => trace.z), [[[4, 8], [3, null]], [[6, 8], [2, null]]]);
  assert.ok(figure.data.every((trace) => trace.coloraxis === "coloraxis"));
  assert.deepEqual([figure.layout.xaxis.ticktext, figure.layout.yaxis.ticktext], [["10", "20"], ["0.1", "0.2"]]);
  assert.throws(() => cl.plotHeatmap(frame(CELLS), { measure: "cost", x: "rows", y: "rows" }), /must differ/);
  assert.throws(() => cl.plotHeatmap(frame(CELLS).drop("density"), { measure: "cost" }), /"density"/);
});

Deno.test("a map of winners shows a tie as a tie", () => {
  const figure = cl.plotHeatmap(frame(CELLS), { winner: true });
  assert.deepEqual(figure.data[0].text, [["a", "Tie of 2"], ["b", ""]]);
  assert.deepEqual(figure.data.slice(1).map((trace) => trace.name), ["a", "b", "Tie"]);
});
