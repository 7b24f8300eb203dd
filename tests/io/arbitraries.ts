import { fromSets } from "../../mod.ts";
import { fc } from "../support/property.ts";

const AWKWARD = [
  ...["set", "element", "cost", "Cost", "price", "elements", "id", "row", "'set", "x", "yes", "NA", "0", "1", "007"],
  ...["", " ", "'", "''", "=1+1", "'=a", "-5", "@a", "# a", "% a", "a: b", "{1}", "[a]", "1,5", "a\n\nb", "\ufeffa"],
  ...["---", "sep=;", "p hs 1 1", "Köln", "Юг", "a\u00a0", "*", "^a$", "a\n# b", "a\n---\n", "1 2", "a;b"],
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: fc.constantFrom(..."ab1 ,;\t\"'\r\n=#:|-"), maxLength: 5 }),
  fc.string({ unit: "grapheme", maxLength: 3 }),
);
const labels = fc.oneof(
  ...[text, fc.nat(9), fc.nat(9).map(String), fc.oneof(text, fc.integer({ min: -3, max: 9 }).map((n) => n / 2))]
    .map((label) => fc.uniqueArray(label, { maxLength: 5, selector: String })),
  fc.nat(5).map((length) => Array.from({ length }, (_, k) => k)),
);
const cost = fc.oneof(fc.nat(3), fc.constantFrom(1.25, 1.125, 1e-7, 1e21, 0.1 + 0.2, 1250));

/** Small problems with awkward labels in any order, empty sets and uncoverable elements. */
export const problems = fc.tuple(labels, labels).chain(([universe, names]) => {
  const forEachSet = (arbitrary) => fc.array(arbitrary, { minLength: names.length, maxLength: names.length });
  return fc.tuple(forEachSet(fc.subarray(universe)), fc.option(forEachSet(cost), { nil: undefined, freq: 2 }))
    .map(([sets, costs]) => fromSets(new Map(names.map((name, j) => [name, sets[j]])), { universe, costs }));
});
