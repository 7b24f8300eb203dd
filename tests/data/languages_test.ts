import { languagesCsv } from "../../data/derive_languages.ts";
import * as cl from "../../mod.ts";
import { pl } from "../../src/deps/polars.ts";
import { assert } from "../support/assert.ts";

/** Git may check text out with Windows line ends. */
const read = (url) => Deno.readTextFileSync(new URL(url, import.meta.url)).replaceAll("\r\n", "\n");

Deno.test("the table of languages is what its script derives from CLDR", () => {
  assert.equal(read("../../data/languages.csv"), languagesCsv());
});

Deno.test("the table of languages comes with CLDR's own licence", () => {
  assert.equal(read("../../data/LICENSE-UNICODE"), read(import.meta.resolve("npm:cldr-core@48.2.0/LICENSE")));
});

Deno.test("the table bears out what the languages notebook says of it", async () => {
  const lines = pl.readCSV(read("../../data/languages.csv"));
  const world = cl.fromFrame(lines, { set: "language", element: "territory" });
  const weights = new Map(lines.select("territory", "population").rows());
  const all = await cl.exact(world), ten = await cl.maxCover(world, { sets: 10 });
  const most = await cl.partialCover(world, { fraction: 0.9, weights });
  assert.deepEqual([world.rows, all.cardinality, ten.covered, most.cardinality], [250, 56, 195, 14]);
  assert.ok(all.optimal && ten.optimal && most.optimal);
  assert.equal(world.column(world.columnLabels.indexOf("Chinese")).length, 5);
  assert.ok(!ten.labels.includes("Chinese") && !most.labels.includes("Hindi"));
  const tied = await cl.maxCover(world, { sets: 10, exclude: ten.labels.slice(-1) });
  assert.equal(tied.covered, ten.covered);
});
