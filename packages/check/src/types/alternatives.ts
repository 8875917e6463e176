import { UNKNOWN, type Part, type Type } from "@paxc/pax/language";

/** Each value that a part may turn out to be. None of them is an `either`. */
export function alternativesOf(part: Part, found: Part[] = []): Part[] {
  if (part.type.kind !== "either") found.push(part);
  else
    for (const option of part.type.options)
      alternativesOf(option.span ? option : { ...part, ...option }, found);
  return found;
}

/** A type without its constant, as it is when the value may change. */
export function widened(type: Type): Type {
  if (type.kind === "number") return type.constant === undefined ? type : { kind: "number", form: type.form };
  if (type.kind === "string") return type.constant === undefined ? type : { kind: "string" };
  return type;
}

/** Types that give equal keys behave alike in every operation. */
function keyOf(type: Type): unknown {
  switch (type.kind) {
    case "number":
      return type.form;
    case "struct":
      return type.declared;
    case "enum":
      return type.declared ?? type;
    case "list":
    case "tuple":
    case "object":
    case "option":
    case "either":
      return type;
    default:
      return type.kind;
  }
}

/** The narrowest type that covers all of `types`. */
export function oneOf(types: readonly Type[]): Type {
  if (types.length === 1 && types[0]!.kind !== "either") return types[0]!;
  const distinct = new Map<unknown, Type>();
  for (const { type } of types.flatMap((type) => alternativesOf({ type }))) {
    if (type.kind === "unknown") return UNKNOWN;
    const general =
      type.kind === "enum" && type.declared?.value.kind === "enum" ? type.declared.value : widened(type);
    distinct.set(keyOf(general), general);
  }
  const options = [...distinct.values()];
  return options.length > 1
    ? { kind: "either", options: options.map((type) => ({ type })) }
    : (options[0] ?? UNKNOWN);
}

/** The strings that are written in a value, however deep. */
export function writtenStrings(
  part: Part,
  found: (Part & { text: string })[] = [],
): (Part & { text: string })[] {
  const { type } = part;
  if (type.kind === "string" && type.constant !== undefined) found.push({ ...part, text: type.constant });
  for (const inner of partsOf(type)) if (inner.span) writtenStrings(inner, found);
  return found;
}

const NO_PARTS: readonly Part[] = [];

function partsOf(type: Type): readonly Part[] {
  switch (type.kind) {
    case "either":
      return type.options;
    case "tuple":
      return type.items;
    case "object":
      return type.fields;
    case "option":
      return type.some ? [type.some] : [];
    case "enum":
      return type.variant?.args ?? [];
    default:
      return NO_PARTS;
  }
}
