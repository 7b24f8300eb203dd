// Decides which of a frame's values go where in a table, and which of them compete for the bold.

import { list, quote } from "../core/checks.ts";
import type { Series } from "../deps/polars.ts";
import { counted, number } from "./format.ts";

/** A frame's columns by name. In a Polars frame itself, a column called "columns" or "height" hides that property. */
export type Columns = ReadonlyMap<string, Series>;

/** Which end of a row is the best. */
export type Best = "min" | "max" | false;

/** A column of a table, before its values become text. */
export interface Field {
  readonly name: string;
  readonly values: readonly unknown[];
  /** The values that rest on fewer runs than their rivals', and so cannot be the best. */
  readonly incomplete?: readonly boolean[];
}

/** Fields that measure one thing: they share a number format, and compete when `best` is set. */
export interface Block {
  readonly title?: string;
  readonly fields: readonly Field[];
  readonly best: Best;
  /** Significant digits. */
  readonly digits: number;
  /** It names the rows, so a request for fixed decimals does not round it. */
  readonly key?: boolean;
}

export interface Layout {
  readonly blocks: readonly Block[];
  readonly notes: readonly string[];
}

const SHAPE = ["rows", "columns", "density"];
/** The columns of runs and summaries that say what was run. */
const KEYS = ["instance", ...SHAPE, "emptyRows", "timeLimit", "iterations", "experimentSeed", "repeat"];
/** The library's measures, with their best ends. */
const MEASURES = new Map<string, { title: string; best: Best }>([
  ["cardinality", { title: "Cardinality", best: "min" }],
  ["cost", { title: "Cost", best: "min" }],
  ["seconds", { title: "Time, s", best: "min" }],
  ["gap", { title: "Gap, %", best: "min" }],
  ["lowerBound", { title: "Lower bound", best: "max" }],
  ["proved", { title: "Proved optimal", best: "max" }],
  ["runs", { title: "Runs", best: false }],
  ["failed", { title: "Failed runs", best: false }],
]);
const BUILT_IN_ALGORITHM = /^((NFD?|BF|BFW_Min)(\+\w+)*|solve|exact)$/;

export function isNumeric({ values }: Field): boolean {
  return values.every((value) => value === null || typeof value === "number" || typeof value === "bigint");
}

export function heightOf(frame: Columns): number {
  return frame.values().next().value?.length ?? 0;
}

/** `frame`'s column, or an error that lists the columns it has. */
function fieldOf(frame: Columns, name: string): Field {
  if (!frame.has(name)) {
    throw new RangeError(`table needs the column ${quote(name)}; the frame has ${list([...frame.keys()], 30)}`);
  }
  return { name, values: Array.from(frame.get(name)!.toArray(), (value) => value ?? null) };
}

/** The values of a column that the frame need not have. */
function valuesOf(frame: Columns, name: string): readonly unknown[] {
  return frame.has(name) ? fieldOf(frame, name).values : [];
}

function keyBlock(field: Field): Block {
  return { fields: [field], best: false, digits: 6, key: true };
}

function isKey(name: string): boolean {
  return KEYS.includes(name) || name === "seed";
}

/** A frame as it stands. Its numbers compete only on request, or where its columns are evidently algorithms. */
export function plainLayout(frame: Columns, by: readonly string[] | undefined, best: Best | undefined): Layout {
  const names = [...frame.keys()], fields = names.map((name) => fieldOf(frame, name));
  const named = by?.map((name) => fieldOf(frame, name).name) ?? names.filter(isKey);
  const keys = by || named.length > 0 || BUILT_IN_ALGORITHM.test(names[0]) ? named : names.slice(0, 1);
  const rivals = fields.filter((field) => !keys.includes(field.name) && isNumeric(field));
  const mixed = names.some((name) => name === "algorithm" || name === "ones" || MEASURES.has(name));
  best ??= !mixed && (named.length > 0 || names.some((name) => BUILT_IN_ALGORITHM.test(name))) && "min";
  const blocks = fields.flatMap((field): Block | Block[] => {
    if (keys.includes(field.name)) return keyBlock(field);
    if (!best || !rivals.includes(field)) return { fields: [field], best: false, digits: 4 };
    return field === rivals[0] ? { fields: rivals, best, digits: 4 } : [];
  });
  return { blocks, notes: [] };
}

/** For each row of the frame, the index of the first row that agrees with it on all the `fields`. */
function firstAlike(fields: readonly Field[], height: number): number[] {
  const seen = new Map<string, number>();
  return Array.from({ length: height }, (_, i) => {
    const key = JSON.stringify(fields.map(({ values }) => String(values[i])));
    if (!seen.has(key)) seen.set(key, i);
    return seen.get(key)!;
  });
}

/** The fewest columns that name the rows well: a grid's varying axes, or the instances' names. */
function chooseKeys(frame: Columns): { keys: Field[]; notes: string[] } {
  const present = KEYS.filter((name) => frame.has(name)).map((name) => fieldOf(frame, name));
  const named = (name: string) => present.filter((field) => field.name === name);
  const distinct = (fields: Field[]) => new Set(firstAlike(fields, heightOf(frame))).size;
  const [instance, rows, columns] = ["instance", "rows", "columns"].map((name) => named(name)[0]?.values);
  const shape = SHAPE.flatMap(named);
  // A grid point's name only repeats its shape.
  const grid = !instance || instance.every((name, i) => String(name).startsWith(`${rows?.[i]}x${columns?.[i]}`)) &&
      distinct(shape) === distinct([...shape, ...named("instance")]);
  const varying = shape.filter((field) => distinct([field]) > 1);
  const keys = !grid ? named("instance") : varying.length > 0 ? varying : shape;
  for (const field of present) if (distinct([...keys, field]) > distinct(keys)) keys.push(field);
  const fixed = shape.filter((field) => grid && !keys.includes(field))
    .map(({ name, values: [value] }) => `${name} ${number(Number(value), 6)}`);
  return { keys, notes: fixed.length > 0 ? [`Throughout: ${fixed.join(", ")}.`] : [] };
}

/** For each algorithm, the frame's row that belongs in each of the table's `lines`. */
function placeRows(frame: Columns, keys: readonly Field[]): { lines: number[]; places: Map<string, number[]> } {
  const first = firstAlike(keys, heightOf(frame)), lines = [...new Set(first)];
  const lineOf = new Map(lines.map((i, line) => [i, line])), places = new Map<string, number[]>();
  fieldOf(frame, "algorithm").values.map(String).forEach((algorithm, i) => {
    if (!places.has(algorithm)) places.set(algorithm, lines.map(() => -1));
    const place = places.get(algorithm)!, line = lineOf.get(first[i])!;
    if (place[line] >= 0) {
      const where = keys.map(({ name, values }) => ` ${name} ${quote(values[i])}`).join(",");
      throw new RangeError(
        `table found several values for ${quote(algorithm)}${where && ` at${where}`}. ` +
          `Pass summarize(runs), or name the columns that tell them apart in the option "by"`,
      );
    }
    place[line] = i;
  });
  return { lines, places };
}

/** Readers take a column called "exact" for the optimum, which it is not when a limit ended the search. */
function unprovedNotes(frame: Columns): string[] {
  const [algorithm, runs, proved] = ["algorithm", "runs", "proved"].map((name) => valuesOf(frame, name));
  const open = proved.reduce<number>(
    (sum, count, i) => algorithm[i] === "exact" ? sum + Number(runs[i]) - Number(count) : sum,
    0,
  );
  return open > 0 ? [`exact ended without a proof in ${counted(open, "run")}.`] : [];
}

/** A long frame turned wide: a row for each value of `by`, and for each measure a column an algorithm. */
export function pivotLayout(
  frame: Columns,
  { measures, by, best }: { measures: readonly string[]; by?: readonly string[]; best?: Best },
): Layout {
  const { keys, notes } = by ? { keys: by.map((name) => fieldOf(frame, name)), notes: [] } : chooseKeys(frame);
  const { lines, places } = placeRows(frame, keys);
  const [runs, failed, error] = ["runs", "failed", "error"].map((name) => valuesOf(frame, name));
  const mostRuns = lines.map((_, line) => Math.max(...[...places.values()].map((at) => Number(runs[at[line]] ?? 0))));
  const incomplete = (i: number, line: number) =>
    Number(failed[i]) > 0 || Boolean(error[i]) || Number(runs[i]) < mostRuns[line];
  const blocks = measures.map((measure): Block => {
    const { values } = fieldOf(frame, measure), known = MEASURES.get(measure);
    const brief = measure === "seconds" && values.every((value) => Number(value) < 1);
    const shown = brief ? values.map((value) => value === null ? null : 1000 * Number(value)) : values;
    return {
      title: brief ? "Time, ms" : known?.title ?? measure,
      fields: Array.from(places, ([name, at]) => (
        { name, values: at.map((i) => shown[i] ?? null), incomplete: at.map(incomplete) }
      )),
      best: best ?? known?.best ?? (!isKey(measure) && !measure.endsWith("Margin") && "min"),
      digits: measure === "seconds" || measure === "gap" ? 3 : 4,
    };
  });
  const keyBlocks = keys.map(({ name, values }) => keyBlock({ name, values: lines.map((i) => values[i]) }));
  return { blocks: [...keyBlocks, ...blocks], notes: [...notes, ...unprovedNotes(frame)] };
}
