import { list } from "./checks.ts";

/** What the user's data calls an element or a set. */
export type Label = string | number;

/** No choice of the allowed sets covers what was asked for. */
export class InfeasibleError extends Error {
  /** The class's name. */
  override readonly name = "InfeasibleError";
  /** The elements that nothing covers. */
  readonly elements: readonly Label[];
  /** The excluded sets that would have covered some of them. */
  readonly excluded: readonly Label[];

  /** Names the uncoverable `elements`, and the `excluded` sets that hold them. */
  constructor(elements: readonly Label[], excluded: readonly Label[] = []) {
    const what = `${elements.length === 1 ? "element" : "elements"} ${list(elements)}`;
    super(
      excluded.length === 0
        ? `No cover exists: no set covers the ${what}`
        : `No cover exists: with ${list(excluded)} excluded, no set covers the ${what}`,
    );
    this.elements = elements;
    this.excluded = excluded;
  }
}
