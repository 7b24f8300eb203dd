import type { Matrix } from "../core/matrix.ts";

/** A cover under construction. Rows are masked by y and columns by `live`; the matrix is never edited. */
export class CoverState {
  readonly matrix: Matrix;
  /** The vector y: 1 for each row still to cover. */
  readonly uncovered: Uint8Array;
  /** Each column's ones in uncovered rows. It only ever falls. */
  readonly gain: Int32Array;
  /** 1 for each column that is neither taken nor dropped. */
  readonly live: Uint8Array;
  /** The covered rows in order, so that others can catch up on what changed. */
  readonly coveredRows: Int32Array;
  covered: number = 0;
  /** The taken columns in order. */
  readonly picks: number[] = [];

  constructor(matrix: Matrix) {
    const { rows, columns, columnStart } = matrix;
    this.matrix = matrix;
    this.uncovered = new Uint8Array(rows).fill(1);
    this.coveredRows = new Int32Array(rows);
    this.live = new Uint8Array(columns).fill(1);
    const gain = this.gain = new Int32Array(columns);
    for (let j = 0; j < columns; j++) gain[j] = columnStart[j + 1] - columnStart[j];
  }

  /** Whether y = 0. */
  get complete(): boolean {
    return this.covered === this.matrix.rows;
  }

  /** Whether column j may be taken and would cover something. */
  isUseful(j: number): boolean {
    return this.gain[j] > 0 && this.live[j] === 1;
  }

  take(j: number): void {
    const { uncovered, matrix: { columnStart, columnRows } } = this;
    this.picks.push(j);
    this.live[j] = 0;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      if (uncovered[columnRows[p]] === 1) this.coverRow(columnRows[p]);
    }
  }

  /** Masks the uncovered row i. */
  coverRow(i: number): void {
    const { gain, matrix: { rowStart, rowColumns } } = this;
    this.uncovered[i] = 0;
    this.coveredRows[this.covered++] = i;
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++) gain[rowColumns[p]]--;
  }
}
