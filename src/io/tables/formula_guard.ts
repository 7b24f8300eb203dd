// A spreadsheet runs a cell that begins with = + - or @, even in quotes, and shows it as text after an apostrophe.
// Two more labels get one: the empty label, which would be a missing cell, and "set", which could repeat the header.

const RISKY = /^'*(\s*[=+\-@]|[\t\r]|set$)/;

/** A label as a saved CSV file holds it. */
export function guard(label: string): string {
  return label === "" ? "''" : RISKY.test(label) || /^''+$/.test(label) ? `'${label}` : label;
}

/** Undoes `guard`. */
export function unguard(cell: string): string {
  if (cell.charCodeAt(0) !== 39) return cell;
  return cell === "''" ? "" : RISKY.test(cell) || /^''+$/.test(cell) ? cell.slice(1) : cell;
}
