import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { quote } from "../core/checks.ts";

export function isRemote(location: string | URL): boolean {
  return /^https?:\/\//i.test(String(location));
}

/** The absolute path of a user's path or file URL. */
export function checkPath(name: string, location: unknown): string {
  if (!(location instanceof URL || typeof location === "string") || location === "" || isRemote(location)) {
    throw new TypeError(`${name} must be a path, but got ${quote(location)}`);
  }
  return /^file:/i.test(String(location)) ? fileURLToPath(location) : resolve(String(location));
}

/** The result of `read`, or undefined if the file that it needs does not exist. */
export function ifFound<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}
