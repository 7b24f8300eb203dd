import { costOf, type Matrix } from "../core/matrix.ts";
import { Rng } from "../core/rng.ts";
import { lagrangian } from "./bounds/lagrangian.ts";
import { BranchAndBound } from "./branch_and_bound.ts";
import { Part } from "./part.ts";
import { presolve } from "./presolve.ts";
import { prune } from "./prune.ts";
import { localSearch } from "./search/local_search.ts";
import { lift } from "./submatrix.ts";
import type { Task } from "./task.ts";

/** Presolve, then local search beside branch and bound. */
export class Portfolio {
  readonly whole: Part;
  readonly #matrix: Matrix;

  constructor(matrix: Matrix) {
    this.whole = new Part(this.#matrix = matrix);
  }

  get cost(): number {
    return costOf(this.#matrix, this.whole.columns);
  }

  *run(seed: number, iterations: number): Task {
    const { whole } = this, left = yield* presolve(whole.matrix), part = new Part(left.matrix);
    const allowance = { iterations }, search = localSearch(part, new Rng(seed), allowance);
    const proof = (function* (): Task {
      yield* new BranchAndBound(part, yield* lagrangian(part)).run();
    })();
    for (let lead = 0;;) {
      whole.offer(prune(whole.matrix, left.forced.concat(lift(left.columns, part.columns))));
      whole.raiseBound(part.solved ? Infinity : costOf(whole.matrix, left.forced) + part.trueBound);
      if (whole.solved || allowance.iterations <= 0) return;
      const work = (lead > 0 ? proof : search).next().value ?? 0;
      lead += lead > 0 ? -work : work;
      yield work;
    }
  }
}
