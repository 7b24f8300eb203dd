import { unzipSync, zipSync } from "npm:fflate@0.8.4";
import readWorkbook from "npm:read-excel-file@9.3.17/universal";
import { list, quote } from "../../core/checks.ts";
import { FormatError, reasonOf } from "../format_error.ts";
import { checkBytes, MAX_STRING_BYTES } from "../limits.ts";
import type { Grid } from "../tables/grid.ts";
import { findName } from "../tables/table.ts";
import { rowsGrid } from "./records.ts";

/** The most cells of a sheet, empty ones too: the library fills in the whole rectangle. */
const MAX_CELLS = 50_000_000;

function checkExtent(xml: string): void {
  let rows = 0, columns = 0;
  for (const [, letters, digits] of xml.matchAll(/\br=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, +digits);
    columns = Math.max(columns, [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0));
  }
  if (rows * Math.max(columns, 10) > MAX_CELLS) {
    throw new FormatError(`a sheet of ${rows} by ${columns} cells is past the limit of ${MAX_CELLS}`);
  }
}

/** The library takes errors such as #N/A and formulas without a result for empty cells, which would count as 0. */
function checkedSheet(bytes: Uint8Array): Uint8Array {
  const xml = new TextDecoder().decode(bytes);
  checkExtent(xml);
  const marked = xml.replaceAll(' t="e"', ' t="str"').replace(
    /<c r="(\w+)"(?![^>]*t="str")[^>]*><f>([^<]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
    '<c r="$1" t="str"><v>=$2</v></c>',
  );
  return marked === xml ? bytes : new TextEncoder().encode(marked);
}

/** The workbook, checked against the limits and stored again uncompressed, so that the library starts no workers. */
function unpack(bytes: Uint8Array): ArrayBuffer {
  let size = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }): boolean {
      if (!/\.(xml|rels)$/.test(name)) return false;
      checkBytes("the unpacked size", size += originalSize, MAX_STRING_BYTES);
      return true;
    },
  });
  if (!("xl/workbook.xml" in files)) {
    throw new FormatError("it is a zip archive but no xlsx workbook; unpack it, or save it as xlsx or CSV");
  }
  for (const name in files) {
    if (name.startsWith("xl/worksheets/")) files[name] = checkedSheet(files[name]) as Uint8Array<ArrayBuffer>;
  }
  return zipSync(files, { level: 0 }).slice().buffer;
}

/** A number as the sheet shows it by default: Excel stores 17 digits, of which 15 were typed. */
function shownNumber(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

/** The cells of the named sheet, or of the first that has any. */
export async function sheetGrid(bytes: Uint8Array, name: string | undefined, notes: string[]): Promise<Grid> {
  let sheets: { sheet: string; data: unknown[][] }[];
  try {
    sheets = await readWorkbook(unpack(bytes), { parseNumber: shownNumber });
  } catch (error) {
    throw error instanceof FormatError ? error : new FormatError(`the workbook is damaged (${reasonOf(error)})`);
  }
  const names = sheets.map(({ sheet }) => sheet), filled = sheets.filter(({ data }) => data.length > 0);
  // A cover sheet of remarks has one column, and no table has.
  const chosen = name === undefined
    ? filled.find(({ data }) => data[0].length > 1) ?? filled[0]
    : sheets[findName(names, name)];
  if (!chosen && name === undefined) throw new FormatError("it is empty");
  if (!chosen) throw new FormatError(`it has no sheet ${quote(name)}, only ${list(names)}`, { option: "sheet" });
  if (filled.length > 1) notes.push(`the sheet ${quote(chosen.sheet)}, of ${list(names)}`);
  return rowsGrid(chosen.data, false);
}
