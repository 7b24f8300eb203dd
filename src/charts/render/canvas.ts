// Plotly paints a heatmap on a canvas, a rectangle a cell, and puts the result in an <image>. This canvas records the
// rectangles, so that they can stay vector shapes.
import { encodePng } from "./png_file.ts";

interface Cell {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Red, green and blue to 255, and opacity to 1. */
  readonly color: readonly number[];
}

interface Canvas {
  readonly width: number;
  readonly height: number;
  cells?: Cell[];
}

/** Past this many cells, shapes would make a file large and slow to open. */
const MOST_SHAPES = 1200;

/** Starts the "URL" of a painting kept as SVG elements. */
export const SHAPES_URL = "shapes:";

function shapes(cells: readonly Cell[]): string {
  return cells.map(({ x, y, width, height, color }) =>
    `<path d="M${x} ${y}h${width}v${height}h${-width}z" fill="rgb(${color.slice(0, 3)})"` +
    `${color[3] < 1 ? ` fill-opacity="${color[3]}"` : ""}/>`
  ).join("");
}

function raster({ width, height }: Canvas, cells: readonly Cell[]): string {
  const bytes = new Uint8Array(4 * width * height), pixels = new Uint32Array(bytes.buffer);
  const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, Math.round(value)));
  for (const cell of cells) {
    const [red, green, blue, opacity] = cell.color;
    const pixel = red | green << 8 | blue << 16 | Math.round(255 * opacity) << 24;
    const left = clamp(cell.x, width), right = clamp(cell.x + cell.width, width);
    for (let y = clamp(cell.y, height), bottom = clamp(cell.y + cell.height, height); y < bottom; y++) {
      pixels.fill(pixel, y * width + left, y * width + right);
    }
  }
  return `data:image/png;base64,${encodePng(bytes, width, height).toString("base64")}`;
}

/** Methods for `HTMLCanvasElement.prototype`. */
export const RECORDING_CANVAS: object & ThisType<Canvas> = {
  getContext() {
    const cells: Cell[] = this.cells = [];
    return {
      fillStyle: "",
      fillRect(x: number, y: number, width: number, height: number) {
        const [red, green, blue, opacity = 1] = this.fillStyle.match(/[\d.]+/g)!.map(Number);
        if (opacity === 0) return;
        const color = [Math.round(red), Math.round(green), Math.round(blue), opacity];
        // A reversed axis gives negative sizes.
        [x, y] = [Math.min(x, x + width), Math.min(y, y + height)];
        cells.push({ x, y, width: Math.abs(width), height: Math.abs(height), color });
      },
    };
  },
  toDataURL() {
    const cells = this.cells ?? [];
    return cells.length <= MOST_SHAPES ? SHAPES_URL + shapes(cells) : raster(this, cells);
  },
};
