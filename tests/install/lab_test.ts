import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { assert } from "../support/assert.ts";
import { temporaryFolder } from "../support/notebooks.ts";
import { attempt } from "./support.ts";

const LAB = ["run", "-A", fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url)), "lab"];

/** Reads the log until JupyterLab says where it is. */
async function addressIn(stream) {
  let log = "";
  for await (const bytes of stream.values({ preventCancel: true })) {
    const found = (log += new TextDecoder().decode(bytes)).match(/(http:\/\/127\.0\.0\.1:\d+)\/lab\?token=(\w+)\s/);
    if (found) return found.slice(1);
  }
  throw new Error(`JupyterLab did not start:\n${log}`);
}

Deno.test("coverlab lab serves the user's folder with the Deno kernel, until it is stopped", async () => {
  await using folder = await temporaryFolder();
  await Deno.writeTextFile(join(folder.path, "mine.csv"), "");
  const args = [...LAB, ".", "--no-browser", "--port", "0"];
  await using lab = new Deno.Command(Deno.execPath(), { args, cwd: folder.path, stdin: "null", stderr: "piped" })
    .spawn();
  const [origin, token] = await addressIn(lab.stderr);
  const get = async (path) => (await fetch(`${origin}/api/${path}?token=${token}`)).json();
  assert.deepEqual((await get("contents")).content.map(({ name }) => name), ["mine.csv"]);
  assert.equal((await get("kernelspecs")).kernelspecs.deno.spec.argv[0], Deno.execPath());
  lab.kill("SIGINT");
  await Array.fromAsync(lab.stderr);
  assert.equal((await lab.status).code, 0);
  await assert.rejects(get("contents"));
});

Deno.test("coverlab lab names a missing folder or a bad port", async () => {
  await using folder = await temporaryFolder();
  const complaint = async (...args) => (await attempt(Deno.execPath(), [...LAB, ...args], folder.path)).err;
  assert.match(await complaint("absent"), /Cannot open absent: there is no such folder/);
  assert.match(await complaint(".", "--port", "70000"), /--port.*70000/);
});
