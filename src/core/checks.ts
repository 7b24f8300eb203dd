// Argument checks. Notebook cells are not type-checked, so every public function checks at run time.

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  const text = typeof value === "string"
    ? JSON.stringify(value)
    : Deno.inspect(value, { depth: 1, iterableLimit: 6, breakLength: Infinity });
  return text.length > 120 ? `${text.slice(0, 119)}…` : text;
}

/** The first few values, and how many are left out. */
export function list(values: readonly unknown[], most: number = 10): string {
  const shown = values.slice(0, most).map(quote).join(", ");
  return values.length > most ? `${shown} and ${values.length - most} more` : shown;
}

/** Refuses anything but a plain object whose keys are all `known`. */
export function checkOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`The options of ${caller} must be an object, but got ${quote(options)}`);
  }
  for (const key in options) {
    if (!known.includes(key)) {
      throw new TypeError(`Unknown option ${quote(key)} for ${caller}; it takes ${known.join(", ")}`);
    }
  }
}

/** Returns `value` if it is a number from `min` to `max`. */
export function checkNumber(name: string, value: unknown, min: number, max: number = Infinity): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, but got ${quote(value)}`);
  if (!(value >= min && value <= max)) {
    const range = max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
    throw new RangeError(`${name} must be ${range}, but got ${value}`);
  }
  return value;
}

/** Returns `value` if it is a whole number from `min` to `max`. */
export function checkInteger(name: string, value: unknown, min: number, max: number = Infinity): number {
  const number = checkNumber(name, value, min, max);
  if (!Number.isSafeInteger(number)) throw new RangeError(`${name} must be a whole number, but got ${number}`);
  return number;
}

/** Returns `value` if it can seed a generator: any whole number. */
export function checkSeed(value: unknown): number {
  return checkInteger("seed", value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<const T>(name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) {
    throw new RangeError(`${name} must be one of ${list(choices, 30)}, but got ${quote(value)}`);
  }
  return value as T;
}

/** Returns a switch's value, false when it is absent. */
export function checkFlag(name: string, value: unknown): boolean {
  if (value !== undefined && typeof value !== "boolean") {
    throw new TypeError(`${name} must be true or false, but got ${quote(value)}`);
  }
  return value === true;
}

/** Copies an array, a typed array, a Set or a Polars series. A string is refused: it would split into letters. */
export function checkList(name: string, value: unknown): unknown[] {
  if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) {
    throw new TypeError(`${name} must be a list, but got ${quote(value)}`);
  }
  return Array.from(value as Iterable<unknown>);
}
