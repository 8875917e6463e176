// Takes the names and the data out of an expression. What is left is often the same for many of them.
import { fieldOf, itemOf } from "@paxc/check";
import type { PaxAccessor, PaxExpression, PaxValue } from "@paxc/pax";
import { COLOR, numberOf, type Type, UNKNOWN } from "@paxc/pax/language";
import { amountOf } from "./fold.ts";
import { literalOf, mapOperands, type Read, read, readOf } from "./tree.ts";

/** The types of the names that are sure to be in scope. Others come from the templates around, if at all. */
export type Names = (name: string) => Type | undefined;

export interface Input {
  /** A constant, or a name with fields that it is sure to have. */
  readonly expression: PaxExpression;
  readonly type: Type;
}

export interface Separated {
  /** The expression over inputs named `0`, `1`, … */
  readonly parameterized: PaxExpression;
  readonly inputs: readonly Input[];
  /** It looks inside an input. */
  readonly hasParts: boolean;
  /** A name that may not be in scope, and that the expression may never come to read. */
  readonly unsureName: string | undefined;
}

export function separateInputs(expression: PaxExpression, names: Names): Separated {
  const inputs: Input[] = [];
  const numbers = new Map<string, number>();
  let hasParts = false;
  let unsureName: string | undefined;

  const input = (expression: PaxExpression, type: Type, rest?: readonly PaxAccessor[]) => {
    const key = JSON.stringify(expression);
    if (!numbers.has(key)) numbers.set(key, inputs.push({ expression, type }) - 1);
    return read(String(numbers.get(key)), rest);
  };

  const separate = (node: PaxExpression, isLazy: boolean, isOpaque = false): PaxExpression => {
    const value = literalOf(node);
    if (value) return isPrimitive(value) && !isOpaque ? node : input(node, typeOfConstant(value));
    const inner = mapOperands(node, (part, isLazier) =>
      separate(part, isLazy || isLazier, wouldBeRefused(node)),
    );
    const variable = readOf(inner);
    if (!variable) return inner;
    const { type, depth } = surePartOf(variable, names(variable.name));
    const { name, accessors } = variable;
    if (isLazy && !names(name)) unsureName ??= name;
    hasParts ||= depth < accessors.length;
    return input(read(name, accessors.slice(0, depth)), type, accessors.slice(depth));
  };

  return { parameterized: separate(expression, false), inputs, hasParts, unsureName };
}

function isPrimitive(value: PaxValue): boolean {
  return "Bool" in value || Number.isFinite(Number(amountOf(value)));
}

/** rustc refuses arithmetic that it can see will panic, and folding has left just such arithmetic. */
function wouldBeRefused(node: PaxExpression): boolean {
  if ("Prefix" in node) return true;
  if (!("Infix" in node)) return false;
  const [left, right] = [literalOf(node.Infix.lhs), literalOf(node.Infix.rhs)];
  const divides = ["/", "%%"].includes(node.Infix.operator.name);
  return (left !== undefined && right !== undefined) || (divides && amountOf(right) === 0n);
}

function surePartOf({ accessors }: Read, root: Type = UNKNOWN): { type: Type; depth: number } {
  let [type, depth] = [root, 0];
  for (const accessor of accessors) {
    const part =
      "Struct" in accessor && (type.kind === "struct" || (type.kind === "object" && !type.rest))
        ? fieldOf(type, accessor.Struct)
        : "Tuple" in accessor && type.kind === "tuple" && itemOf(type, accessor.Tuple);
    if (!part) break;
    [type, depth] = [part, depth + 1];
  }
  return { type, depth };
}

function typeOfConstant(value: PaxValue): Type {
  const amount = amountOf(value);
  if (amount !== undefined) return numberOf(typeof amount === "bigint" ? "i64" : "f64");
  if ("Vec" in value)
    return { kind: "tuple", items: value.Vec.map((item) => ({ type: typeOfConstant(item) })) };
  if ("Enum" in value) return { kind: "enum", name: value.Enum[0] };
  if ("Bool" in value) return { kind: "bool" };
  return "Color" in value ? COLOR : "Range" in value ? { kind: "range" } : UNKNOWN;
}
