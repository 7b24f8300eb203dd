import { existsSync } from "node:fs";
import { join } from "node:path";
import { runNotebook } from "../../src/cli/lab/run_notebook.ts";
import { assert } from "../support/assert.ts";
import { codeCells, runCells, temporaryFolder, textsOf, writeNotebook } from "../support/notebooks.ts";

const range = (length) => Array.from({ length }, (_, k) => k);

Deno.test("the executor keeps every output in its own cell", async () => {
  const cells = range(30).map((k) => `
    for (let n = 0; n < 10; n++) Deno.jupyter.display({ "text/plain": "${k}." + n }, { raw: true });
    await Deno.jupyter.display({ "text/plain": "x".repeat(${k} * 5000) + "." }, { raw: true });`);
  const outputs = await runCells([...cells, "for (let n = 0; n < 1000; n++) console.log(n)", "undefined"]);
  for (const k of range(30)) {
    assert.deepEqual(outputs[k], [...range(10).map((n) => `${k}.${n}`), `${"x".repeat(k * 5000)}.`]);
  }
  assert.deepEqual(outputs.slice(30), [[`${range(1000).join("\n")}\n`], []]);
});

Deno.test("a failing cell is named, and the notebook is left as it was", async () => {
  await using folder = await temporaryFolder();
  const path = await writeNotebook(folder.path, "fails.ipynb", ["1", `throw new RangeError("too far")`, "3"]);
  const before = await Deno.readTextFile(path), html = join(folder.path, "fails.html");
  await assert.rejects(runNotebook(path, { html }), /fails\.ipynb, cell 2, threw RangeError: too far/);
  assert.equal(await Deno.readTextFile(path), before);
  assert.ok(!existsSync(html));
});

Deno.test("a value that throws when shown fails the run, and a separate output holds what ran", async () => {
  await using folder = await temporaryFolder();
  const broken = `({ [Symbol.for("Jupyter.display")]() { throw new Error("no picture"); } })`;
  const path = await writeNotebook(folder.path, "a.ipynb", [`console.log("first")`, broken, `console.log("last")`]);
  const output = join(folder.path, "new", "b.ipynb");
  await assert.rejects(runNotebook(path, { output }), /cell 2, threw Error: no picture/);
  assert.deepEqual((await codeCells(output)).map(textsOf), [["first\n"], ["no picture"], []]);
});

Deno.test("what is not a notebook is refused", async () => {
  await using folder = await temporaryFolder();
  const path = join(folder.path, "a.ipynb");
  await assert.rejects(runNotebook(path), /a\.ipynb: there is no such file/);
  await assert.rejects(runNotebook(path, { html: path }), /would replace the notebook/);
  await Deno.writeTextFile(path, "a,b\n");
  await assert.rejects(runNotebook(path), /a\.ipynb is not a notebook/);
});
