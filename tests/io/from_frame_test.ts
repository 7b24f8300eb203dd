import { fromFrame } from "../../mod.ts";
import { pl } from "../../src/deps/polars.ts";
import { assert } from "../support/assert.ts";
import { sketch, testReadings } from "./support.ts";

const READ = "A:p,q | B:q", NAMES = { set: "shop", element: "town" };
const columns = { shop: ["A", "A", "B"], town: ["p", "q", "q"] },
  frame = (more) => pl.DataFrame({ ...more, ...columns });

testReadings([
  ["a frame holds pairs", frame(), READ],
  ["other columns are ignored, whatever their names", frame({ height: [1, 2, 3], columns: [0, 1, 1] }), READ, NAMES],
  ["a column of weights is ignored beside named ones", frame({ weight: [1, 2, 3] }), READ, NAMES],
  ["a column called cost is taken beside named ones", frame({ Cost: [2, 2, 0] }), "A=2:p,q | B=0:q", NAMES],
  ["a series may be the universe", frame(), "A:q | B:q | !r", { universe: pl.Series("", ["q", "r", "q"]) }],
  ["a frame holds a matrix of booleans", pl.DataFrame({ n: ["p", "q"], A: [true, true], B: [false, true] }), READ],
  ["a frame holds a bare matrix", pl.DataFrame({ A: [1, 1], B: [0, 1] }), "A:0,1 | B:1"],
  ["a frame holds a list column", frame().groupBy("shop").agg(pl.col("town")).sort("shop"), READ],
  ["a frame with no rows is an empty problem", frame().head(0), "!p", { ...NAMES, universe: ["p"] }],
  ["records hold pairs", frame({ km: [1, 2, 3] }).toRecords(), READ, NAMES],
  ["records hold lists", [{ name: "A", has: ["p", "q"] }, { name: "B", has: new Set(["q"]) }], READ],
  ["records of a matrix may leave zeros out", [{ need: "p", A: 1 }, { need: "q", A: 1, B: 1 }], READ],
  ["no records are an empty problem", [], "", NAMES],
  ["rows of text hold pairs", [["set", "element"], ["A", " p"], ["A", "q"], [""], ["B", "q"]], READ],
  ["rows of text hold a matrix", [["", "A", "B"], ["p", "1", "0"], ["q", "1", "1"]], READ],
  ["rows of numbers hold a matrix", [[1, 0], Uint8Array.of(1, 1)], "0:0,1 | 1:1"],
  ["a bad cell of a frame is placed", pl.DataFrame({ A: [1, 1], B: [0, 7] }), /row index 1.*"B".*7/, {
    layout: "matrix",
  }],
  ["a cost that is no number is shown", [{ set: "A", element: "p", cost: NaN }], /row index 0.*NaN/],
  ["an unknown column of a frame is reported", frame(), /no column "x".*"shop", "town"/, { set: "x", element: "town" }],
], fromFrame);

Deno.test("numbers stay numbers, and the input is left as it was", () => {
  const records = Object.freeze([Object.freeze({ set: 7, element: 2n }), Object.freeze({ set: "7", element: 1 })]);
  const problem = fromFrame(records);
  assert.deepEqual([problem.columnLabels, problem.rowLabels, sketch(problem)], [[7, "7"], [1, 2], "7:2 | 7:1"]);
  assert.throws(() => problem.toFrame(), /7 and "7"/);
});

Deno.test("fromFrame says what to use for other things", () => {
  assert.throws(() => fromFrame("a.csv"), { name: "TypeError", message: /use load/ });
  assert.throws(() => fromFrame({ A: [1] }), /use fromSets/);
  assert.throws(() => fromFrame(frame().lazy()), /collect/);
  assert.throws(() => fromFrame(frame(), { sets: "shop" }), /"sets"/);
});

Deno.test("a Set is a set, though its items could be a pair", () => {
  const problem = fromFrame([new Set([1, 2]), new Set(), new Set([1, 3])]);
  assert.deepEqual([0, 1, 2].map((j) => problem.column(j)), [[0, 1], [], [0, 2]]);
});
