// Seeded randomness from integer and basic floating-point operations alone, so every machine draws the same values.

function scramble(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

/** A 32-bit seed that depends on every part and on their order. */
export function deriveSeed(...parts: readonly (number | string)[]): number {
  const text = JSON.stringify(parts);
  let hash = 0x9e3779b9;
  for (let k = 0; k < text.length; k++) hash = scramble(hash + text.charCodeAt(k) + 0x6d2b79f5);
  return hash;
}

/** The xoshiro128** generator of Blackman and Vigna. */
export class Rng {
  // A typed array, because V8 boxes fields that outgrow 31 bits.
  readonly #state: Int32Array;

  constructor(seed: number) {
    this.#state = Int32Array.from([0, 1, 2, 3], (word) => deriveSeed(seed, word));
  }

  /** 32 random bits, unsigned. */
  bits(): number {
    const s = this.#state;
    const scaled = Math.imul(s[1], 5);
    const result = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return result >>> 0;
  }

  /** Uniform in [0, 1), with 53 random bits. */
  uniform(): number {
    return ((this.bits() >>> 5) * 2 ** 26 + (this.bits() >>> 6)) * 2 ** -53;
  }

  /** Uniform over 0 … count − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Shuffles `items` in place. */
  shuffle<T>(items: { length: number; [index: number]: T }): void {
    for (let k = items.length - 1; k > 0; k--) {
      const other = this.below(k + 1);
      const item = items[k];
      items[k] = items[other];
      items[other] = item;
    }
  }
}
