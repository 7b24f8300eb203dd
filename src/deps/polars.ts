// Later versions lack binaries for some platforms, which fails `deno install`.
export { default as pl } from "npm:nodejs-polars@0.25.2";
export type { DataFrame, Series } from "npm:nodejs-polars@0.25.2";
