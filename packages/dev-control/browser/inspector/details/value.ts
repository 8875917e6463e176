// A value on one line. One that has parts is summarised.
import type { Json } from "../../../../inspect/src/protocol.ts";
import { span } from "../dom.ts";
import { clipped } from "../names.ts";

const COLOUR = /^#[0-9a-f]{6}([0-9a-f]{2})?$/i;
const QUANTITY = /^-?[\d.]+(px|%|deg|rad)( [+-] -?[\d.]+(px|%))?$/;
const VARIANT = /^[A-Z]\w*::[A-Z]\w*$/;
const SUMMARISED_PARTS = 4;

type Piece = Node | string;

/** An enum's variant with fields comes as an object whose one key is its name. */
function variantOf(value: Json): [name: string, fields: Json] | undefined {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return undefined;
  const [first, second] = Object.entries<Json>(value);
  return first && !second && VARIANT.test(first[0]) && Array.isArray(first[1]) ? first : undefined;
}

export function countOfParts(value: Json): number {
  const whole = variantOf(value)?.[1] ?? value;
  if (Array.isArray(whole)) return whole.length;
  return typeof whole === "object" && whole !== null ? Object.keys(whole).length : 0;
}

/** The first `limit` of a list's items, or of an object's or a variant's fields. */
export function partsOf(value: Json, limit: number): [name: string, value: Json][] {
  const whole = variantOf(value)?.[1] ?? value;
  if (typeof whole !== "object" || whole === null) return [];
  return Object.entries<Json>(Array.isArray(whole) ? whole.slice(0, limit) : whole).slice(0, limit);
}

/** `isInSummary` says that it stands among other parts, and so has to be short. */
export function drawValue(value: Json, isInSummary = false): Piece[] {
  if (value === null) return [span("none", "None")];
  if (typeof value === "boolean") return [span("keyword", String(value))];
  // Twelve digits hide the error of binary fractions, but a whole number may be an id.
  if (typeof value === "number")
    return [span("number", String(Number.isInteger(value) ? value : +value.toPrecision(12)))];
  if (typeof value === "string") return drawText(value, isInSummary ? 40 : 2000);

  const [count, isList, variant] = [countOfParts(value), Array.isArray(value), variantOf(value)];
  const [open, close] = variant ? [`${variant[0]}(`, ")"] : isList ? ["[", "]"] : ["{", "}"];
  // What merely wraps one part is seen through, since a fill's colour lies three levels down.
  if (isInSummary && count > 1) return [`${open}…${close}`];
  const parts = partsOf(value, SUMMARISED_PARTS).flatMap(([name, part], at) => [
    at > 0 ? ", " : "",
    isList || variant ? "" : span("muted", `${name}: `),
    ...drawValue(part, isInSummary || count > 1),
  ]);
  const length = isList && count > 1 ? span("muted", `(${count}) `) : "";
  return [length, open, ...parts, count > SUMMARISED_PARTS ? ", …" : "", close];
}

function drawText(text: string, length: number): Piece[] {
  if (VARIANT.test(text)) return [text];
  if (QUANTITY.test(text)) return [span("number", text)];
  if (!COLOUR.test(text)) return [span("string", JSON.stringify(clipped(text, length)))];
  const swatch = span("swatch");
  swatch.style.setProperty("--colour", text);
  return [swatch, text];
}
