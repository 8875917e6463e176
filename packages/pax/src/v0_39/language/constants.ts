// Pax converts the constants in fills and strokes while it compiles, and stops at one that does not convert.
import type { Declared, Signature } from "../../types/declared.ts";
import type { Kind } from "../../types/type.ts";
import type { PaxValue } from "../model/index.ts";
import { API_TYPES, PAINT } from "./api-types.ts";
import { isLayerType, LAYER, type LayerType } from "./layers.ts";

/** What is wrong with a value, if anything. */
type Problem = string | undefined;

const SCALARS: Readonly<Record<string, readonly [kind: Kind, description: string]>> = {
  Bool: ["bool", "a boolean"],
  Numeric: ["number", "a number"],
  String: ["string", "a string"],
  Size: ["size", "a size"],
  Percent: ["percent", "a percentage"],
  Color: ["color", "a colour"],
  Rotation: ["rotation", "a rotation"],
  Duration: ["duration", "a duration"],
  PathElement: ["path-element", "a path element"],
};

/** Says why Pax refuses a constant as a fill or a stroke, if it does. */
export function layerProblem(value: PaxValue, expected: LayerType): Problem {
  let content = unwrapped(value);
  if ("Enum" in content && isLayerType(content.Enum[0])) {
    const [name, variant, args] = content.Enum;
    if (name !== expected || variant !== LAYER || args.length !== 1)
      return `expected a \`${expected}\` or a \`Paint\`, found ${describe(content)}`;
    content = args[0]!;
  }
  return constantProblem(content, "Object" in content ? API_TYPES.get(expected)! : PAINT);
}

/** Says why Pax refuses a constant for a part of a fill or a stroke, if it does. */
export function constantProblem(value: PaxValue, expected: Declared): Problem {
  const { unwraps, constant } = expected.coercion!;
  const inner = unwraps && !constant?.isBare ? unwrapped(value) : value;
  for (let type: Declared | undefined = expected; type; type = type.coercion!.otherwise) {
    const problems = problemsOfParts(inner, type);
    if (problems) return problems.find((problem) => problem !== undefined);
  }
  return `expected ${constant?.description ?? `\`${expected.name}\``}, found ${describe(inner)}`;
}

/** Undefined if `type` has no rule for a value of this shape. */
function problemsOfParts(value: PaxValue, type: Declared): Problem[] | undefined {
  const rules = type.coercion!;
  if ("Vec" in value) {
    const { list, tuple, constant } = rules;
    if (list) return value.Vec.map((item) => constantProblem(item, list.item));
    return (
      tuple && problemsOfArguments(value.Vec, { parameters: tuple, isExact: !constant?.takesExtraItems })
    );
  }
  if ("Object" in value) return rules.object && problemsOfFields(value.Object, type);
  if ("Enum" in value) {
    const [name, variant, args] = value.Enum;
    if (!rules.enum || (rules.enum === "by-name" && name !== type.name)) return undefined;
    const signature = type.variants!().get(variant) ?? rules.constant?.constructors?.().get(variant);
    return signature && problemsOfArguments(args, signature);
  }
  const scalar = SCALARS[Object.keys(value)[0]!];
  return scalar && rules.kinds?.includes(scalar[0]) ? [] : undefined;
}

function problemsOfArguments(args: readonly PaxValue[], signature: Signature): Problem[] {
  const { parameters, required = parameters.length, isExact } = signature;
  if (args.length < required || (isExact && args.length > parameters.length))
    return [`expected ${required} ${required === 1 ? "value" : "values"}, found ${args.length}`];
  return args.slice(0, parameters.length).map((arg, at) => constantProblem(arg, parameters[at]!));
}

function problemsOfFields(given: readonly [string, PaxValue][], type: Declared): Problem[] {
  const { object, constant } = type.coercion!;
  const members = type.fields!();
  const missing = [...members.keys()].find((name) => !given.some(([key]) => key === name));
  if (object === "all-fields" && missing) return [`the field \`${missing}\` is missing`];
  const isClosed = object === "known-fields" || constant?.refusesUnknownFields;
  return given.map(([name, value]) => {
    const member = members.get(name);
    if (member) return constantProblem(value, member.type);
    return isClosed ? `there is no field \`${name}\`` : undefined;
  });
}

function unwrapped(value: PaxValue): PaxValue {
  return "Option" in value && value.Option ? unwrapped(value.Option) : value;
}

function describe(value: PaxValue): string {
  if ("Enum" in value) {
    const [name, variant] = value.Enum;
    return variant === LAYER ? `a \`${name}\`` : `\`${name}::${variant}\``;
  }
  if ("Option" in value) return value.Option ? "`Some(…)`" : "`None`";
  if ("Vec" in value) return "a list";
  if ("Object" in value) return "an object";
  return "Range" in value ? "a range" : SCALARS[Object.keys(value)[0]!]![1];
}
