import { quote } from "../../core/checks.ts";
import type { Label } from "../../core/errors.ts";
import { IntList } from "../../core/int_list.ts";
import { fromPairs } from "../../core/matrix.ts";
import type { ProblemData } from "../../problem/problem.ts";
import { checkShape } from "../limits.ts";
import type { FrameOptions } from "../options.ts";
import { CostCells } from "./costs.ts";
import { unguard } from "./formula_guard.ts";
import { EMPTY } from "./grid.ts";
import { isLabel, notALabel, type Side, sortWhole } from "./order.ts";
import type { Table } from "./table.ts";
import { isOwnHeader } from "./words.ts";

/** The positions of the columns of a table of pairs. */
export interface PairColumns {
  readonly set: number;
  readonly element: number;
  readonly cost?: number;
}

/** Numbers the values of one column as they first appear. */
class Column {
  /** For each id of the grid, its index plus 1. */
  readonly indexOf: Int32Array;
  readonly ids = new IntList();
  /** The index in each pair. */
  readonly indices: Int32Array;
  /** How many values first appeared alone in their row. */
  alone: number = 0;

  constructor(readonly table: Table, readonly k: number) {
    this.indexOf = new Int32Array(table.grid.size);
    this.indices = new Int32Array(table.rows);
  }

  add(id: number, alone: boolean): number {
    this.ids.push(id);
    if (alone) this.alone++;
    return this.indexOf[id] = this.ids.length;
  }

  labels(): Label[] {
    const { table, k } = this, ids = this.ids.view(), values = table.grid.values(ids);
    const bad = values.findIndex((value) => !isLabel(value));
    if (bad >= 0) {
      let r = 0;
      while (table.id(r, k) !== ids[bad]) r++;
      throw table.error(r, notALabel(values[bad], table.describe(k)));
    }
    // Only a file with the header that `save` writes can hold its guards.
    const saved = table.grid.separator && isOwnHeader(table.header);
    if (!saved || !values.some((value) => unguard(value as string) !== value)) return values as Label[];
    const labels = (values as string[]).map(unguard);
    return new Set(labels).size === labels.length ? labels : values as Label[];
  }

  /** Labels that were all listed alone keep that order, even if they are numbers. */
  ordered(side: Side): Side {
    return this.alone === this.ids.length ? side : sortWhole(side);
  }
}

function checkLength(table: Table, r: number, needed: number, width: number): void {
  const length = table.length(r);
  if (length >= needed && table.filled(r) <= width) return;
  const advice = length < needed ? "" : `; quote a label that holds the separator, or pass { layout: "lists" }`;
  throw table.error(r, `expected ${width} cells but found ${length}${advice}`, advice ? "layout" : undefined);
}

/**
 * A row without a set lists an element ahead of the pairs, or one that nothing covers. Among the pairs, for an element
 * that has a set, it more likely means "the same set as above", which we do not guess.
 */
function checkLoneElements(table: Table, elements: Column, loneRows: readonly number[], pairs: number): void {
  if (loneRows.length === 0) return;
  const covered = new Uint8Array(elements.ids.length);
  for (let p = 0; p < pairs; p++) covered[elements.indices[p]] = 1;
  const r = loneRows.find((r) => covered[elements.indexOf[table.id(r, elements.k)] - 1]);
  if (r === undefined) return;
  const element = quote(table.value(r, elements.k));
  throw table.error(r, `the element ${element} has no set in this row; fill the set in, or remove the row`);
}

/** Fills both columns and the costs, and returns the number of pairs. */
function collect(table: Table, sets: Column, elements: Column, cost?: { k: number; cells: CostCells }): number {
  const { start, cells, separator } = table.grid, { top, left } = table.view;
  const needed = Math.max(sets.k, elements.k) + 1;
  const width = Math.max(table.header?.length ?? table.filled(0), needed, (cost?.k ?? 0) + 1);
  // Files that were joined end to end repeat their header.
  const [setName, elementName] = table.header && separator
    ? [sets.k, elements.k].map((k) => table.id(-1, k))
    : [-1, -1];
  const loneRows: number[] = [];
  let pairs = 0;
  for (let r = 0; r < table.rows; r++) {
    const p = start[top + r] + left, length = start[top + r + 1] - p;
    if (length < needed || length > width) checkLength(table, r, needed, width);
    const set = cells[p + sets.k], element = cells[p + elements.k];
    if (set === setName && element === elementName) continue;
    const j = set === EMPTY ? 0 : sets.indexOf[set] || sets.add(set, element === EMPTY);
    const i = element === EMPTY ? 0 : elements.indexOf[element] || elements.add(element, set === EMPTY);
    if (cost && j > 0) cost.cells.add(j - 1, cost.k < length ? cells[p + cost.k] : EMPTY, r);
    if (i > 0 && j > 0) {
      sets.indices[pairs] = j - 1;
      elements.indices[pairs++] = i - 1;
    } else if (i > 0 && pairs > 0 && !table.grid.named) loneRows.push(r);
  }
  checkLoneElements(table, elements, loneRows, pairs);
  return pairs;
}

/** A set and an element a row. A set alone in its row is empty so far, and an element alone is uncovered so far. */
export function readPairs(table: Table, columns: PairColumns, options: FrameOptions): Omit<ProblemData, "origin"> {
  const sets = new Column(table, columns.set), elements = new Column(table, columns.element);
  const cost = columns.cost === undefined ? undefined : { k: columns.cost, cells: new CostCells(table) };
  const pairs = table.rows === 0 ? 0 : collect(table, sets, elements, cost);
  checkShape(elements.ids.length, sets.ids.length, pairs);
  const labels = sets.labels(), costs = cost?.cells.resolve((j) => labels[j], options);
  return joinSides(
    sets.ordered({ labels, costs, indices: sets.indices.subarray(0, pairs) }),
    elements.ordered({ labels: elements.labels(), indices: elements.indices.subarray(0, pairs) }),
  );
}

/** The problem in which the p-th index of `sets` covers the p-th index of `elements`. */
export function joinSides(sets: Side, elements: Side): Omit<ProblemData, "origin"> {
  const shape = { rows: elements.labels.length, columns: sets.labels.length, costs: sets.costs };
  return {
    matrix: fromPairs(elements.indices, sets.indices, shape),
    rowLabels: elements.labels,
    columnLabels: sets.labels,
  };
}
