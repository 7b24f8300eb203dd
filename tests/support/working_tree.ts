import { cpSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

const MADE = /^(\.git|\.venv|out|node_modules|.*\.tgz)$/;

/** Copies the checkout as it stands, uncommitted changes included, without what tasks have made in it. */
export function copyWorkingTree(target) {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  cpSync(root, target, { recursive: true, filter: (path) => path === root || !MADE.test(basename(path)) });
}
