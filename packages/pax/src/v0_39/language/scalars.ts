// The types that hold one value, and the kinds of value that the engine converts to each.
import type { Coercion, Declared, ValueError } from "../../types/declared.ts";
import * as types from "../../types/type.ts";
import type { Kind, NumberForm, Type } from "../../types/type.ts";

export function scalar(name: string, value: Type, kinds: readonly Kind[], more: Coercion = {}): Declared {
  return { name, identity: name, value, coercion: { kinds, unwraps: true, ...more } };
}

function integerError(form: NumberForm, value: Type): ValueError | undefined {
  if (value.kind !== "number" || value.constant === undefined) return undefined;
  const { constant } = value;
  if (!Number.isInteger(constant)) {
    return { message: `\`${form}\` is a whole number, so ${constant} becomes ${Math.trunc(constant)}` };
  }
  const bits = Number(form.slice(1)) || 64;
  const [least, most] = form.startsWith("u") ? [0, 2 ** bits - 1] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
  if (constant >= least && constant <= most) return undefined;
  return { message: `${constant} does not fit in \`${form}\`, and becomes another number` };
}

// Unlike the engine's own types, Rust's primitives do not look inside an `Option`.
function primitive(form: NumberForm): Declared {
  const range = form.startsWith("f") ? {} : { validate: (value: Type) => integerError(form, value) };
  return scalar(form, types.numberOf(form), ["number"], { unwraps: false, ...range });
}

export const NUMBERS = new Map<string, Declared>(types.NUMBER_FORMS.map((form) => [form, primitive(form)]));
export const F64 = NUMBERS.get("f64")!;
export const USIZE = NUMBERS.get("usize")!;

export const BOOL = scalar("bool", types.BOOL, ["bool"], { unwraps: false });
export const STRING = scalar("String", types.STRING, ["string", "number"]);
export const NUMERIC = scalar("Numeric", types.numberOf("any"), ["number", "bool", "size"]);
export const SIZE = scalar("Size", types.SIZE, ["size", "percent", "number"]);
export const PERCENT = scalar("Percent", types.PERCENT, ["percent", "number"]);
export const ROTATION = scalar("Rotation", types.ROTATION, ["rotation", "percent", "number"]);
export const DURATION = scalar("Duration", types.DURATION, ["duration", "number"]);
export const DEPTH = scalar("Depth", types.SIZE, ["size", "number"]);
export const PIXELS: Declared = { ...scalar("Size", types.SIZE, ["size", "number"]), name: "Size in pixels" };

export const UNIT_TYPES = {
  "%": types.PERCENT,
  px: types.SIZE,
  deg: types.ROTATION,
  rad: types.ROTATION,
  ms: types.DURATION,
  s: types.DURATION,
  f: types.DURATION,
} as const;
