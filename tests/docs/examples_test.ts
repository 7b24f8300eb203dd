import { readdirSync } from "node:fs";
import { join } from "node:path";
import { assert } from "../support/assert.ts";
import { temporaryFolder } from "../support/notebooks.ts";
import { copyWorkingTree } from "../support/working_tree.ts";

const DOCUMENTED = /^(README\.md|mod\.ts|docs[\\/].*\.md|src[\\/].*\.ts)$/;

/** The blocks that should run, counted apart from Deno, which passes over what it does not recognize. */
function countExamples(path) {
  return Deno.readTextFileSync(path).match(/^[ *>]*```(ts|typescript)(?! ignore)\b/gm)?.length ?? 0;
}

Deno.test("every example in the README, the manual and the JSDoc runs", async () => {
  // In a copy, examples can read the project's files by relative paths, and what they write is thrown away.
  await using copy = await temporaryFolder();
  copyWorkingTree(copy.path);
  const counts = readdirSync(copy.path, { recursive: true }).filter((file) => DOCUMENTED.test(file))
    .map((file) => ({ file, examples: countExamples(join(copy.path, file)) })).filter(({ examples }) => examples > 0);
  const { stdout, stderr, success } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--doc", "--no-check", "--parallel", ...counts.map(({ file }) => file)],
    cwd: copy.path,
    env: { NO_COLOR: "1" },
  }).output();
  const log = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("");
  assert.ok(success, log);
  const expected = counts.reduce((sum, { examples }) => sum + examples, 0);
  assert.match(log, new RegExp(`^ok \\| ${expected} passed`, "m"));
});
