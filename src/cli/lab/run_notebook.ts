import { resolve } from "node:path";
import { checkNumber, checkOptions } from "../../core/checks.ts";
import { EXECUTOR } from "./executor.ts";
import { setUpJupyter } from "./jupyter.ts";
import { LabError } from "./python.ts";

/** The options of {@link runNotebook}. */
export interface RunNotebookOptions {
  /** Where the executed notebook goes. By default it replaces the original, but only if every cell succeeds. */
  output?: string;
  /** Where to write an HTML report too. */
  html?: string;
  /** The seconds that one cell may take; no limit by default. */
  timeLimit?: number;
}

/** Executes a notebook in the Deno kernel, from its own folder, and keeps every output. A failing cell throws. */
export async function runNotebook(path: string, options: RunNotebookOptions = {}): Promise<void> {
  checkOptions("runNotebook", options, ["output", "html", "timeLimit"]);
  const timeLimit = checkNumber("timeLimit", options.timeLimit ?? Infinity, 0);
  const plan = {
    path: resolve(path),
    output: resolve(options.output ?? path),
    html: options.html === undefined ? null : resolve(options.html),
    timeout: timeLimit === Infinity ? null : Math.max(1, Math.ceil(timeLimit)),
  };
  if (plan.html === plan.path || plan.html === plan.output) {
    throw new LabError(`The report ${options.html} would replace the notebook; give it another name`);
  }
  const file = await Deno.stat(path).catch(() => undefined);
  if (!file?.isFile) throw new LabError(`Cannot run ${path}: ${file ? "it is a folder" : "there is no such file"}`);

  const { python, env } = await setUpJupyter();
  const args = ["-I", "-X", "utf8", "-c", EXECUTOR, JSON.stringify(plan)];
  const { success, stdout, stderr } = await new Deno.Command(python, { args, env, stdin: "null" }).output();
  if (success) return;
  const [explanation, log] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
  throw new LabError(explanation || `Jupyter could not run ${path}:\n${log}`);
}
