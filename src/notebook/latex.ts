import { type Cell, type Grid, groupsOf, rowsOf, visible } from "./grid.ts";

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  // At the start of a row these would be read as arguments of the \\ or the rule before it.
  "[": "{[}",
  "*": "{*}",
  "(": "{(}",
};

function escapeLatex(text: string): string {
  return visible(text)
    .replace(/[\\~^<>|`&%$#_{}]|^ *[[*(]/g, (match) => COMMANDS[match.trim()] ?? `\\${match}`)
    .replace(/([-',])(?=\1)/g, "$1{}"); // Pairs of these are ligatures.
}

function latexCell({ text, bold }: Cell, numeric: boolean): string {
  const power = (_: string, exponent: string): string =>
    `$\\times$10\\textsuperscript{${exponent.replace("-", () => "$-$")}}`;
  const escaped = numeric
    ? escapeLatex(text).replace(/^-/, "$-$").replace(/(?<=\d)e\+?(-?\d+)/, power)
    : escapeLatex(text);
  return bold ? `\\textbf{${escaped}}` : escaped;
}

/** A `tabular` that needs only the package booktabs. The document gives it its float, caption and label. */
export function latexTable(grid: Grid): string {
  const line = (cells: string[]) => `${cells.join(" & ")} \\\\`;
  const spanning = (span: number, align: string, text: string) => `\\multicolumn{${span}}{${align}}{${text}}`;
  const { caption, columns, notes } = grid, groups = groupsOf(grid), width = Math.max(1, columns.length);
  const upper = groups.length === 0 ? [] : [
    line(groups.map(({ name, span }) => spanning(span, "c", escapeLatex(name)))),
    groups.filter(({ name }) => name).map(({ start, span }) => `\\cmidrule(lr){${start + 1}-${start + span}}`).join(""),
  ];
  return [
    `\\begin{tabular}{${columns.map(({ numeric }) => numeric ? "r" : "l").join("") || "l"}}`,
    ...caption === undefined ? [] : [line([spanning(width, "c", escapeLatex(caption))])],
    "\\toprule",
    ...upper,
    line(columns.map(({ name }) => escapeLatex(name))),
    "\\midrule",
    ...rowsOf(grid).map((row) => line(row.map((cell, j) => latexCell(cell, columns[j].numeric)))),
    "\\bottomrule",
    ...notes.map((note) => line([spanning(width, "l", `\\footnotesize ${escapeLatex(note)}`)])),
    "\\end{tabular}\n",
  ].join("\n");
}
