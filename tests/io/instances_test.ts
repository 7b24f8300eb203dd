import { load } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { instances, testWithInstances } from "../support/needs.ts";

testWithInstances("every public instance loads with no options to its stated shape", async () => {
  const lines = (await Deno.readTextFile(`${instances}/best-known.csv`)).trim().split("\n").slice(1);
  assert.ok(lines.length > 0);
  for (const [file, ...shape] of lines.map((line) => line.split(","))) {
    const { rows, columns, ones } = await load(`${instances}/${file}`);
    assert.deepEqual([file, rows, columns, ones], [file, ...shape.slice(0, 3).map(Number)]);
  }
});
