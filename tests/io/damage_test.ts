import { gzipSync } from "node:zlib";
import { FormatError } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { loadContent } from "./support.ts";

const read = (path) => Deno.readFileSync(new URL(path, import.meta.url));
const encode = (text) => new TextEncoder().encode(text);
const texts = [
  ...[...Deno.readDirSync(new URL("inputs", import.meta.url))].map(({ name }) => name).sort()
    .filter((name) => /\.(csv|txt|hgr)$/.test(name)).map((name) => read(`inputs/${name}`)),
  ...[
    "2 3\n2 3 4\n2\n1 2\n2\n2 3\n",
    "2 3\n2 1 1\n3 2 1 2\n4 1 2\n",
    "4 2\n1 2 3\n2 3 4\n",
    "c graph\np ds 3 2\n1 2\n2 3\n",
    "p hs 3 2\n1 2\n2 3\n",
    "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1.5\n2 1 1\n",
    "%%MatrixMarket matrix array integer general\n2 2\n1\n0\n1\n1\n",
    "U = {1, 2}\nA = {1}\nB = {2}\n",
    "A = [1 0; 0 1];",
    '# made\nname,cost,elements\nA,2,"p, q"\nB,3,q\n',
    "shop,cost,p,q,Total\nA,2,1,0,1\nB,3,1,1,2\n",
    '[{"set":"A","element":[1,2]},{"set":"B","element":[2]}]',
    '{"sets":{"A":[1]},"costs":[2],"universe":[1]}',
    '{"columns":["a","b"],"index":[0],"data":[[1,0]]}',
    '{"A":{"p":1},"B":{"p":0}}',
  ].map(encode),
  gzipSync("set,element\nA,p\n"),
];

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 2 }),
  fc.constantFrom(...'\n\n,,; \t"0129-.#:[]{}x', "", "null", "99999999999", "1e999", "cost", "set").map(encode),
);
const edits = fc.array(fc.tuple(fc.nat(1 << 16), fc.oneof(fc.nat(2), fc.nat(200)), insertion), {
  minLength: 1,
  maxLength: 4,
});
const column = fc.constantFrom(0, 1, 2, "set", "A", "cost");
const options = fc.option(
  fc.record({
    layout: fc.constantFrom("matrix", "pairs", "lists"),
    set: fc.oneof(column, fc.constant(false)),
    element: column,
    cost: fc.oneof(column, fc.constant(false)),
    header: fc.boolean(),
    transpose: fc.boolean(),
    format: fc.constantFrom("csv", "json", "orlib", "rail", "steiner", "hgr", "gr", "mtx", "fimi"),
  }).chain((all) => fc.subarray(Object.entries(all), { maxLength: 3 })).map(Object.fromEntries),
  { nil: {}, freq: 2 },
);

function spliced(bytes, edits) {
  return edits.reduce((bytes, [place, cut, inserted]) => {
    const at = place % (bytes.length + 1);
    return Uint8Array.from([...bytes.subarray(0, at), ...inserted, ...bytes.subarray(at + cut)]);
  }, bytes);
}

async function assertValidOrRefused(bytes, options) {
  const problem = await loadContent(bytes, options).catch((error) => error);
  if (problem instanceof FormatError) return;
  if (problem instanceof Error) throw new Error(JSON.stringify(new TextDecoder().decode(bytes)), { cause: problem });
  const { rows, columns, ones, rowLabels, columnLabels, costs } = problem;
  const isLabel = (label) => typeof label === "string" || Number.isFinite(label);
  assert.deepEqual([new Set(rowLabels.filter(isLabel)).size, new Set(columnLabels.filter(isLabel)).size], [
    rows,
    columns,
  ]);
  assert.equal(costs.filter((cost) => cost >= 0 && cost < Infinity).length, columns);
  const cells = costs.flatMap((_, j) => problem.column(j).filter((i) => problem.row(i).includes(j)));
  assert.equal(cells.length, ones);
}

Deno.test("damaged text gives a valid problem or a FormatError, under any options", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...texts),
      edits,
      options,
      (bytes, edits, options) => assertValidOrRefused(spliced(bytes, edits), options),
    ),
    { numRuns: 2000 },
  );
});

for (const [name, numRuns] of [["openpyxl.xlsx", 60], ["pandas_matrix.parquet", 4], ["pandas_lists.feather", 4]]) {
  Deno.test(`a damaged ${name} gives a valid problem or a FormatError`, async () => {
    const bytes = read(`made/${name}`),
      changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(
        changes,
        (changes) => assertValidOrRefused(changes.reduce((bytes, [at, byte]) => bytes.with(at, byte), bytes), {}),
      ),
      { numRuns },
    );
  });
}

Deno.test("damage that makes Polars abort its process is a FormatError", async () => {
  await assert.rejects(loadContent(read("made/aborts_polars.parquet")), { name: "FormatError", message: /damaged/ });
});

Deno.test("long runs of one thing end in a problem or a FormatError", async () => {
  for (const start of ["", "A: 1", "set,element,cost\nA,p,"]) {
    for (const piece of ["\n", " ", "1", "'a ", '"', "[", "c "]) {
      await assertValidOrRefused(encode(`${start}${piece.repeat(20_000)}z`));
    }
  }
});
