/** A growing list of 32-bit integers, for when the count is not known ahead. */
export class IntList {
  #items: Int32Array;
  length: number = 0;

  constructor(capacity: number = 16) {
    this.#items = new Int32Array(Math.max(capacity, 1));
  }

  push(value: number): void {
    if (this.length === this.#items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.length++] = value;
  }

  /** The items so far, not copied. */
  view(): Int32Array {
    return this.#items.subarray(0, this.length);
  }
}
