// How a node and its size are written, wherever they appear.
import type { Label } from "../../../inspect/src/protocol.ts";
import type { Point } from "../inspection.ts";
import { span } from "./dom.ts";

const KEYWORDS = new Set(["if", "for", "slot"]);

export function shortType(type: string): string {
  return type.replace(/\w+::/g, "");
}

/** As a selector would have it, such as `Text#name.body`. */
export function nameOf({ type, id, classes, isComponent }: Label): HTMLElement {
  const kind = KEYWORDS.has(type) ? "keyword" : isComponent ? "component" : "primitive";
  const name = span("name", span(kind, shortType(type)));
  if (id !== null) name.append(span("id", `#${id}`));
  name.append(...classes.map((it) => span("class", `.${it}`)));
  return name;
}

export function rounded(number: number): string {
  return String(Math.round(number * 100) / 100);
}

export function sizeText([width, height]: Point): string {
  return `${rounded(width)} × ${rounded(height)}`;
}

export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
