// A small vocabulary for saying which constants a type accepts.
import type { PaxValue } from "../model/index.ts";
import { LAYER } from "./layers.ts";

/** Says what is wrong with a value, or nothing. */
export type Check = (value: PaxValue) => string | undefined;
export type ArgumentsCheck = (args: PaxValue[]) => string | undefined;

export interface Forms {
  /** The kinds of `PaxValue` that need no further look. */
  readonly kinds?: readonly string[];
  readonly list?: ArgumentsCheck;
  readonly object?: (fields: [string, PaxValue][]) => string | undefined;
  readonly variants?: Readonly<Record<string, ArgumentsCheck>>;
  /** Most types take a variant's name under any enum's. */
  readonly scope?: string;
  /** Most types look inside `Some`. */
  readonly bare?: boolean;
}

export function type(description: string, { kinds, list, object, variants, scope, bare }: Forms): Check {
  const check: Check = (value) => {
    if (kinds?.some((kind) => kind in value)) return undefined;
    if ("Option" in value && value.Option && !bare) return check(value.Option);
    if ("Vec" in value && list) return list(value.Vec);
    if ("Object" in value && object) return object(value.Object);
    if ("Enum" in value && variants) {
      const [name, variant, args] = value.Enum;
      if (Object.hasOwn(variants, variant) && name === (scope ?? name)) return variants[variant]!(args);
    }
    return `expected ${description}, found ${describe(value)}`;
  };
  return check;
}

export function describe(value: PaxValue): string {
  if ("Enum" in value)
    return value.Enum[1] === LAYER ? `a \`${value.Enum[0]}\`` : `\`${value.Enum[0]}::${value.Enum[1]}\``;
  if ("Option" in value) return value.Option ? "`Some(…)`" : "`None`";
  if ("String" in value) return "a string";
  if ("Numeric" in value) return "a number";
  if ("Percent" in value) return "a percentage";
  if ("Bool" in value) return "a boolean";
  if ("Vec" in value) return "a list";
  if ("Object" in value) return "an object";
  if ("Color" in value) return "a colour";
  return `a ${Object.keys(value)[0]!.toLowerCase()}`;
}

function firstProblem<T>(
  items: readonly T[],
  check: (item: T, index: number) => string | undefined,
): string | undefined {
  return items.map(check).find((problem) => problem !== undefined);
}

export const anything: ArgumentsCheck = () => undefined;

export function atLeast(...checks: Check[]): ArgumentsCheck {
  return (args) =>
    args.length < checks.length
      ? countProblem(checks, args)
      : firstProblem(checks, (check, index) => check(args[index]!));
}

export function exactly(...checks: Check[]): ArgumentsCheck {
  return (args) => (args.length === checks.length ? atLeast(...checks)(args) : countProblem(checks, args));
}

function countProblem(checks: Check[], args: PaxValue[]): string {
  return `expected ${checks.length} ${checks.length === 1 ? "value" : "values"}, found ${args.length}`;
}

export function listOf(description: string, item: Check): Check {
  return type(description, { list: (items) => firstProblem(items, item) });
}

export function fields(
  checks: Record<string, Check>,
  rules: { required?: boolean; closed?: boolean },
): NonNullable<Forms["object"]> {
  return (given) => {
    const missing =
      rules.required && Object.keys(checks).find((name) => !given.some(([key]) => key === name));
    if (missing) return `the field \`${missing}\` is missing`;
    return firstProblem(given, ([name, value]) => {
      if (Object.hasOwn(checks, name)) return checks[name]!(value);
      return rules.closed ? `there is no field \`${name}\`` : undefined;
    });
  };
}

export function unwrapped(value: PaxValue): PaxValue {
  return "Option" in value && value.Option ? unwrapped(value.Option) : value;
}

export function enumOf(value: PaxValue): [type: string, variant: string, args: PaxValue[]] | undefined {
  const inner = unwrapped(value);
  return "Enum" in inner ? inner.Enum : undefined;
}
