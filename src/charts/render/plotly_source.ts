// The cartesian bundle has every trace type that the charts use, at a third of the full bundle's size.
import "npm:plotly.js-cartesian-dist-min@4.1.1/package.json" with { type: "json" };
import { readPackageFile } from "./package_file.ts";

const BUNDLE = import.meta.resolve("npm:plotly.js-cartesian-dist-min@4.1.1/plotly-cartesian.min.js");

/** Plotly as one browser script. */
export const PLOTLY_SOURCE: string = new TextDecoder().decode(await readPackageFile(BUNDLE));
