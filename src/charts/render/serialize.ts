// Plotly's own export decodes entities twice, which alters a label such as "&amp;", and keeps random ids.
import { createHash } from "node:crypto";
import { SHAPES_URL } from "./canvas.ts";
import { type DomElement, type DomText, numberAttribute } from "./dom.ts";
import { escapeContent, escapeMarkup } from "./markup.ts";

/** Stands for the ids' common prefix until the content is known. No escaped text holds it. */
const PREFIX = "\0";
const UNUSED_ATTRIBUTE = /^(class$|data-|pointer-events$|xmlns)/;
const UNUSED_STYLE = /^(pointer-events|cursor|white-space|vector-effect):|^(fill-|stroke-)?opacity: ?1$/;

class Serializer {
  readonly #ids = new Map<string, string>();

  #id(original: string): string {
    if (!this.#ids.has(original)) this.#ids.set(original, `${PREFIX}${this.#ids.size}`);
    return this.#ids.get(original)!;
  }

  #attribute(name: string, value: string): string {
    if (UNUSED_ATTRIBUTE.test(name)) return "";
    if (name === "id") return ` id="${this.#id(value)}"`;
    if (name === "style") {
      value = value.split(";").map((rule) => rule.trim()).filter((rule) => rule && !UNUSED_STYLE.test(rule)).join(";");
    }
    if (/^(d|transform|x|y|width|height)$/.test(name)) {
      value = value.replace(/\d+\.\d{4,}(?![\de])/g, (number) => String(+Number(number).toFixed(3)));
    }
    // resvg does not read a quoted url('#id').
    value = escapeMarkup(value.replaceAll('"', "'")).replace(/url\('?#(.*?)'?\)/g, (_, id) => `url(#${this.#id(id)})`);
    return value === "" ? "" : ` ${name}="${value}"`;
  }

  node(node: DomElement | DomText): string {
    // Plotly pads superscripts with zero-width spaces, and dy needs a character to act on.
    if (node.localName === undefined) return escapeContent(node.textContent);
    const tag = node.localName;
    if (node.style.getPropertyValue("display") === "none") return "";
    const href = tag === "image" ? node.getAttribute("href") ?? node.getAttribute("xlink:href") : null;
    if (href?.startsWith(SHAPES_URL)) {
      const corner = `${numberAttribute(node, "x")},${numberAttribute(node, "y")}`;
      return `<g transform="translate(${corner})" shape-rendering="crispEdges">${href.slice(SHAPES_URL.length)}</g>`;
    }
    const content = this.children(node);
    if (content === "" && /^(g|defs|text)$/.test(tag)) return "";
    let attributes = Array.from(node.attributes, ({ name, value }) => this.#attribute(name, value)).join("");
    if (href) attributes += ' image-rendering="optimizeSpeed"';
    return content === "" ? `<${tag}${attributes}/>` : `<${tag}${attributes}>${content}</${tag}>`;
  }

  children(element: DomElement): string {
    return Array.from(element.childNodes, (child) => this.node(child)).join("");
  }
}

/** The content of Plotly's stacked SVG layers, as markup that depends on the picture alone. */
export function serializeLayers(layers: Iterable<DomElement>): string {
  const serializer = new Serializer();
  const markup = Array.from(layers, (layer) => serializer.children(layer)).join("");
  // An exported report puts many figures in one page, where equal ids would clip one figure by another's frame.
  return markup.replaceAll(PREFIX, `c${createHash("sha256").update(markup).digest("hex").slice(0, 8)}-`);
}
