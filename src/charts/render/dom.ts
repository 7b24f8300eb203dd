/** The part of a DOM element that rendering uses. Deno has no DOM types, and adding them would leak to users. */
export interface DomElement {
  readonly localName: string;
  readonly parentElement: DomElement | null;
  readonly children: Iterable<DomElement>;
  readonly childNodes: Iterable<DomElement | DomText>;
  readonly attributes: Iterable<{ name: string; value: string }>;
  readonly textContent: string;
  readonly style: { getPropertyValue(name: string): string };
  getAttribute(name: string): string | null;
  querySelectorAll(selector: string): Iterable<DomElement>;
  append(child: DomElement): void;
  remove(): void;
}

export interface DomText {
  readonly localName?: undefined;
  readonly textContent: string;
}

export function numberAttribute(element: DomElement, name: string): number {
  return parseFloat(element.getAttribute(name) ?? "") || 0;
}
