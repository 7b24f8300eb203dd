// These files were written by pandas, pyarrow and openpyxl.

import { load } from "../../mod.ts";
import { testReadings } from "./support.ts";

testReadings([
  ["a workbook's first table is read, without its title", "openpyxl.xlsx", "A:p,q | B:q,r"],
  ["a sheet's cells are read as shown", "openpyxl.xlsx", "007=0.3:7 | 1.1=2:2024-03-01", { sheet: "pairs" }],
  ["an error in a sheet is not a zero", "openpyxl.xlsx", /line 3.*#N\/A/, { sheet: "Error" }],
  ["a formula without a result is not a zero", "openpyxl.xlsx", /line 3.*=B2/, { sheet: "Formula" }],
  ["an unknown sheet is reported", "openpyxl.xlsx", /no sheet "x".*"Plan"/, { sheet: "x" }],
  ["Parquet holds a matrix with nulls and its index last", "pandas_matrix.parquet", "A:p,q | B:q,r"],
  ["Arrow holds a list column and 32-bit costs", "pandas_lists.feather", "A=1.6:1,2 | B=2:2,3"],
  ["an Arrow stream keeps long ids exact", "long_ids.arrows", "A:4611686018427387905 | B:4611686018427387906"],
], (name, options) => load(new URL(`made/${name}`, import.meta.url), options));
