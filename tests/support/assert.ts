// Every test imports its assertions from here, so that changing the library is one edit.
export { default as assert } from "node:assert/strict";
