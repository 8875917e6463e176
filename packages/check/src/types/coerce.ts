// Whether the engine converts a value to a declared type. The rules themselves are data, in ../engine.
import type { Span } from "@paxc/diagnostics";
import { alternativesOf } from "./alternatives.ts";
import type { Coercion, Declared, Objection } from "./declared.ts";
import type { EnumType, NamedPart, ObjectType, Part, Type } from "./type.ts";

type Problem =
  | { readonly kind: "type"; readonly found: Type }
  | { readonly kind: "length"; readonly found: number; readonly least: number; readonly most: number }
  | { readonly kind: "unrelated"; readonly found: Declared }
  | { readonly kind: "unknown-field"; readonly name: string }
  | { readonly kind: "missing-fields"; readonly names: readonly string[] }
  | ({ readonly kind: "objection" } & Objection);

export type Misfit = Problem & {
  readonly expected: Declared;
  /** The innermost written value at fault. */
  readonly span: Span | undefined;
  /** The innermost field that holds it. */
  readonly field?: { readonly name: string; readonly owner: Declared };
};

// Two different types that each contain themselves could be compared for ever.
const DEEPEST_STRUCT = 3;

/** Why a value cannot become an `expected`. Empty if it can, or if only running the app would tell. */
export function misfitsOf(value: Part, expected: Declared, depth = 0): Misfit[] {
  const { type, span } = value;
  const rules = expected.coercion;
  if (!rules || type.kind === "unknown" || type === expected.value) return [];
  if (takesAsItIs(rules, type)) return [];
  if (type.kind === "either") return misfitsOfEither(value, expected, depth);

  const wrongType: Misfit = { kind: "type", found: type, expected, span };
  // A fault inside a value that was not written here is a fault of the value as a whole.
  const whole = (misfits: Misfit[]) => (misfits.some((misfit) => !misfit.span) ? [wrongType] : misfits);

  if (type.kind === "option") {
    if (!rules.unwraps) return [wrongType];
    if (!type.some) return rules.isOptional ? [] : [wrongType];
    return whole(misfitsOf(type.some, rules.isOptional ? rules.otherwise! : expected, depth));
  }
  const objection = rules.objection?.(type);
  if (objection) return [{ kind: "objection", ...objection, expected, span }];

  const inner = misfitsInside(value, expected, rules, depth);
  if (inner) return whole(inner);
  if (!rules.otherwise) return [wrongType];
  const passedOn = misfitsOf(value, rules.otherwise, depth);
  const isAboutWhole = (misfit: Misfit) => misfit.kind === "type" && misfit.found === type && !misfit.field;
  return passedOn.some(isAboutWhole) ? [wrongType] : passedOn;
}

/** Nearly every value is settled here, with nothing allocated. */
function takesAsItIs(rules: Coercion | undefined, type: Type): boolean {
  if (!rules || rules.objection?.(type)) return false;
  return rules.kinds?.includes(type.kind) || takesAsItIs(rules.otherwise?.coercion, type);
}

function misfitsOfEither(value: Part, expected: Declared, depth: number): Misfit[] {
  const options = alternativesOf(value);
  const each = options.map((option) => misfitsOf(option, expected, depth));
  const allWrong = each.every(([first], at) => first?.kind === "type" && first.found === options[at]!.type);
  const isTrack = value.type.kind === "either" && value.type.isTrack;
  return allWrong && !isTrack
    ? [{ kind: "type", found: value.type, expected, span: value.span }]
    : each.flat();
}

/** Undefined if `expected` has no rule for a value of this shape. */
function misfitsInside(
  value: Part,
  expected: Declared,
  rules: Coercion,
  depth: number,
): Misfit[] | undefined {
  const { type } = value;
  switch (type.kind) {
    case "list": {
      const items = rules.list ? [rules.list.item] : rules.tuple;
      return items?.flatMap((item) => misfitsOf({ type: type.item }, item, depth));
    }
    case "tuple":
      return misfitsOfItems(value, type.items, expected, depth);
    case "object":
      return rules.object && fitsLayerName(type.name, expected)
        ? misfitsOfObject(value, type, expected, depth)
        : undefined;
    case "struct":
      return rules.object ? misfitsOfStruct(value, type.declared, expected, depth) : undefined;
    case "enum":
      return rules.enum ? misfitsOfEnum(type, expected, depth) : undefined;
    default:
      return undefined;
  }
}

function misfitsOfItems({ span }: Part, items: readonly Part[], expected: Declared, depth: number) {
  const { list, tuple } = expected.coercion!;
  if (!list && !tuple) return undefined;
  const [least, most] = tuple ? [tuple.length, tuple.length] : (list!.length ?? [0, Infinity]);
  if (items.length < least || items.length > most) {
    return [{ kind: "length", found: items.length, least, most, expected, span } satisfies Misfit];
  }
  return items.flatMap((item, at) => misfitsOf(item, tuple?.[at] ?? list!.item, depth));
}

/** The name before an object's brace means nothing to the engine, unless it is that of a layer. */
function fitsLayerName(name: string | undefined, expected: Declared): boolean {
  return (name !== "Fill" && name !== "Stroke") || (expected.isLayer === true && name === expected.name);
}

function misfitsOfObject({ span }: Part, object: ObjectType, expected: Declared, depth: number): Misfit[] {
  const members = expected.fields!();
  const misfits = object.fields.flatMap((field): Misfit[] => {
    if (members.has(field.name)) return misfitsOfField(field, expected, depth);
    // A value that comes from elsewhere may well have more fields than are wanted.
    return field.nameSpan
      ? [{ kind: "unknown-field", name: field.name, expected, span: field.nameSpan }]
      : [];
  });
  if (expected.coercion!.object !== "all-fields" || object.rest || misfits.length > 0) return misfits;
  const names = [...members.keys()].filter((name) => !object.fields.some((field) => field.name === name));
  return names.length > 0 ? [{ kind: "missing-fields", names, expected, span }] : [];
}

function misfitsOfField(value: NamedPart, owner: Declared, depth: number): Misfit[] {
  const field = { name: value.name, owner };
  return misfitsOf(value, owner.fields!().get(value.name)!.type, depth).map((misfit) => ({
    field,
    ...misfit,
  }));
}

/** The engine converts one struct to another through the fields that they share. */
function misfitsOfStruct(
  { span }: Part,
  found: Declared,
  expected: Declared,
  depth: number,
): Misfit[] | undefined {
  if (!fitsLayerName(found.isLayer ? found.name : undefined, expected)) return undefined;
  if (found.identity === expected.identity || depth >= DEEPEST_STRUCT) return [];
  const [given, wanted] = [found.fields!(), expected.fields!()];
  const shared = [...given].filter(([name]) => wanted.has(name));
  const { object } = expected.coercion!;
  if (object === "known-fields" && shared.length < given.size) return undefined;
  if (object === "all-fields" && shared.length < wanted.size) return undefined;
  if (shared.length === 0 && given.size + wanted.size > 0)
    return [{ kind: "unrelated", found, expected, span }];
  return shared.flatMap(([name, { type }]) =>
    misfitsOfField({ name, type: type.value }, expected, depth + 1),
  );
}

function misfitsOfEnum({ name, declared, variant }: EnumType, expected: Declared, depth: number) {
  if (declared?.identity !== undefined && declared.identity === expected.identity) return [];
  if (expected.coercion!.enum === "by-name" && name !== expected.name) return undefined;
  const variants = expected.variants!();
  if (!variant) {
    const mayFit = !declared?.variants || [...declared.variants().keys()].some((name) => variants.has(name));
    return mayFit ? [] : undefined;
  }
  const signature = variants.get(variant.name);
  if (!signature || variant.args.length < (signature.required ?? signature.parameters.length))
    return undefined;
  return signature.parameters.flatMap((parameter, at) => {
    const argument = variant.args[at];
    return argument ? misfitsOf(argument, parameter, depth) : [];
  });
}
