// The order of labels in pairs and lists: as they first appear, or ascending if all are whole numbers.

import { quote } from "../../core/checks.ts";
import type { Label } from "../../core/errors.ts";

/** Whether all labels are whole numbers, or text that writes one in the plain way. */
export function allWhole(labels: readonly Label[]): boolean {
  return labels.every((label) =>
    typeof label === "number" ? Number.isSafeInteger(label) : /^(0|-?[1-9]\d{0,14})$/.test(label)
  );
}

export function isAscending(labels: readonly Label[]): boolean {
  return labels.every((label, k) => k === 0 || +labels[k - 1] <= +label);
}

/** The places of whole numbers, sorted by their values. */
function ascendingOrder(values: Float64Array): Int32Array {
  const order = new Int32Array(values.length);
  let low = Infinity, high = -Infinity;
  for (let k = 0; k < values.length; k++) {
    low = Math.min(low, values[k]);
    high = Math.max(high, values[k]);
  }
  // Ids are usually dense, and a slot for each is many times faster than comparing.
  if (high - low < 8 * values.length) {
    const slots = new Int32Array(high - low + 1);
    for (let k = 0; k < values.length; k++) slots[values[k] - low] = k + 1;
    let size = 0;
    for (let s = 0; s < slots.length; s++) if (slots[s] > 0) order[size++] = slots[s] - 1;
    if (size === values.length) return order; // Otherwise 7 and "7" shared a slot.
  }
  return order.map((_, k) => k).sort((a, b) => values[a] - values[b]);
}

/** One side of a problem as it was met: its labels, the index of the label in each pair, and the sets' costs. */
export interface Side {
  readonly labels: Label[];
  readonly indices: Int32Array;
  readonly costs?: Float64Array;
}

/** Sorts a side whose labels are all whole numbers, rewriting its indices in place. */
export function sortWhole(side: Side): Side {
  const { labels, indices, costs } = side;
  if (!allWhole(labels) || isAscending(labels)) return side;
  const values = new Float64Array(labels.length), rank = new Int32Array(labels.length);
  for (let k = 0; k < labels.length; k++) values[k] = +labels[k];
  const order = ascendingOrder(values), sorted = new Array<Label>(labels.length);
  for (let k = 0; k < order.length; k++) {
    rank[order[k]] = k;
    sorted[k] = labels[order[k]];
  }
  for (let p = 0; p < indices.length; p++) indices[p] = rank[indices[p]];
  return { labels: sorted, indices, costs: costs?.map((_, k) => costs[order[k]]) };
}

export function isLabel(value: unknown): value is Label {
  return typeof value === "string" || Number.isFinite(value);
}

export function notALabel(value: unknown, where: string): string {
  return `expected text or a finite number in ${where} but found ${quote(value)}`;
}
