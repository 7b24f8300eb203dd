import * as cl from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { instances as folder, testWithInstances } from "../support/needs.ts";
import { fc } from "../support/property.ts";
import { atMost, instances, optimum, problemOf, range, sum } from "./reference.ts";

// Far too hard to prove, so that only a limit ends a search.
const hard = cl.random({ rows: 400, columns: 1500, density: 0.03, seed: 3 });

Deno.test("solve and exact find the optimum of brute force, and no bound on the way exceeds it", async () => {
  await fc.assert(
    fc.asyncProperty(instances({ rows: 30, columns: 12 }), async (instance) => {
      const problem = problemOf(instance), best = optimum(instance);
      assert.ok(atMost(cl.lowerBound(problem), best));
      for (const cover of [await cl.solve(problem), await cl.exact(problem)]) {
        assert.ok(cl.isIrreducible(problem, cover.columns));
        assert.ok(cover.optimal && atMost(cover.cost, best) && cover.lowerBound === cover.cost);
        assert.ok(cover.history.every(({ lowerBound }) => atMost(lowerBound, best)));
      }
      const hurried = await cl.solve(problem, { iterations: 2 });
      assert.ok(cl.isCover(problem, hurried.columns) && atMost(hurried.lowerBound, best));
      assert.ok(!hurried.optimal || atMost(hurried.cost, best));
    }),
    { numRuns: 400 },
  );
});

Deno.test("presolve keeps the optimum, reaches a fixed point and accounts for every row and column", () => {
  fc.assert(
    fc.property(instances({ rows: 20, columns: 11 }), (instance) => {
      const problem = problemOf(instance), presolved = cl.presolve(problem), { problem: left, removed } = presolved;
      const dense = (p) => ({
        a: range(p.rows).map((i) => range(p.columns).map((j) => +p.row(i).includes(j))),
        costs: p.costs,
      });
      const best = optimum(instance), byParts = sum(presolved.components.map((part) => optimum(dense(part))));
      for (const rest of [optimum(dense(left)), byParts]) {
        assert.ok(atMost(presolved.forcedCost + rest, best) && atMost(best, presolved.forcedCost + rest));
      }
      assert.ok(cl.isCover(problem, presolved.restore(cl.bestFit(left).columns)));
      assert.deepEqual([cl.forcedColumns(left), cl.dominatedColumns(left)], [[], []]);
      assert.equal(left.rows + removed.coveredRows + removed.dominatedRows, problem.rows);
      assert.ok(Object.values(removed).every((count) => count >= 0));
      assert.deepEqual(presolved.restore(range(left.columns)).slice(presolved.forced.length), left.columnLabels);
    }),
    { numRuns: 300 },
  );
});

Deno.test("include and exclude bind every solver", async () => {
  const lists = fc.array(fc.constantFrom("include", "exclude", "", "", "", ""), { minLength: 11, maxLength: 11 });
  await fc.assert(
    fc.asyncProperty(instances(), lists, async (instance, roles) => {
      const problem = problemOf(instance), named = (role) => range(problem.columns).filter((j) => roles[j] === role);
      const options = { include: named("include"), exclude: named("exclude") }, best = optimum(instance, options);
      for (const name of ["nextFit", "nextFitDecreasing", "bestFit", "bestFitMinWeight", "solve", "exact"]) {
        const searches = name === "solve" || name === "exact";
        const run = async () => await cl[name](problem, searches ? options : { ...options, reduce: true, prune: true });
        if (best === Infinity) await assert.rejects(run, cl.InfeasibleError);
        else {
          const { columns, cost, lowerBound, optimal } = await run();
          assert.ok(cl.isCover(problem, columns) && atMost(lowerBound, best));
          assert.deepEqual(columns.slice(0, options.include.length), options.include);
          assert.ok(options.exclude.every((j) => !columns.includes(j)));
          assert.ok(optimal ? atMost(cost, best) : !searches);
        }
      }
    }),
    { numRuns: 200 },
  );
});

Deno.test("bad lists and options are refused by name", async () => {
  const problem = cl.fromSets({ A: ["x"], B: ["x", "y"], C: ["y"], 7: ["z"] });
  await assert.rejects(cl.solve(problem, { exclude: ["B", "C"] }), {
    elements: ["y"],
    excluded: ["B", "C"],
    message: /"B", "C" excluded.*"y"/,
  });
  await assert.rejects(cl.solve(problem, { include: ["D"] }), /include names no set of the problem: "D"/);
  await assert.rejects(cl.exact(problem, { include: ["A"], exclude: ["A"] }), /both name "A"/);
  await assert.rejects(cl.solve(problem, { include: "AB" }), /must be a list/);
  await assert.rejects(cl.solve(problem, { timeLimit: -1 }), /timeLimit.*-1/);
  await assert.rejects(cl.solve(problem, { timelimit: 1 }), /"timelimit"/);
  assert.deepEqual((await cl.solve(problem, { include: [7] })).labels, ["7", "B"]);
});

Deno.test("iterations and a seed give the same cover again, and a better one than greedy", async () => {
  const run = (seed) => cl.solve(hard, { iterations: 20_000, seed });
  const [first, again, other] = [await run(1), await run(1), await run(2)];
  assert.deepEqual([first.columns, first.lowerBound], [again.columns, again.lowerBound]);
  assert.notDeepEqual(first.columns, other.columns);
  assert.ok(first.cost < cl.bestFit(hard, { prune: true }).cost && !first.optimal && !first.interrupted);
});

Deno.test("a signal returns the best cover so far, with the history that onProgress saw", async () => {
  const stopper = new AbortController(), seen = [];
  setTimeout(() => stopper.abort(), 100);
  const cover = await cl.exact(hard, { signal: stopper.signal, onProgress: (entry) => seen.push(entry) });
  assert.ok(cover.interrupted && !cover.optimal && cl.isCover(hard, cover.columns));
  assert.deepEqual(cover.history, seen);
  assert.deepEqual([seen.at(-1).cost, seen.at(-1).lowerBound], [cover.cost, cover.lowerBound]);
  seen.slice(1).forEach((entry, k) => assert.ok(entry.cost <= seen[k].cost && entry.lowerBound >= seen[k].lowerBound));
  for (const options of [{ signal: AbortSignal.abort() }, { timeLimit: 0 }]) {
    assert.ok(cl.isCover(hard, (await cl.solve(hard, options)).columns));
  }
});

testWithInstances("scp41 goes through a frame, takes 41 greedy columns and has the optimum 429", async () => {
  const problem = cl.fromFrame((await cl.load(`${folder}/orlib/scp41.txt`)).toFrame());
  assert.equal(cl.bestFit(problem.unicost()).cardinality, 41);
  const { cost, optimal } = await cl.exact(problem);
  assert.deepEqual({ cost, optimal, bound: cl.lowerBound(problem) }, { cost: 429, optimal: true, bound: 429 });
});

Deno.test("costs and weights with a unit that is no decimal are still proved among many ties", async () => {
  const edges = range(144).flatMap((v) => [v % 12 < 11 ? [[v, v + 1]] : [], v < 132 ? [[v, v + 12]] : []].flat());
  for (const unit of [1.1, 0.1, 1 / 3, Math.PI]) {
    const problem = cl.fromSets(edges, { costs: edges.map((_, j) => (j % 5 ? 2 : 3) * unit) });
    assert.ok((await cl.exact(problem, { iterations: 100_000 })).optimal);
    const ring = cl.fromSets(range(40).map((j) => [j, (j + 1) % 40]));
    assert.ok((await cl.maxCover(ring, { sets: 8, weights: range(40).map(() => unit), iterations: 1000 })).optimal);
  }
  const tiny = cl.fromSets([[1, 2], [2, 3], [3, 1]], { costs: [1e-320, 2e-320, 3e-320] });
  assert.deepEqual((await cl.partialCover(tiny, { fraction: 0.9 })).columns, [0, 1]);
});

Deno.test("presolve removes any number of duplicate columns", () => {
  const sets = [...range(30_000).map(() => [0]), [0, 1], [1, 2], [2, 0]];
  for (const costs of [undefined, sets.map((_, j) => 1e6 - j)]) {
    assert.equal(cl.presolve(cl.fromSets(sets, { costs })).problem.columns, 3);
  }
});

Deno.test("lowerBound and presolve obey include and exclude", () => {
  const problem = cl.fromSets({ D: [1, 2, 3, 4, 5, 6], A: [1, 2, 3], B: [4, 5, 6], C: [1, 2, 4, 5] });
  assert.deepEqual([{}, { exclude: ["D"] }, { include: ["C"] }].map((o) => cl.lowerBound(problem, o)), [1, 2, 2]);
  assert.deepEqual(cl.presolve(problem, { exclude: ["D"], include: ["C"] }).restore([]), [3, 1, 2]);
  assert.throws(() => cl.lowerBound(problem, { timeLimit: 1 }), /"timeLimit"/);
});

Deno.test("whole costs stay exact for as long as their sum is", async () => {
  const problem = cl.fromSets([[1], [1], [1]], { costs: [2e15 + 1, 2e15, 2e15 + 1] });
  assert.equal((await cl.exact(problem)).cost, 2e15);
});
