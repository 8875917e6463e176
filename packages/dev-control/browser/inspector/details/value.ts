// A value on one line. One that has parts is summarised.
import type { Json } from "../../../../inspect/src/protocol.ts";
import { span } from "../dom.ts";
import { clipped } from "../names.ts";

const COLOUR = /^#[0-9a-f]{6}([0-9a-f]{2})?$/i;
const QUANTITY = /^-?[\d.]+(px|%|deg|rad)( [+-] -?[\d.]+(px|%))?$/;
const SUMMARISED_PARTS = 4;

type Piece = Node | string;

export function countOfParts(value: Json): number {
  if (Array.isArray(value)) return value.length;
  return typeof value === "object" && value !== null ? Object.keys(value).length : 0;
}

/** The first `limit` of a list's items or an object's fields. */
export function partsOf(value: Json, limit: number): [name: string, value: Json][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries<Json>(Array.isArray(value) ? value.slice(0, limit) : value).slice(0, limit);
}

/** `depth` is how far inside a summary it stands. */
export function drawValue(value: Json, depth = 0): Piece[] {
  if (value === null) return [span("none", "None")];
  if (typeof value === "boolean") return [span("keyword", String(value))];
  // Twelve digits hide the error of binary fractions, but a whole number may be an id.
  if (typeof value === "number")
    return [span("number", String(Number.isInteger(value) ? value : +value.toPrecision(12)))];
  if (typeof value === "string") return drawText(value, depth === 0 ? 2000 : 40);

  const [count, isList] = [countOfParts(value), Array.isArray(value)];
  const [open, close] = isList ? ["[", "]"] : ["{", "}"];
  if (count === 0) return [open + close];
  if (depth > 1 || (depth > 0 && count > 1)) return [`${open}…${close}`];
  const parts = partsOf(value, SUMMARISED_PARTS).flatMap(([name, part], at) => [
    at > 0 ? ", " : "",
    isList ? "" : span("muted", `${name}: `),
    ...drawValue(part, depth + 1),
  ]);
  const length = isList && count > 1 ? span("muted", `(${count}) `) : "";
  return [length, open, ...parts, count > SUMMARISED_PARTS ? ", …" : "", close];
}

function drawText(text: string, length: number): Piece[] {
  if (QUANTITY.test(text)) return [span("number", text)];
  if (!COLOUR.test(text)) return [span("string", JSON.stringify(clipped(text, length)))];
  const swatch = span("swatch");
  swatch.style.setProperty("--colour", text);
  return [swatch, text];
}
