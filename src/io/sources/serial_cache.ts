/** How many columns have a cache of their own. */
const COLUMNS = 4;
/** The most digits of a serial number, and the most bytes before them. */
const DIGITS = 7, STEM = 12;

/** The place of a cell that has none. */
export const UNCACHED: number = 0;

/**
 * Remembers the ids of cells such as `17` or `line_17`, whose stem is the same all down their column, in an array by
 * their number. With a million labels it stays in the processor's cache, which a hash table does not.
 */
export class SerialCache {
  readonly ids: Int32Array;
  readonly #words: DataView;
  readonly #last: number;
  readonly #span: number;
  /** For each column: the length of its stem, or −1 until it has one, and where that stands in the text. */
  readonly #stemLength: Int32Array = new Int32Array(COLUMNS).fill(-1);
  readonly #stemAt: Int32Array = new Int32Array(COLUMNS);

  constructor(bytes: Uint8Array) {
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#last = bytes.length - 4;
    this.#span = Math.min(bytes.length, 11_111_111);
    this.ids = new Int32Array(COLUMNS * this.#span + 1);
  }

  /**
   * The place in `ids` of the cell `from … to`, whose digits begin at `digitsAt`. Their `number` counts each digit as
   * one more than it is, so that 7 and 007 differ.
   */
  place(column: number, from: number, digitsAt: number, to: number, number: number): number {
    const length = digitsAt - from, digits = to - digitsAt;
    if (digits === 0 || digits > DIGITS || number >= this.#span || column >= COLUMNS) return UNCACHED;
    if (length !== this.#stemLength[column]) {
      if (this.#stemLength[column] >= 0 || length > STEM) return UNCACHED;
      this.#stemLength[column] = length;
      this.#stemAt[column] = from;
    }
    if (length > 0 && !this.#sameStem(from, this.#stemAt[column], length)) return UNCACHED;
    return column * this.#span + number;
  }

  #sameStem(p: number, q: number, length: number): boolean {
    if (p + length > this.#last) return false;
    const words = this.#words;
    for (; length > 4; length -= 4, p += 4, q += 4) {
      if (words.getInt32(p, true) !== words.getInt32(q, true)) return false;
    }
    return (words.getInt32(p, true) ^ words.getInt32(q, true)) << (32 - 8 * length) === 0;
  }
}
