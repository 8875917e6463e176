// What to write in place of a value of the wrong type. `text` is the value as it was written.
import {
  changeTo,
  meaning,
  NameIndex,
  type Candidates,
  offering,
  replacing,
  type Hint,
} from "@paxc/diagnostics";
import { COLOR_NAMES, isColorName } from "@paxc/pax";
import { COLOR, type Declared, numberOf, type Type, once } from "@paxc/pax/language";
import { mismatchesOf } from "../types/coerce.ts";
import { isShort, listed } from "../types/describe.ts";
import { keysOf, NO_NAMES } from "../names.ts";
import { nameHint } from "./expect.ts";

const takes = (expected: Declared, type: Type) => mismatchesOf({ type }, expected).length === 0;
const operand = (text: string) => (/^[\w$.[\]]+$/.test(text) ? text : `(${text})`);

/** The enum that a value for this type is written as, if there is one. */
export function enumBehind(expected: Declared | undefined): Declared | undefined {
  for (let type = expected; type; type = type.coercion?.otherwise) {
    if (type.variants && type.value.kind === "enum") return type;
  }
  return undefined;
}

export function conversionHint(found: Type, expected: Declared, text: string): Hint | undefined {
  if (found.kind === "string" && found.constant !== undefined) return unquotingHint(found.constant, expected);
  if (!isShort(text)) return undefined;
  if (found.kind === "option" && found.some && takes(expected, found.some.type)) {
    return `say what \`None\` gives: \`${operand(text)} ?? …\``;
  }
  if (found.kind === "bool" && expected.name === "String")
    return `choose the words: \`${text} ? "yes" : "no"\``;
  if (expected.name === "bool") return conditionHint(found, text);
  const withoutUnit = /^(-?[\d.]+|\(.*\))(?:px|%|deg|rad|ms|s|f)$/.exec(text)?.[1];
  if (withoutUnit && expected.name === "Size") return "a size is in `px` or `%`";
  if (withoutUnit && expected.name === "Rotation") return "an angle is in `deg` or `rad`";
  if (withoutUnit && expected.name === "Duration") return "a duration is in `ms`, `s` or `f`";
  if (withoutUnit && expected.name === "Opacity")
    return "an opacity is a number from 0 to 1, or a percentage";
  if (withoutUnit && takes(expected, numberOf("f64"))) return replacing("leave out the unit:", withoutUnit);
  const item = expected.coercion?.list?.item;
  if (item && takes(item, found)) return replacing("make it a list:", `[${text}]`);
  return variantsHint(expected);
}

function unquotingHint(text: string, expected: Declared): Hint | undefined {
  const isNumber = /^-?\d*\.?\d+(?:px|%|deg|rad|ms|s)?$/.test(text) && takes(expected, numberOf("f64"));
  const isBoolean = /^(?:true|false)$/.test(text) && expected.name === "bool";
  if (isNumber || isBoolean) return replacing("leave out the quotes:", text);
  if (takes(expected, COLOR)) {
    const hex = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(text);
    const color = hex
      ? `rgb(${hex
          .slice(1)
          .map((pair) => parseInt(pair, 16))
          .join(", ")})`
      : colorNamed(text);
    return color ? replacing("write", color) : "a colour is a name such as `TEAL`, or `rgb(…)`";
  }
  if (expected.coercion?.list && takes(expected.coercion.list.item, { kind: "string" })) {
    return replacing("make it a list:", `["${text}"]`);
  }
  const variant = variantNamed(text, expected);
  return variant ? replacing("write", variant) : variantsHint(expected);
}

const colorNames = once(() => new NameIndex(COLOR_NAMES));

export function colorNamed(text: string): string | undefined {
  return isColorName(text) ? text : colorNames().nearest(text);
}

export function variantNamed(text: string, expected: Declared | undefined): string | undefined {
  const target = enumBehind(expected);
  const names = target ? keysOf(target.variants!()) : NO_NAMES;
  const variant = names.has(text) ? text : names.nearest(text);
  return variant && `${target!.name}::${variant}`;
}

function variantsHint(expected: Declared): Hint | undefined {
  const target = enumBehind(expected);
  if (!target || target.coercion?.kinds || target.coercion?.otherwise) return undefined;
  if (target.variants!().size > 6) return undefined;
  const names = [...target.variants!().keys()].map((variant) => `${target.name}::${variant}`);
  const plain = [...target.variants!()].flatMap(([variant, { parameters }]) =>
    parameters.length === 0 ? `${target.name}::${variant}` : [],
  );
  return offering(`write ${listed(names, "or")}`, ...plain.map((name) => changeTo(name)));
}

export function conditionHint(found: Type, text: string): Hint | undefined {
  if (!isShort(text)) return undefined;
  switch (found.kind) {
    case "number":
      return found.constant === undefined
        ? `compare it: \`${text} != 0\``
        : offering("write `true` or `false`", changeTo("true"), changeTo("false"));
    case "string":
      return `compare it: \`${text} != ""\``;
    case "option":
      return `compare it: \`${operand(text)} != None\``;
    case "list":
      return `compare its length: \`Math::len(${text}) > 0\``;
    default:
      return undefined;
  }
}

/** A layer's `paint` was its `color` in older versions of Pax, and takes all that that took. */
export function renamedFieldHint(
  { name, given }: { name: string; given: readonly string[] },
  expected: Declared,
): Hint | undefined {
  if (name !== "color" || !expected.isLayer) return undefined;
  return given.includes("paint")
    ? "a layer's colour is its `paint`; remove this"
    : meaning("paint", { isCertain: true });
}

export function unknownFieldHint(
  name: string,
  candidates: Candidates,
  plural = "the fields",
): Hint | undefined {
  const fields = NameIndex.of(candidates);
  if (fields.has(`r#${name}`))
    return `the engine knows that field as \`r#${name}\`, which no template can spell; rename it`;
  if (name === "color" && fields.has("paint")) return meaning("paint");
  if (name === "color" && fields.has("fill")) return meaning("fill");
  return nameHint(name, fields, plural);
}
