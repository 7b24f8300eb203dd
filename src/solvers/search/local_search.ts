import type { Rng } from "../../core/rng.ts";
import type { Part } from "../part.ts";
import { SLICE, type Task } from "../task.ts";
import { RowWeighting } from "./row_weighting.ts";

/** The moves and nodes that a run may still spend. */
export interface Allowance {
  iterations: number;
}

/** Improves the part's cover, for ever. */
export function* localSearch(part: Part, rng: Rng, allowance: Allowance): Task {
  const search = new RowWeighting(part.matrix, part.columns, rng);
  for (;;) {
    const { work, moves } = search;
    search.limit = part.cost;
    search.run(allowance.iterations, Math.min(SLICE, 50 * part.matrix.rowColumns.length));
    allowance.iterations -= search.moves - moves;
    if (search.found) part.offer(search.found);
    yield search.work - work + 1;
  }
}
