import { UsageError } from "@paxc/diagnostics";
import { namesOf, refusal } from "./names.ts";

export interface Property {
  readonly name: string;
  readonly type: string;
}

const EVERY_ELEMENT_HAS = /^(id|class|x|y|width|height|rotate|opacity|transform|(scale|skew|anchor)_[xy])$/;
const ALIASES: Readonly<Record<string, string>> = { string: "String", number: "f64", boolean: "bool" };

/** Reads `title:String,count:u32`. A property with no type is a `String`. */
export function parseProperties(text: string): Property[] {
  const properties = splitList(text).map((item) => {
    const [, typedName = "", typedType = "String"] = /^([^:]*)(?::(.*))?$/s.exec(item) ?? [];
    const name = namesOf(typedName, "a property").snake;
    const type = typedType.trim().replace(/\s*,\s*/g, ", ");
    if (EVERY_ELEMENT_HAS.test(name)) throw refusal(name, "a property", "every element has it already");
    if (!isType(type))
      throw new UsageError(`\`${type}\`, the type of \`${name}\`, is not one that a property can have.`);
    return { name, type: Object.hasOwn(ALIASES, type) ? (ALIASES[type] ?? type) : type };
  });
  const repeated = properties.find(({ name }, at) => properties.findIndex((each) => each.name === name) < at);
  if (repeated) throw refusal(repeated.name, "a property", "it is given twice");
  return properties;
}

/** The one that a new component shows. */
export function captionOf(properties: readonly Property[]): Property | undefined {
  return properties.find(({ type }) => type === "String");
}

/** Splits at the commas that are outside brackets. */
function splitList(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const char of text) {
    depth += Number("<(".includes(char)) - Number(">)".includes(char));
    if (char === "," && depth === 0) items.push("");
    else items[items.length - 1] += char;
  }
  return items.filter((item) => item.trim() !== "");
}

/** Folds paths, then their arguments from the inside out. A type folds to one `T`. */
function isType(text: string): boolean {
  const folded = text.replace(/[A-Za-z_]\w*(::[A-Za-z_]\w*)*/g, "T").replace(/T<T(, T)*>/g, "T");
  return folded === text ? folded === "T" : isType(folded);
}
