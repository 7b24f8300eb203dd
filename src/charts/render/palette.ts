// A chart is a few flat colours and their blends at edges, so a byte a pixel looks the same at a third of the size.

const MOST_COLORS = 256;

/** The squared distance between two packed RGBA colours. */
function distance(a: number, b: number): number {
  const red = (a & 255) - (b & 255), green = (a >> 8 & 255) - (b >> 8 & 255);
  const blue = (a >> 16 & 255) - (b >> 16 & 255), alpha = (a >> 24 & 255) - (b >> 24 & 255);
  return red * red + green * green + blue * blue + alpha * alpha;
}

/** Takes, again and again, the colour that is drawn worst so far, by its pixels and its distance from the palette. */
function choose(counts: ReadonlyMap<number, number>): { palette: number[]; nearest: Map<number, number> } {
  const colors = Int32Array.from(counts.keys()), weights = Float64Array.from(counts.values());
  const errors = new Float64Array(colors.length).fill(4 * 255 ** 2), entries = new Uint8Array(colors.length);
  const palette: number[] = [];
  for (let next = 0; next >= 0 && palette.length < MOST_COLORS;) {
    const entry = palette.push(colors[next]) - 1;
    next = -1;
    for (let k = 0, worst = 0; k < colors.length; k++) {
      const error = distance(colors[k], palette[entry]);
      if (error < errors[k]) {
        errors[k] = error;
        entries[k] = entry;
      }
      if (errors[k] * weights[k] > worst) {
        worst = errors[k] * weights[k];
        next = k;
      }
    }
  }
  return { palette, nearest: new Map(Array.from(colors, (color, k) => [color, entries[k]])) };
}

/** Packed RGBA pixels as indices into at most 256 colours. A picture with no more than that is unchanged. */
export function quantize(pixels: Int32Array): { palette: number[]; indices: Uint8Array } {
  const counts = new Map<number, number>(), runs: number[] = [0];
  for (let k = 1; k <= pixels.length; k++) {
    if (k < pixels.length && pixels[k] === pixels[k - 1]) continue;
    counts.set(pixels[k - 1], (counts.get(pixels[k - 1]) ?? 0) + k - runs.at(-1)!);
    runs.push(k);
  }
  const { palette, nearest } = choose(counts), indices = new Uint8Array(pixels.length);
  for (let k = 1; k < runs.length; k++) indices.fill(nearest.get(pixels[runs[k - 1]])!, runs[k - 1], runs[k]);
  return { palette, indices };
}
