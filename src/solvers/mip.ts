import { coverCounts, type Matrix } from "../core/matrix.ts";
import type { Part } from "./part.ts";
import { indicesWhere } from "./submatrix.ts";

/** HiGHS works to absolute tolerances near 1e-6, so its proofs hold only where covers differ by far more. */
export function suitsMip({ integral, costs }: Matrix): boolean {
  return integral && costs.every((cost) => cost <= 1e6);
}

type Highs = import("npm:highs@1.15.4").Highs;
let loading: Promise<Highs> | undefined;

async function load(): Promise<Highs> {
  // Its types describe the CommonJS build, whose default export sits one level deeper.
  const loadHighs = (await import("npm:highs@1.15.4")).default as unknown as () => Promise<Highs>;
  return await loadHighs();
}

/**
 * Gives the part to HiGHS, from its best cover. It blocks until the part is solved, `seconds` pass or `poll` says to
 * stop; `poll` is also the moment to look at the part's new cover and bound.
 */
export async function solveMip(part: Part, seconds: number, poll: () => boolean): Promise<void> {
  const highs = await (loading ??= load()), { callbackType, variableType, modelStatus } = highs.constants;
  const { rows, columns, columnStart, columnRows, costs } = part.matrix;
  const filled = (length: number, value: number): Float64Array => new Float64Array(length).fill(value);
  const model = highs.createModel({
    numCols: columns,
    numRows: rows,
    colCost: costs,
    colLower: filled(columns, 0),
    colUpper: filled(columns, 1),
    rowLower: filled(rows, 1),
    rowUpper: filled(rows, highs.infinity),
    integrality: new Int32Array(columns).fill(variableType.integer),
    matrix: {
      format: "csc",
      numRows: rows,
      numCols: columns,
      starts: columnStart,
      indices: columnRows,
      values: filled(columnRows.length, 1),
    },
  });
  const offer = (x: Float64Array): void => {
    const chosen = indicesWhere(columns, (j) => x[j] > 0.5);
    if (!coverCounts(part.matrix, chosen).includes(0)) part.offer(chosen);
  };
  // Objectives come back as 156.9999999999996 or 157.0000000000004.
  const raise = (bound: unknown): void => part.raiseBound(Number(bound) * (1 - 1e-9) - 1e-4);
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: Math.min(seconds, 1e9) });
    const start = new Float64Array(columns);
    for (const j of part.columns) start[j] = 1;
    model.setSolution({ colValue: start });
    const result = model.run({
      [callbackType.mipImprovingSolution]: ({ data }: MipEvent): undefined => void offer(data.mip_solution!),
      [callbackType.mipInterrupt]: (event: MipEvent): undefined => {
        raise(event.data.mip_dual_bound);
        if (poll() || part.solved) event.interrupt!();
      },
    });
    if (result.modelStatus === modelStatus.optimal) {
      offer(model.getSolution().colValue);
      part.raiseBound(Math.round(model.getObjectiveValue()));
    }
  } finally {
    model.dispose();
  }
}

interface MipEvent {
  readonly data: { readonly mip_solution?: Float64Array; readonly mip_dual_bound?: number };
  interrupt?(): void;
}
