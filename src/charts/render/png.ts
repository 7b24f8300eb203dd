import type { Buffer } from "node:buffer";
import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import type { Provenance } from "../plotly_json.ts";
import { FACES } from "./fonts.ts";
import { readPackageFile } from "./package_file.ts";
import { annotatePng } from "./png_file.ts";

await initWasm(await readPackageFile("npm:@resvg/resvg-wasm@2.6.2/index_bg.wasm")).catch((error) => {
  // The user's program, or a second copy of this library, may have started resvg first.
  if (!/already initialized/i.test(error.message)) throw error;
});

/** Rasterises an SVG at `scale` pixels to its pixel. The file states a resolution that keeps its printed size. */
export function renderPng(svg: string, meta: Provenance, scale: number): Buffer {
  const renderer = new Resvg(svg, {
    fitTo: { mode: "zoom", value: scale },
    font: { fontBuffers: [...FACES], defaultFontFamily: "Arimo" },
  });
  const image = renderer.render();
  try {
    const fields = {
      Title: meta.summary,
      Description: meta.description,
      Software: `${meta.library} ${meta.version}`,
      Comment: JSON.stringify(meta),
    };
    return annotatePng(image.asPng(), fields, 96 * scale);
  } finally {
    image.free();
    renderer.free();
  }
}
