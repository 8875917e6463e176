// Whether the engine converts a value to a declared type. The rules themselves are data, in the pax package.
import type { Span } from "@paxc/diagnostics";
import type {
  Coercion,
  Declared,
  EnumType,
  NamedPart,
  ObjectType,
  Part,
  Type,
  ValueError,
} from "@paxc/pax/language";
import { alternativesOf } from "./alternatives.ts";

type Problem =
  | { readonly kind: "type"; readonly found: Type }
  | { readonly kind: "length"; readonly found: number; readonly least: number; readonly most: number }
  | { readonly kind: "unrelated"; readonly found: Declared }
  | { readonly kind: "unknown-field"; readonly name: string; readonly given: readonly string[] }
  | { readonly kind: "missing-fields"; readonly names: readonly string[] }
  | ({ readonly kind: "value" } & ValueError);

export type TypeMismatch = Problem & {
  readonly expected: Declared;
  /** The innermost written value at fault. */
  readonly span: Span | undefined;
  /** The innermost field that holds it. */
  readonly field?: { readonly name: string; readonly owner: Declared };
};

// Two different types that each contain themselves could be compared for ever.
const DEEPEST_STRUCT = 3;

/** Why a value cannot become an `expected`. Empty if it can, or if only running the app would tell. */
export function mismatchesOf(value: Part, expected: Declared, depth = 0): TypeMismatch[] {
  const { type, span } = value;
  const rules = expected.coercion;
  if (!rules || type.kind === "unknown" || type === expected.value) return [];
  if (takesAsItIs(rules, type)) return [];
  if (type.kind === "either") return mismatchesOfEither(value, expected, depth);

  const wrongType: TypeMismatch = { kind: "type", found: type, expected, span };
  // A fault inside a value that was not written here is a fault of the value as a whole.
  const whole = (mismatches: TypeMismatch[]) =>
    mismatches.some((mismatch) => !mismatch.span) ? [wrongType] : mismatches;

  if (type.kind === "option") {
    if (!rules.unwraps) return [wrongType];
    if (!type.some) return rules.isOptional ? [] : [wrongType];
    return whole(mismatchesOf(type.some, rules.isOptional ? rules.otherwise! : expected, depth));
  }
  const error = rules.validate?.(type);
  if (error) return [{ kind: "value", ...error, expected, span }];

  const inner = mismatchesInside(value, expected, rules, depth);
  if (inner) return whole(inner);
  if (!rules.otherwise) return [wrongType];
  const passedOn = mismatchesOf(value, rules.otherwise, depth);
  const isAboutWhole = (mismatch: TypeMismatch) =>
    mismatch.kind === "type" && mismatch.found === type && !mismatch.field;
  return passedOn.some(isAboutWhole) ? [wrongType] : passedOn;
}

/** Nearly every value is settled here, with nothing allocated. */
function takesAsItIs(rules: Coercion | undefined, type: Type): boolean {
  if (!rules || rules.validate?.(type)) return false;
  return rules.kinds?.includes(type.kind) || takesAsItIs(rules.otherwise?.coercion, type);
}

function mismatchesOfEither(value: Part, expected: Declared, depth: number): TypeMismatch[] {
  const options = alternativesOf(value);
  const each = options.map((option) => mismatchesOf(option, expected, depth));
  const allWrong = each.every(([first], at) => first?.kind === "type" && first.found === options[at]!.type);
  const isTrack = value.type.kind === "either" && value.type.isTrack;
  return allWrong && !isTrack
    ? [{ kind: "type", found: value.type, expected, span: value.span }]
    : each.flat();
}

/** Undefined if `expected` has no rule for a value of this shape. */
function mismatchesInside(
  value: Part,
  expected: Declared,
  rules: Coercion,
  depth: number,
): TypeMismatch[] | undefined {
  const { type } = value;
  switch (type.kind) {
    case "list": {
      const items = rules.list ? [rules.list.item] : rules.tuple;
      return items?.flatMap((item) => mismatchesOf({ type: type.item }, item, depth));
    }
    case "tuple":
      return mismatchesOfItems(value, type.items, expected, depth);
    case "object":
      return rules.object && fitsLayerName(type.name, expected)
        ? mismatchesOfObject(value, type, expected, depth)
        : undefined;
    case "struct":
      return rules.object ? mismatchesOfStruct(value, type.declared, expected, depth) : undefined;
    case "enum":
      return rules.enum ? mismatchesOfEnum(type, expected, depth) : undefined;
    default:
      return undefined;
  }
}

function mismatchesOfItems({ span }: Part, items: readonly Part[], expected: Declared, depth: number) {
  const { list, tuple } = expected.coercion!;
  if (!list && !tuple) return undefined;
  const [least, most] = tuple ? [tuple.length, tuple.length] : (list!.length ?? [0, Infinity]);
  if (items.length < least || items.length > most) {
    return [{ kind: "length", found: items.length, least, most, expected, span } satisfies TypeMismatch];
  }
  return items.flatMap((item, at) => mismatchesOf(item, tuple?.[at] ?? list!.item, depth));
}

/** The name before an object's brace means nothing to the engine, unless it is that of a layer. */
function fitsLayerName(name: string | undefined, expected: Declared): boolean {
  return (name !== "Fill" && name !== "Stroke") || (expected.isLayer === true && name === expected.name);
}

function mismatchesOfObject(
  { span }: Part,
  object: ObjectType,
  expected: Declared,
  depth: number,
): TypeMismatch[] {
  const members = expected.fields!();
  const given = object.fields.map(({ name }) => name);
  const mismatches = object.fields.flatMap((field): TypeMismatch[] => {
    if (members.has(field.name)) return mismatchesOfField(field, expected, depth);
    // A value that comes from elsewhere may well have more fields than are wanted.
    return field.nameSpan
      ? [{ kind: "unknown-field", name: field.name, given, expected, span: field.nameSpan }]
      : [];
  });
  if (expected.coercion!.object !== "all-fields" || object.rest || mismatches.length > 0) return mismatches;
  const names = [...members.keys()].filter((name) => !given.includes(name));
  return names.length > 0 ? [{ kind: "missing-fields", names, expected, span }] : [];
}

function mismatchesOfField(value: NamedPart, owner: Declared, depth: number): TypeMismatch[] {
  const field = { name: value.name, owner };
  return mismatchesOf(value, owner.fields!().get(value.name)!.type, depth).map((mismatch) => ({
    field,
    ...mismatch,
  }));
}

/** The engine converts one struct to another through the fields that they share. */
function mismatchesOfStruct(
  { span }: Part,
  found: Declared,
  expected: Declared,
  depth: number,
): TypeMismatch[] | undefined {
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
    mismatchesOfField({ name, type: type.value }, expected, depth + 1),
  );
}

function mismatchesOfEnum({ name, declared, variant }: EnumType, expected: Declared, depth: number) {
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
    return argument ? mismatchesOf(argument, parameter, depth) : [];
  });
}
