// jsdom lays nothing out. These are the SVG measurements that Plotly asks a browser for.
import { type DomElement, numberAttribute } from "./dom.ts";
import { measureText } from "./fonts.ts";

type Point = readonly [x: number, y: number];

// Arimo's, in ems.
const ASCENT = 0.905, DESCENT = 0.212;

function numbersIn(text: string): number[] {
  return (text.match(/-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/g) ?? []).map(Number);
}

function corners(x: number, y: number, width: number, height: number): Point[] {
  return [[x, y], [x + width, y], [x, y + height], [x + width, y + height]];
}

function inherited(element: DomElement | null, name: string): string {
  if (!element) return "";
  return element.style.getPropertyValue(name) || element.getAttribute(name) || inherited(element.parentElement, name);
}

function fontSize(element: DomElement | null): number {
  if (!element) return 16;
  const size = element.style.getPropertyValue("font-size");
  if (size.endsWith("px")) return parseFloat(size);
  return fontSize(element.parentElement) * (size.endsWith("%") ? parseFloat(size) / 100 : 1);
}

function textLength(element: DomElement): number {
  const weight = inherited(element, "font-weight"), bold = weight === "bold" || Number(weight) >= 600;
  let length = 0;
  for (const node of element.childNodes) {
    if (node.localName !== undefined) length += textLength(node);
    else length += measureText(node.textContent.replaceAll("\u200b", ""), bold) * fontSize(element);
  }
  return length;
}

function textOutline(text: DomElement): Point[] {
  if (text.textContent === "") return [];
  const size = fontSize(text), anchor = inherited(text, "text-anchor");
  const lines = [...text.children].filter((child) => child.getAttribute("class") === "line");
  return (lines.length > 0 ? lines : [text]).flatMap((line) => {
    const width = textLength(line);
    const left = numberAttribute(line, "x") - (anchor === "middle" ? width / 2 : anchor === "end" ? width : 0);
    const shift = numberAttribute(line, "dy") * (line.getAttribute("dy")?.endsWith("em") ? size : 1);
    return corners(left, numberAttribute(line, "y") + shift - ASCENT * size, width, (ASCENT + DESCENT) * size);
  });
}

/** Where each command of a path ends. Plotly measures only straight paths exactly, so curves count as chords. */
function pathPoints(path: DomElement): Point[] {
  const points: Point[] = [];
  let x = 0, y = 0;
  for (const [, command, rest] of (path.getAttribute("d") ?? "").matchAll(/([MLHVCSQTA])([^MLHVCSQTAZ]*)/gi)) {
    const numbers = numbersIn(rest), kind = command.toUpperCase(), relative = kind !== command;
    if (numbers.length === 0) continue;
    if (kind !== "V") x = (relative ? x : 0) + numbers.at(kind === "H" ? -1 : -2)!;
    if (kind !== "H") y = (relative ? y : 0) + numbers.at(-1)!;
    points.push([x, y]);
  }
  return points;
}

/** Takes points from an element's own coordinates to its parent's. */
function transformed(points: Point[], element: DomElement): Point[] {
  const steps = [...(element.getAttribute("transform") ?? "").matchAll(/(translate|scale|rotate)\(([^)]*)\)/g)];
  for (const [, kind, rest] of steps.reverse()) {
    const [a, b, c] = numbersIn(rest);
    if (kind === "translate") points = points.map(([x, y]) => [x + a, y + (b ?? 0)]);
    else if (kind === "scale") points = points.map(([x, y]) => [x * a, y * (b ?? a)]);
    else {
      const cos = Math.cos(a * Math.PI / 180), sin = Math.sin(a * Math.PI / 180), cx = b ?? 0, cy = c ?? 0;
      points = points.map(([x, y]) => [cx + (x - cx) * cos - (y - cy) * sin, cy + (x - cx) * sin + (y - cy) * cos]);
    }
  }
  return points;
}

/** Points whose bounding box is the element's, in its own coordinates. */
function outline(element: DomElement): Point[] {
  if (element.style.getPropertyValue("display") === "none") return [];
  switch (element.localName) {
    case "text":
    case "tspan":
      return textOutline(element);
    case "path":
      return pathPoints(element);
    case "rect":
    case "image": {
      const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => numberAttribute(element, name));
      return corners(x, y, width, height);
    }
    default:
      return [...element.children].flatMap((child) => transformed(outline(child), child));
  }
}

function boxOf(points: Point[]): Record<string, number> {
  let [left, top] = points[0] ?? [0, 0], right = left, bottom = top;
  for (const [x, y] of points) {
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: left, y: top, left, top, right, bottom, width: right - left, height: bottom - top };
}

function segments(path: DomElement): { from: Point; to: Point; length: number }[] {
  const points = pathPoints(path);
  return points.slice(1).map((to, k) => {
    const from = points[k];
    return { from, to, length: Math.hypot(to[0] - from[0], to[1] - from[1]) };
  });
}

/** Methods for `SVGElement.prototype`. */
export const SVG_GEOMETRY: object & ThisType<DomElement> = {
  getBBox() {
    return boxOf(outline(this));
  },
  getBoundingClientRect() {
    let points = transformed(outline(this), this);
    for (let above = this.parentElement; above; above = above.parentElement) points = transformed(points, above);
    return boxOf(points);
  },
  getComputedTextLength() {
    return textLength(this);
  },
  getTotalLength() {
    return segments(this).reduce((sum, { length }) => sum + length, 0);
  },
  getPointAtLength(distance: number) {
    for (const { from, to, length } of segments(this)) {
      const share = distance / length;
      if (share <= 1) return { x: from[0] + (to[0] - from[0]) * share, y: from[1] + (to[1] - from[1]) * share };
      distance -= length;
    }
    const [x, y] = pathPoints(this).at(-1) ?? [0, 0];
    return { x, y };
  },
};
