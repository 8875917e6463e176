import { oneOf } from "./alternatives.ts";
import type { Type } from "@paxc/pax/language";

/** A type as Rust would spell it, for messages and for an editor's hover. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case "unknown":
      return "_";
    case "bool":
      return "bool";
    case "number":
      return type.form === "any" ? "Numeric" : type.form;
    case "string":
      return "String";
    case "size":
      return "Size";
    case "percent":
      return "Percent";
    case "color":
      return "Color";
    case "rotation":
      return "Rotation";
    case "duration":
      return "Duration";
    case "path-element":
      return "PathElement";
    case "range":
      return "Range";
    case "option":
      return type.some ? `Option<${typeName(type.some.type)}>` : "None";
    case "list":
      return `Vec<${typeName(type.item)}>`;
    case "tuple":
      return `[${abridged(type.items.map((item) => typeName(item.type)))}]`;
    case "struct":
      return type.declared.name;
    case "object":
      return type.name ?? `{${abridged(type.fields.map(({ name }) => name))}}`;
    case "enum":
      return type.name;
    case "either": {
      const merged = oneOf([type]);
      if (merged.kind !== "either") return typeName(merged);
      return [...new Set(merged.options.map((option) => typeName(option.type)))].join(" | ");
    }
  }
}

const abridged = (names: readonly string[]) =>
  (names.length > 4 ? [...names.slice(0, 3), "…"] : names).join(", ");

/** "`a`, `b` and `c`" */
export function listed(names: Iterable<string>, conjunction = "and"): string {
  const quoted = [...names].map((name) => `\`${name}\``);
  return quoted.length > 1
    ? `${quoted.slice(0, -1).join(", ")} ${conjunction} ${quoted.at(-1)}`
    : quoted.join("");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export const isShort = (text: string): boolean => text.length <= 40 && !text.includes("\n");

/** "`count` is `usize`" */
export function typed(text: string, type: Type): string {
  if (text === "None") return "this is `None`";
  return `${isShort(text) ? `\`${text}\`` : "this"} is \`${typeName(type)}\``;
}
