// Draws the pictures of charts.md from the page's own code: deno run -A docs/draw_charts.ts

import type { Figure } from "../mod.ts";

const page = await Deno.readTextFile(new URL("charts.md", import.meta.url));
const library = JSON.stringify(import.meta.resolve("../mod.ts"));

// An example that is followed by a picture ends, like a notebook cell, with the figure to show.
for (const [, code, picture] of page.matchAll(/```ts\n((?:(?!```).*\n)+)```\n\n!\[.*\]\((.+)\)/g)) {
  const module = code.replace('"../mod.ts"', library).replace(/^cl\.plot/m, "export default $&");
  const figure: Figure = (await import(`data:application/typescript,${encodeURIComponent(module)}`)).default;
  await figure.save(new URL(picture, import.meta.url));
  console.log(picture);
}
