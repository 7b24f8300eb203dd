import * as cl from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { displayOf, MARKUP_LABELS } from "../support/display.ts";
import { temporaryFolder } from "../support/notebooks.ts";

const shops = cl.fromSets({ A: [1, 2, 3], B: [4, 5, 6], C: [1, 2, 4, 5] }, { costs: [2, 3, 4] });
const coverText = (data) =>
  displayOf(new cl.Cover(shops, { columns: [0, 1], lowerBound: 0, optimal: false, seconds: 0.25, ...data })).text;

Deno.test("a problem shows its shape, density, costs and sets", () => {
  assert.equal(
    displayOf(shops).text,
    `Problem: 6 elements (rows) × 3 sets (columns)
Density: 55.6% (10 ones)
Costs: from 2 to 4

set  cost  size  elements
---------------------------
A       2     3  1, 2, 3
B       3     3  4, 5, 6
C       4     4  1, 2, 4, 5`,
  );
});

Deno.test("a problem says how it was read", async () => {
  await using folder = await temporaryFolder();
  await Deno.writeTextFile(`${folder.path}/tiny.hgr`, "p hs 3 2\n1 2\n2 3\n");
  const { text } = displayOf(await cl.load(`${folder.path}/tiny.hgr`));
  assert.match(text, /\nRead as: hgr, from .*tiny\.hgr.*\nSets: .+\nElements: .+\n/);
});

Deno.test("a problem names its uncoverable elements", () => {
  const { text, html } = displayOf(cl.fromSets({ A: ["x"] }, { universe: ["x", "y", "Oslo, Norway"] }));
  assert.match(text, /No cover exists\. No set covers 2 elements: y, "Oslo, Norway"\n/);
  assert.match(html, /No set covers 2 elements/);
});

Deno.test("large problems and covers are cut short, and say so", () => {
  const problem = cl.fromSets(Array.from({ length: 5000 }, (_, j) => [`${j} `.repeat(j === 0 ? 9000 : 1)]));
  const shown = [problem, cl.bestFit(problem)].map(displayOf);
  assert.match(shown[0].html, /….*Showing the first 6 of 5,000 sets/);
  assert.match(shown[1].html, /59 and 4,940 more/);
  for (const { html } of shown) assert.ok(html.length < 4000);
});

Deno.test("a cover says what is proved, and no more", () => {
  assert.equal(
    coverText({ optimal: true }),
    "Cover: 2 sets, cost 5, proved optimal\nSets: A, B\nCovers: every element (6)\nLower bound: 5\nTime: 250 ms",
  );
  assert.match(coverText({ lowerBound: 4 }), /not proved optimal[^]*bound: 4, so the cost is at most 25% above/);
  assert.match(coverText({}), /Lower bound: none found/);
  assert.match(coverText({ interrupted: true }), /\nThe search was interrupted/);
});

Deno.test("partial covers show their own objective and bound", () => {
  const partial = { covered: 3, coveredWeight: 7.5, weights: new Float64Array(6).fill(2.5) };
  assert.match(
    coverText({ columns: [0], partial }),
    /^Partial cover: 1 set,[^]*7\.5 of 15 \(50%\)\n.*3 of 6 elements \(50%\)\n/,
  );
  const most = coverText({ columns: [0], partial: { ...partial, upperBound: 9 } });
  assert.match(most, /^Maximum coverage[^]*Upper bound: 9 covered, .* at most 1\.5 more/);
  assert.doesNotMatch(most, /Lower bound/);
});

Deno.test("labels stay text, and control characters are spelled out", () => {
  const problem = cl.fromSets(new Map([...MARKUP_LABELS, "\x1b[2J\n"].map((label) => [label, [label]])));
  for (const { text, html } of [problem, cl.bestFit(problem)].map(displayOf)) {
    for (const label of [...MARKUP_LABELS, "\\u001b[2J\\n"]) assert.ok(text.includes(label), label);
    assert.ok(html.includes("&lt;b&gt;bold&lt;/b&gt;") && html.includes("50%_&amp;\\x") && !html.includes("<b>bold"));
  }
});
