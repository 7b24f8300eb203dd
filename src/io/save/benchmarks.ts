// The benchmark formats, which count from 1 and hold no labels.

import { columnOf, type Matrix, rowOf } from "../../core/matrix.ts";

/** Words joined by spaces, `perLine` to a line, each line after a space. */
export function* wrapped(count: number, perLine: number, word: (k: number) => string | number): Generator<string> {
  for (let from = 0; from < count; from += perLine) {
    let line = "";
    for (let k = from; k < Math.min(from + perLine, count); k++) line += ` ${word(k)}`;
    yield line;
  }
}

/** Laid out as OR-Library's own files are. A count alone on its line is what no table and no rail file has. */
export function* orlibLines(matrix: Matrix): Generator<string> {
  yield ` ${matrix.rows} ${matrix.columns}`;
  yield* wrapped(matrix.columns, matrix.rows === 0 ? 1 : 12, (j) => matrix.costs[j]);
  for (let i = 0; i < matrix.rows; i++) {
    const row = rowOf(matrix, i);
    yield ` ${row.length}`;
    yield* wrapped(row.length, 12, (k) => row[k] + 1);
  }
}

export function* hgrLines(matrix: Matrix): Generator<string> {
  yield `p hs ${matrix.columns} ${matrix.rows}`;
  for (let i = 0; i < matrix.rows; i++) yield rowOf(matrix, i).map((j) => j + 1).join(" ");
}

export function* mtxLines(matrix: Matrix): Generator<string> {
  yield "%%MatrixMarket matrix coordinate pattern general";
  yield `${matrix.rows} ${matrix.columns} ${matrix.columnRows.length}`;
  for (let j = 0; j < matrix.columns; j++) for (const i of columnOf(matrix, j)) yield `${i + 1} ${j + 1}`;
}
