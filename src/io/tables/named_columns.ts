// Finds the sets, the elements and the costs in a table of pairs or lists that has a header.

import { list, quote } from "../../core/checks.ts";
import { ambiguity, FormatError } from "../format_error.ts";
import type { FrameOptions } from "../options.ts";
import { isAmount } from "./costs.ts";
import { isNumbered } from "./header.ts";
import { holdsLists, isList } from "./list_cells.ts";
import type { Columns } from "./lists.ts";
import type { Table } from "./table.ts";
import {
  fold,
  isColumnNoun,
  isCount,
  isFractional,
  isIndexName,
  isNumeric,
  markOf,
  type Role,
  roleOf,
  toNumber,
} from "./words.ts";

interface Roles {
  readonly set?: number;
  readonly element: number;
  readonly cost?: number;
  /** The columns that have no role. */
  readonly spare: readonly number[];
  /** Only their order chose the sets and the elements. */
  readonly guessed: boolean;
  /** Only its place chose the column of elements. */
  readonly elementGuessed: boolean;
}

/** The error for a table in which not every row is a pair that counts. */
export function unfiltered(sign: string): FormatError {
  return new FormatError(`${sign}; filter the rows first, or name { set, element } to keep them all`, {
    option: "element",
  });
}

/** With both other columns named by options, a column is taken for the costs only if it is called just "cost". */
function findCost(table: Table, options: FrameOptions, free: readonly number[]): number | undefined {
  if (options.cost !== undefined) return table.find("cost", options.cost);
  const names = table.header!, exact = free.find((k) => fold(names[k]) === "cost");
  if (exact !== undefined || (options.set !== undefined && options.element !== undefined)) return exact;
  const [cost, rival] = free.filter((k) => roleOf(names[k]) === "cost");
  if (rival === undefined) return cost;
  const reading = (k: number): [string, unknown] => [`sets with costs in ${table.describe(k)}`, names[k]];
  throw ambiguity("cost", reading(cost), reading(rival));
}

/** Options come first, then telling names, then the order of the columns. */
function findRoles(table: Table, options: FrameOptions): Roles {
  const names = table.header!.slice(0, table.width), roles = names.map(roleOf);
  let set = table.find("set", options.set), element = table.find("element", options.element);
  const unused = names.map((_, k) => k).filter((k) => k !== set && k !== element && !(k > 1 && isIndexName(names[k])));
  const cost = findCost(table, options, unused);
  const free = (): number[] => unused.filter((k) => k !== set && k !== element && k !== cost && roles[k] !== "cost");
  const called = (role: Role): number | undefined => free().find((k) => roles[k] === role);
  element ??= called("element") ?? called("elements") ?? free().find((k) => table.sampleOf(k).some(isList));
  if (roles.includes("set") || roles.includes("weakSet")) element ??= called("weakElement");
  if (options.set !== false) set ??= called("set") ?? (element === undefined ? undefined : called("weakSet"));
  const elementGuessed = element === undefined, guessed = elementGuessed && set === undefined;
  if (options.set !== false && free().length > (element === undefined ? 1 : 0)) set ??= free()[0];
  element ??= free()[0];
  if (element === undefined) throw new FormatError(`it has no column of elements beside ${list(names)}`);
  return { set, element, cost, spare: free(), guessed, elementGuessed };
}

/** Whether each row lists its elements over several cells. */
function isSpread(table: Table, { set, element, spare, guessed }: Roles, options: FrameOptions): boolean {
  if (options.layout === "pairs") return false;
  const names = table.header!.slice(0, table.header!.findLastIndex((name) => name !== "") + 1);
  const oneRowEach = (): boolean => options.layout === "lists" || set === undefined || !table.repeats(set);
  if (element === names.length - 1) {
    return table.width > names.length && (options.layout === "lists" || roleOf(names[element]) !== "element") &&
      oneRowEach();
  }
  if (options.element !== undefined || spare.length === 0) return false;
  return (options.layout === "lists" && (guessed || !holdsLists(table, set, element))) ||
    (isNumbered(names.slice(element)) && oneRowEach());
}

/** In `test,file,line` the first two columns repeat, and it is the third that tells their rows apart. */
function checkFinerElements(table: Table, { set, element, spare }: Roles): void {
  const distinct = (...columns: number[]): number =>
    new Set(table.sample.map((row) => JSON.stringify(columns.map((k) => fold(row[k]))))).size;
  const pairs = distinct(set!, element);
  const rival = spare.find((k) => isColumnNoun(table.header![k]) && distinct(set!, element, k) > pairs);
  if (rival === undefined) return;
  const reading = (k: number): [string, unknown] => [`pairs with elements in ${table.describe(k)}`, table.header![k]];
  throw ambiguity("element", reading(element), reading(rival));
}

/** Whether column k holds yes and no, or counts of which some are 0. */
function saysWhichCount(table: Table, k: number): boolean {
  const cells = table.sampleOf(k), marks = cells.map(markOf);
  if (isCount(table.header![k]) && cells.some((cell) => toNumber(cell) === 0)) return true;
  return marks.every((mark) => mark && mark.kind !== "sign") && new Set(marks.map((mark) => mark!.one)).size === 2;
}

/** Before columns that no option named are ignored: could they change the problem? */
function checkSpare(table: Table, { set, element, cost, spare, guessed }: Roles, options: FrameOptions): void {
  const measured = (k: number): boolean => table.sampleOf(k).every(isNumeric) && table.sampleOf(k).some(isFractional);
  // The first two columns are a poor guess if they hold measurements, or if the first merely numbers the rows.
  if (guessed && !options.layout && (measured(set!) || measured(element) || (table.rows > 1 && !table.repeats(set!)))) {
    const onlyCosts = spare.length === 1 && !table.sampleOf(element).some(isNumeric) &&
      table.sampleOf(spare[0]).every(isAmount);
    const cause = `its header does not say which of ${list(table.header!, 12)} hold the sets and the elements; name ` +
      `them with { set, element }, or pass { layout: "lists" } if each row is one set`;
    if (!onlyCosts) throw new FormatError(cause, { option: "set" });
  }
  for (const k of spare) {
    if (saysWhichCount(table, k)) throw unfiltered(`${table.describe(k)} may say which pairs count`);
    const cells = table.sampleOf(k);
    // A third column of numbers, one for each set, may be costs under any name.
    if (spare.length > 1 || cost !== undefined || options.cost !== undefined || !cells.every(isAmount)) continue;
    if (cells.every((cell) => toNumber(cell) === 1) || !table.dependsOn(k, set!)) continue;
    throw ambiguity("cost", [`sets with costs in ${table.describe(k)}`, table.header![k]], [
      "sets of equal cost",
      false,
    ]);
  }
}

export function namedColumns(table: Table, options: FrameOptions): Columns {
  const roles = findRoles(table, options), { set, element, cost, spare } = roles;
  const spread = isSpread(table, roles, options);
  const lists = options.layout ? options.layout === "lists" : spread || holdsLists(table, set, element);
  if (!lists && set === undefined) {
    const cause = `it has only one column, ${quote(table.header![element])}; pairs need two`;
    throw new FormatError(cause, { option: "separator" });
  }
  const named = options.set !== undefined && options.element !== undefined;
  if (!lists && !named && spare.length > 0) checkSpare(table, roles, options);
  if (!lists && roles.elementGuessed) checkFinerElements(table, roles);
  const note = spare.length > 0 && !spread ? `ignored ${list(spare.map((k) => table.header![k]), 6)}` : undefined;
  return { table: table.with({}, note), layout: lists ? "lists" : "pairs", set, element, cost, spread };
}
