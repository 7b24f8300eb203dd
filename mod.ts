/**
 * A set cover laboratory: load or generate a problem, solve it, compare algorithms and chart the results.
 *
 * @module
 */

// Problems
export { InfeasibleError, type Label } from "./src/core/errors.ts";
export type { Amounts } from "./src/problem/amounts.ts";
export { Cover, type Improvement } from "./src/problem/cover.ts";
export { fromDense } from "./src/problem/from_dense.ts";
export { fromSets, type SetsOptions } from "./src/problem/from_sets.ts";
export { planted, type PlantedOptions } from "./src/problem/planted.ts";
export { Problem } from "./src/problem/problem.ts";
export { random, type RandomOptions } from "./src/problem/random.ts";
export { steiner } from "./src/problem/steiner.ts";
export { worstCase, type WorstCaseOptions } from "./src/problem/worst_case.ts";

// Files and frames
export { FormatError, type FormatErrorDetails } from "./src/io/format_error.ts";
export { fromFrame } from "./src/io/from_frame.ts";
export { load, type LoadOptions } from "./src/io/load.ts";
export type { FrameOptions } from "./src/io/options.ts";
export { save, type SaveOptions } from "./src/io/save/save.ts";

// Solvers
export { dominatedColumns, forcedColumns, isCover, isIrreducible, prune } from "./src/api/building_blocks.ts";
export type { SearchOptions } from "./src/api/drive.ts";
export { bestFit, bestFitMinWeight, type GreedyOptions, nextFit, nextFitDecreasing } from "./src/api/greedy.ts";
export { lowerBound } from "./src/api/lower_bound.ts";
export { maxCover, type MaxCoverOptions, partialCover, type PartialCoverOptions } from "./src/api/partial.ts";
export { presolve, type Presolved } from "./src/api/presolve.ts";
export type { Constraints } from "./src/api/restriction.ts";
export { exact, solve, type SolveOptions } from "./src/api/solve.ts";
export type { Removed } from "./src/solvers/presolve.ts";

// Experiments
export { compare, type CompareOptions } from "./src/experiment/compare.ts";
export { experiment } from "./src/experiment/experiment.ts";
export { loadRuns } from "./src/experiment/load_runs.ts";
export type {
  CustomAlgorithm,
  ExperimentOptions,
  InstanceSource,
  RunContext,
  SlurmOptions,
} from "./src/experiment/options.ts";
export { cancelExperiment } from "./src/experiment/slurm/cancel_experiment.ts";
export { summarize } from "./src/experiment/summarize.ts";

// Charts
export type { FacetOptions } from "./src/charts/facets.ts";
export { Figure, type FigureSaveOptions } from "./src/charts/figure.ts";
export type { LayoutChanges } from "./src/charts/layout_changes.ts";
export type { MeansOptions } from "./src/charts/means_chart.ts";
export type { Covers } from "./src/charts/named_covers.ts";
export { type ConvergenceOptions, plotConvergence } from "./src/charts/plot_convergence.ts";
export { type CoverageOptions, plotCoverage } from "./src/charts/plot_coverage.ts";
export { type HeatmapOptions, plotHeatmap } from "./src/charts/plot_heatmap.ts";
export { type MatrixOptions, plotMatrix } from "./src/charts/plot_matrix.ts";
export { plotCardinality, plotGap, plotTime } from "./src/charts/plot_means.ts";
export { plotProfile, type ProfileOptions } from "./src/charts/plot_profile.ts";
export { plotTradeoff } from "./src/charts/plot_tradeoff.ts";
export type { FigureLayout, PlotlyObject, Provenance } from "./src/charts/plotly_json.ts";

// Display
export { show } from "./src/notebook/show.ts";
export { type Table, table, type TableOptions } from "./src/notebook/table.ts";
