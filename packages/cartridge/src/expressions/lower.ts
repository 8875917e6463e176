// An expression over numbered inputs, to the body of a closure.
import { fieldOf, itemOf, oneOf } from "@paxc/check";
import type { PaxAccessor, PaxExpression, PaxPrimary } from "@paxc/pax";
import { BOOL, COLOR, COLOR_FUNCTIONS, numberOf, type Type, UNKNOWN } from "@paxc/pax/language";
import { atom, call, choice, type Code, instance, number, orElse } from "../rust/expression.ts";
import { pair, position, slice, truth, vector } from "../rust/expression.ts";
import { identifier, path, stringLiteral } from "../rust/text.ts";
import type { Callees } from "./callees.ts";
import { amountOf } from "./fold.ts";
import type { Input } from "./inputs.ts";
import { lowerInfix, lowerPrefix } from "./operators.ts";
import { type Read, readOf } from "./tree.ts";
import {
  asAmount,
  callInputs,
  asTruth,
  boxed,
  converted,
  primitiveOf,
  runtime,
  type Typed,
  unboxed,
} from "./typed.ts";

export interface Context {
  readonly inputs: readonly Input[];
  readonly callees: Callees;
}

const text = (value: string): Code => atom(stringLiteral(value));

export function lower(expression: PaxExpression, context: Context): Typed {
  const operand = (part: PaxExpression) => lower(part, context);
  if ("Primary" in expression) return lowerPrimary(expression.Primary, context);
  if ("Prefix" in expression)
    return lowerPrefix(expression.Prefix.operator.name, operand(expression.Prefix.rhs));
  if ("Postfix" in expression) throw new Error("the language has no postfix operator");
  if ("Infix" in expression) {
    const { lhs, operator, rhs } = expression.Infix;
    return lowerInfix(operand(lhs), operator.name, operand(rhs));
  }
  if ("NullCoalesce" in expression) {
    const [left, right] = [operand(expression.NullCoalesce.lhs), operand(expression.NullCoalesce.rhs)];
    const present = left.type.kind === "option" ? (left.type.some?.type ?? right.type) : left.type;
    return unboxed(orElse(runtime("present", boxed(left)), boxed(right)), oneOf([present, right.type]));
  }
  const { condition, then_branch, else_branch } = expression.Ternary;
  const [test, yes, no] = [asTruth(operand(condition)), operand(then_branch), operand(else_branch)];
  const type = oneOf([yes.type, no.type]);
  const whole = choice(test, boxed(yes), boxed(no));
  return { type, whole, code: primitiveOf(type) ? choice(test, yes.code, no.code) : whole };
}

function lowerPrimary(node: PaxPrimary, context: Context): Typed {
  const operand = (part: PaxExpression) => lower(part, context);
  if ("Literal" in node) {
    if ("Bool" in node.Literal) return { type: BOOL, code: truth(node.Literal.Bool) };
    const amount = amountOf(node.Literal)!;
    return { type: numberOf(typeof amount === "bigint" ? "i64" : "f64"), code: number(amount) };
  }
  if ("Identifier" in node) return lowerRead(readOf({ Primary: node })!, context);
  if ("FunctionOrEnum" in node) return lowerCall(...node.FunctionOrEnum, context);
  if ("Grouped" in node) {
    const [inner, unit] = node.Grouped;
    return unit
      ? { type: UNKNOWN, code: runtime(unit.toLowerCase(), asAmount(operand(inner))) }
      : operand(inner);
  }
  if ("Range" in node)
    return { type: { kind: "range" }, code: runtime("range", ...node.Range.map(operand).map(boxed)) };
  if ("Object" in node) {
    const fields = node.Object.map(([name, value]) => pair(text(name), boxed(operand(value))));
    return { type: UNKNOWN, code: runtime("object", vector(fields)) };
  }
  const items = ("Tuple" in node ? node.Tuple : node.List).map(operand);
  return { type: { kind: "tuple", items }, code: call(path(["PaxValue", "Vec"]), vector(items.map(boxed))) };
}

function lowerRead({ name, accessors }: Read, context: Context): Typed {
  const input = position(Number(name));
  const type = accessors.reduce(partOf, context.inputs[Number(name)]!.type);
  if (accessors.length > 0)
    return unboxed(callInputs(identifier("part"), input, stepsOf(accessors, context)), type);
  const [whole, primitive] = [callInputs(identifier("value"), input), primitiveOf(type)];
  return { type, whole, code: primitive ? callInputs(instance("get", primitive), input) : whole };
}

function partOf(owner: Type, accessor: PaxAccessor): Type {
  if ("Struct" in accessor) return fieldOf(owner, accessor.Struct) ?? UNKNOWN;
  return itemOf(owner, "Tuple" in accessor ? accessor.Tuple : undefined) ?? UNKNOWN;
}

function stepsOf(accessors: readonly PaxAccessor[], context: Context): Code {
  const step = (accessor: PaxAccessor): Code => {
    if ("Struct" in accessor) return runtime("Field", text(accessor.Struct));
    if ("Tuple" in accessor) return runtime("Index", position(accessor.Tuple));
    return runtime("index", asAmount(lower(accessor.List, context)));
  };
  return slice(accessors.map(step));
}

function lowerCall(scope: string, name: string, written: readonly PaxExpression[], context: Context): Typed {
  const list = scope === "Math" && name === "len" && written.length === 1 ? readOf(written[0]!) : undefined;
  if (list) {
    const code = callInputs(
      identifier("count"),
      position(Number(list.name)),
      stepsOf(list.accessors, context),
    );
    return { type: numberOf("usize"), code };
  }
  const args = written.map((argument) => lower(argument, context));
  if (scope === "Math" && (name === "min" || name === "max") && args.length === 2) {
    return lowerInfix(args[0]!, name, args[1]!);
  }
  if (scope === "Color" && COLOR_FUNCTIONS.get(name)?.parameters.length === args.length) {
    return { type: COLOR, code: runtime("boxed", call(path([scope, name]), ...args.map(converted))) };
  }
  const helper = context.callees.helper(scope, name, args.length);
  if (helper) return unboxed(runtime("boxed", call(helper.path, ...args.map(converted))), helper.result);
  const parts = [text(scope), text(name), vector(args.map(boxed))];
  return context.callees.isVariant(scope, name)
    ? { type: { kind: "enum", name: scope }, code: runtime("variant", ...parts) }
    : { type: UNKNOWN, code: callInputs(identifier("call"), ...parts) };
}
