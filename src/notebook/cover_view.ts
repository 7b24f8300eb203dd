import type { Cover } from "../problem/cover.ts";

/** A cover's display bundle. */
export function coverBundle(cover: Cover): Record<string, string> {
  return { "text/plain": `Cover: ${cover.cardinality} sets, cost ${cover.cost}` };
}
