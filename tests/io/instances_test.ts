import { bestFit, exact, fromFrame, load } from "../../mod.ts";
import { pl } from "../../src/deps/polars.ts";
import { assert } from "../support/assert.ts";
import { instances, testWithInstances } from "../support/needs.ts";
import { contentOf, loadContent } from "./support.ts";

testWithInstances("every public instance loads with no options to its stated shape", async () => {
  const lines = (await Deno.readTextFile(`${instances}/best-known.csv`)).trim().split("\n").slice(1);
  assert.ok(lines.length > 0);
  for (const [file, ...shape] of lines.map((line) => line.split(","))) {
    const { rows, columns, ones } = await load(`${instances}/${file}`);
    assert.deepEqual([file, rows, columns, ones], [file, ...shape.slice(0, 3).map(Number)]);
  }
});

testWithInstances("scp41 goes into a frame and comes back the same", async () => {
  const problem = await load(`${instances}/orlib/scp41.txt`), back = fromFrame(problem.toFrame());
  assert.deepEqual(contentOf(back), contentOf(problem));
  assert.deepEqual(contentOf(fromFrame(problem.toFrame("matrix")), String), contentOf(problem, String));
  assert.equal(bestFit(back.unicost()).cardinality, 41);
});

testWithInstances("a filtered table of distances keeps its ids, and all its tracts through the universe", async () => {
  const path = `${instances}/tables/sf-store-distances.csv`;
  const all = pl.readCSV(path, { dtypes: { DestinationName: pl.Utf8 } });
  const within = (distance) =>
    fromFrame(all.filter(pl.col("distance").ltEq(distance)), {
      set: "name",
      element: "DestinationName",
      universe: all.getColumn("DestinationName"),
    });
  const problem = within(5000), { cardinality, optimal } = await exact(problem);
  assert.deepEqual([problem.rows, problem.rowLabels[0], cardinality, optimal], [205, "060750479.01", 8, true]);
  await assert.rejects(exact(within(1000)), { name: "InfeasibleError" });
  await assert.rejects(load(path), /name them with \{ set, element \}/);
});

testWithInstances("a benchmark file that was cut short is never read as something else", async () => {
  for (const file of ["orlib/scp41.txt", "orlib/scpcyc06.txt", "rail/rail516", "steiner/stn27.txt"]) {
    const bytes = (await Deno.readFile(`${instances}/${file}`)).subarray(0, 20_000);
    for (let size = 40; size < bytes.length - 9; size = Math.ceil(1.2 * size)) {
      await assert.rejects(loadContent(bytes.subarray(0, size)), { name: "FormatError" }, `${file} cut at ${size}`);
    }
  }
});
