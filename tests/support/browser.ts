import { chromium } from "npm:playwright-core@1.64.1";
import { startLab } from "../../src/cli/lab/jupyter.ts";
import { findProgram, testNeeding } from "./needs.ts";

const executablePath = Deno.env.get("COVERLAB_CHROMIUM") ??
  findProgram("chromium", "chromium-browser", "google-chrome");

export function testWithBrowser(name, fn) {
  testNeeding("Chromium on PATH or in COVERLAB_CHROMIUM", executablePath, name, fn);
}

/** A page for `await using` that reaches only loopback and files. `outside` lists what else it asked for. */
export async function openBrowser() {
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath, args });
  const page = await browser.newPage({ viewport: { width: 1300, height: 1400 } });
  page.setDefaultTimeout(60_000);
  const outside = [];
  page.on("request", (request) => {
    if (!/^(file:|data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url())) outside.push(request.url());
  });
  return { page, outside, [Symbol.asyncDispose]: () => browser.close() };
}

/** JupyterLab for `await using`, as the lab task starts it but on a free port and with its state in `folder`. */
export async function serveLab(folder, args = []) {
  const server = await startLab(folder, [
    "--no-browser",
    "--ServerApp.port=0",
    `--LabApp.user_settings_dir=${folder}/.settings`,
    `--LabApp.workspaces_dir=${folder}/.workspaces`,
    ...args,
  ], { stdin: "null", stdout: "null", stderr: "piped" });
  const address = Promise.withResolvers();
  let log = "";
  const ended = (async () => {
    for await (const text of server.stderr.pipeThrough(new TextDecoderStream())) {
      const found = (log += text).match(/(http:\/\/127\.0\.0\.1:\d+)\/lab\?token=(\w+)\s/);
      if (found) address.resolve(found);
    }
    address.reject(new Error(`JupyterLab did not start:\n${log}`));
  })();
  const [, origin, token] = await address.promise;
  return {
    origin,
    urlOf: (notebook) => `${origin}/lab/tree/${notebook}?token=${token}`,
    async [Symbol.asyncDispose]() {
      server.kill("SIGTERM");
      await Promise.all([server.status, ended]);
    },
  };
}
