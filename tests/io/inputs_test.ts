import { FormatError, load } from "../../mod.ts";
import { assert } from "../support/assert.ts";

const inputs = new URL("inputs/", import.meta.url);
const expectations = JSON.parse(Deno.readTextFileSync(new URL("expected.json", inputs)));

function cheapestCover(problem) {
  const choices = Array.from({ length: 2 ** problem.columns }, (_, bits) => {
    const columns = problem.costs.map((_, j) => j).filter((j) => bits >> j & 1);
    return { columns, cost: columns.reduce((sum, j) => sum + problem.costs[j], 0) };
  });
  return choices.filter(({ columns }) => !problem.uncovered(columns).includes(1)).sort((a, b) => a.cost - b.cost)[0];
}

for (const [file, expected] of Object.entries(expectations)) {
  Deno.test(`${file} is read as expected: ${expected.why}`, async () => {
    const loading = load(new URL(file, inputs), expected.options);
    if (expected.error) {
      const error = await loading.catch((error) => error);
      assert.ok(error instanceof FormatError);
      for (const words of [file, ...expected.error]) assert.ok(error.message.includes(words), error.message);
      return;
    }
    const problem = await loading, best = cheapestCover(problem);
    assert.deepEqual([problem.rows, problem.columns, problem.ones], [expected.rows, expected.columns, expected.ones]);
    assert.equal(best?.cost, expected.optimum);
    assert.deepEqual(problem.rowLabels.filter((_, i) => problem.row(i).length === 0), expected.infeasible ?? []);
    if (expected.labels) assert.deepEqual(best.columns.map((j) => problem.columnLabels[j]), expected.labels);
  });
}
