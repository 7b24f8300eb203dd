import type { Buffer } from "node:buffer";
import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import type { Provenance } from "../plotly_json.ts";
import { FACES } from "./fonts.ts";
import { readPackageFile } from "./package_file.ts";
import { annotatePng, encodePng } from "./png_file.ts";

const WASM = import.meta.resolve("npm:@resvg/resvg-wasm@2.6.2/index_bg.wasm");

await initWasm(await readPackageFile(WASM)).catch((error) => {
  // The user's program, or a second copy of this library, may have started resvg first.
  if (!/already initialized/i.test(error.message)) throw error;
});

type Image = ReturnType<InstanceType<typeof Resvg>["render"]>;

function rasterize(svg: string, scale: number, encode: (image: Image) => Buffer): Buffer {
  const renderer = new Resvg(svg, {
    fitTo: { mode: "zoom", value: scale },
    font: { fontBuffers: [...FACES], defaultFontFamily: "Arimo" },
  });
  const image = renderer.render();
  try {
    return encode(image);
  } finally {
    image.free();
    renderer.free();
  }
}

/** A full-colour file at `scale` pixels to the SVG's. It states a resolution that keeps its printed size. */
export function renderPng(svg: string, meta: Provenance, scale: number): Buffer {
  const fields = {
    Title: meta.summary,
    Description: meta.description,
    Software: `${meta.library} ${meta.version}`,
    Comment: JSON.stringify(meta),
  };
  return rasterize(svg, scale, (image) => annotatePng(image.asPng(), fields, 96 * scale));
}

/** A small picture for a notebook. The kernel passes on no size for an image, so a finer one would show larger. */
export function renderPreview(svg: string): Buffer {
  return rasterize(svg, 1, ({ pixels, width, height }) => encodePng(new Int32Array(pixels.buffer), width, height));
}
