import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The folder of public instances, which the repository does not hold. */
export const instances = Deno.env.get("COVERLAB_INSTANCES") ??
  fileURLToPath(new URL("../../../shared/instances", import.meta.url));

/** The first of these programs on PATH. */
export function findProgram(...names) {
  const folders = (Deno.env.get("PATH") ?? "").split(Deno.build.os === "windows" ? ";" : ":");
  return names.flatMap((name) => folders.map((folder) => `${folder}/${name}`)).find((path) => existsSync(path));
}

/** A test that needs `what`. Without it the test says why it is skipped, and in CI it fails. */
export function testNeeding(what, present, name, fn) {
  if (present) Deno.test(name, fn);
  else if (Deno.env.get("CI")) Deno.test(name, () => Promise.reject(new Error(`CI must provide ${what}`)));
  else Deno.test({ name: `${name} (skipped: needs ${what})`, ignore: true, fn });
}

export function testWithInstances(name, fn) {
  testNeeding("the public instances in COVERLAB_INSTANCES", existsSync(instances), name, fn);
}
