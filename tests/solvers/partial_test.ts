import * as cl from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { atMost, choices, instances, problemOf, range, sum } from "./reference.ts";

const weightKinds = [
  fc.constant(1),
  fc.integer({ min: 0, max: 9 }),
  fc.integer({ min: 1, max: 99 }).map(Math.sqrt),
  fc.integer({ min: 0, max: 9 }).map((power) => 7 ** power),
];

/** An instance that may have uncoverable rows, with weights and the two lists. */
const questions = fc.record({
  instance: instances({ rows: 20, columns: 10 }),
  weights: fc.oneof(...weightKinds.map((weight) => fc.array(weight, { minLength: 20, maxLength: 20 }))),
  roles: fc.array(fc.nat(14), { minLength: 10, maxLength: 10 }),
}).map(({ instance, weights, roles }) => {
  const named = (role) => range(instance.costs.length).filter((j) => roles[j] === role);
  const options = { weights: weights.slice(0, instance.a.length), include: named(7), exclude: named(8) };
  const weigh = (covers) => sum(options.weights.filter((_, i) => covers[i]));
  const all = [...choices(instance, options)].map((choice) => ({ ...choice, weight: weigh(choice.covers) }));
  const problem = problemOf(instance);
  const check = (cover) => {
    const covers = problem.uncovered(cover.columns).map((y) => y === 0);
    assert.equal(cover.covered, covers.filter(Boolean).length);
    assert.ok(atMost(cover.coveredWeight, weigh(covers)) && atMost(weigh(covers), cover.coveredWeight));
    assert.ok(options.include.every((j) => cover.columns.includes(j)));
    assert.ok(options.exclude.every((j) => !cover.columns.includes(j)));
  };
  return { problem, options, all, check };
});

Deno.test("maxCover agrees with brute force, and its bound is true at every moment", async () => {
  await fc.assert(
    fc.asyncProperty(questions, fc.nat(4), async ({ problem, options, all, check }, more) => {
      const sets = options.include.length + more;
      const best = Math.max(...all.filter(({ size }) => size <= sets).map(({ weight }) => weight));
      for (const iterations of [undefined, 0]) {
        const cover = await cl.maxCover(problem, { ...options, sets, iterations });
        check(cover);
        assert.ok(cover.cardinality <= sets && (cover.optimal ? atMost(best, cover.coveredWeight) : iterations === 0));
        assert.ok([cover, ...cover.history].every(({ upperBound }) => atMost(best, upperBound)));
      }
    }),
    { numRuns: 400 },
  );
});

Deno.test("partialCover agrees with brute force, and its bound is true at every moment", async () => {
  await fc.assert(
    fc.asyncProperty(questions, fc.nat(20), async ({ problem, options, all, check }, twentieths) => {
      const fraction = twentieths / 20, need = fraction * sum(options.weights);
      const best = Math.min(...all.filter(({ weight }) => atMost(need, weight)).map(({ cost }) => cost));
      for (const iterations of [undefined, 0]) {
        const run = () => cl.partialCover(problem, { ...options, fraction, iterations });
        if (best === Infinity) return await assert.rejects(run, cl.InfeasibleError);
        const cover = await run();
        check(cover);
        assert.ok(atMost(need, cover.coveredWeight) && (cover.optimal ? atMost(cover.cost, best) : iterations === 0));
        assert.ok([cover, ...cover.history].every(({ lowerBound }) => atMost(lowerBound, best)));
      }
    }),
    { numRuns: 400 },
  );
});

Deno.test("the variants do better than a greedy prefix", async () => {
  const problem = cl.fromSets({ A: [1, 2, 3], B: [4, 5, 6], C: [1, 2, 4, 5] }, { universe: [1, 2, 3, 4, 5, 6, 7] });
  const { labels, covered, upperBound, optimal } = await cl.maxCover(problem, { sets: 2 });
  assert.deepEqual([labels, covered, upperBound, optimal], [["A", "B"], 6, 6, true]);
  assert.deepEqual((await cl.partialCover(problem, { fraction: 6 / 7 })).labels, ["A", "B"]);
  await assert.rejects(cl.partialCover(problem, { fraction: 0.9 }), { elements: [7], message: /0\.9.*0\.8571/ });
});

Deno.test("a fraction is not rounded up to one more element", async () => {
  const problem = cl.fromSets(range(100).map((i) => [i]));
  assert.equal((await cl.partialCover(problem, { fraction: 0.07 })).cardinality, 7);
});

Deno.test("weights go by label, and bad options are refused by name", async () => {
  const problem = cl.fromSets({ A: ["x", "y"], B: ["z"] });
  assert.deepEqual((await cl.maxCover(problem, { sets: 1, weights: { z: 5, x: 1, y: 1 } })).labels, ["B"]);
  await assert.rejects(cl.maxCover(problem, { sets: 1, weights: { x: 1, y: 1 } }), /weight of the element "z"/);
  await assert.rejects(cl.maxCover(problem, { sets: 1, include: ["A", "B"] }), /include names 2 sets, but sets is 1/);
  await assert.rejects(cl.maxCover(problem, { k: 1 }), /"k"/);
  await assert.rejects(cl.partialCover(problem, { fraction: 90 }), /from 0 to 1, but got 90/);
});

Deno.test("a weighted answer has a bound at once, and keeps its weights for its frame", async () => {
  const problem = cl.fromSets({ A: ["x", "y"], B: ["y", "z"], C: ["z", "w"], D: ["w", "x"] });
  const cover = await cl.maxCover(problem, { sets: 1, weights: [1, 5, 2, 1], timeLimit: 0 });
  assert.deepEqual([cover.upperBound, cover.optimal], [7, true]);
  assert.deepEqual(cover.toFrame().toRecords(), [
    { set: "B", cost: 1, newlyCovered: 2, covered: 2, newlyCoveredWeight: 7, coveredWeight: 7 },
  ]);
});
