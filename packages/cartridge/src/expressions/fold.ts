// Computes what does not change. Whatever would panic, warn or depend on the platform is left for the engine.
import {
  float64,
  int64,
  type Numeric,
  type PaxExpression,
  type PaxPrimary,
  type PaxUnit,
  type PaxValue,
} from "@paxc/pax";
import { literal, literalOf, mapOperands } from "./tree.ts";

/** An integer or a float. Templates give only `i64` and `f64`. */
export type Amount = bigint | number;

export function amountOf(value: PaxValue | undefined): Amount | undefined {
  return value && "Numeric" in value ? amountIn(value.Numeric) : undefined;
}

function amountIn(numeric: Numeric): Amount | undefined {
  return "I64" in numeric ? BigInt(numeric.I64) : "F64" in numeric ? Number(numeric.F64) : undefined;
}

function numericOf(amount: Amount | undefined): Numeric | undefined {
  if (typeof amount === "bigint")
    return BigInt.asIntN(64, amount) === amount ? { I64: int64(amount) } : undefined;
  return amount !== undefined && Number.isFinite(amount) ? { F64: float64(amount) } : undefined;
}

function number(amount: Amount | undefined): PaxValue | undefined {
  const numeric = numericOf(amount);
  return numeric && { Numeric: numeric };
}

export type IsVariant = (scope: string, name: string) => boolean;

export function fold(expression: PaxExpression, isVariant: IsVariant): PaxExpression {
  const node = mapOperands(expression, (operand) => fold(operand, isVariant));
  if ("Ternary" in node) {
    const condition = literalOf(node.Ternary.condition);
    if (condition && "Bool" in condition) return node.Ternary[condition.Bool ? "then_branch" : "else_branch"];
  }
  if ("Primary" in node && "Grouped" in node.Primary && !node.Primary.Grouped[1])
    return node.Primary.Grouped[0];
  const value = valueOf(node, isVariant);
  return value ? literal(value) : node;
}

function valueOf(node: PaxExpression, isVariant: IsVariant): PaxValue | undefined {
  if ("Primary" in node) return valueOfPrimary(node.Primary, isVariant);
  if ("Prefix" in node) {
    const operand = literalOf(node.Prefix.rhs);
    if (node.Prefix.operator.name === "!")
      return operand && "Bool" in operand ? { Bool: !operand.Bool } : undefined;
    const amount = amountOf(operand);
    return number(amount === undefined ? undefined : -amount);
  }
  if (!("Infix" in node)) return undefined;
  const [left, right] = [literalOf(node.Infix.lhs), literalOf(node.Infix.rhs)];
  return left && right && valueOfInfix(left, node.Infix.operator.name, right);
}

const UNITS: Record<PaxUnit, (amount: Numeric) => PaxValue> = {
  Percent: (Percent) => ({ Percent }),
  Pixels: (Pixels) => ({ Size: { Pixels } }),
  Radians: (Radians) => ({ Rotation: { Radians } }),
  Degrees: (Degrees) => ({ Rotation: { Degrees } }),
  Milliseconds: (Milliseconds) => ({ Duration: { Milliseconds } }),
  Seconds: (Seconds) => ({ Duration: { Seconds } }),
  Frames: (Frames) => ({ Duration: { Frames } }),
};

function valueOfPrimary(node: PaxPrimary, isVariant: IsVariant): PaxValue | undefined {
  if ("Literal" in node || "Identifier" in node) return undefined;
  if ("Grouped" in node) {
    const inner = literalOf(node.Grouped[0]);
    return inner && "Numeric" in inner ? UNITS[node.Grouped[1]!](inner.Numeric) : undefined;
  }
  const values = partsOf(node).map(literalOf);
  if (!values.every((value) => value !== undefined)) return undefined;
  if ("Range" in node) return { Range: [values[0]!, values[1]!] };
  if ("Object" in node) return { Object: node.Object.map(([name], at) => [name, values[at]!]) };
  if (!("FunctionOrEnum" in node)) return { Vec: values };
  const [scope, name] = node.FunctionOrEnum;
  return isVariant(scope, name) ? { Enum: [scope, name, values] } : undefined;
}

function partsOf(node: PaxPrimary): PaxExpression[] {
  const parts: PaxExpression[] = [];
  mapOperands({ Primary: node }, (part) => (parts.push(part), part));
  return parts;
}

function valueOfInfix(left: PaxValue, operator: string, right: PaxValue): PaxValue | undefined {
  if ("String" in left && "String" in right && operator === "+")
    return { String: left.String + right.String };
  if ("Bool" in left && "Bool" in right && operator === "&&") return { Bool: left.Bool && right.Bool };
  if ("Bool" in left && "Bool" in right && operator === "||") return { Bool: left.Bool || right.Bool };
  const [first, second] = [amountOf(left), amountOf(right)];
  if (first === undefined || second === undefined) return sumOfSizes(left, operator, right);
  const [a, b] = typeof first === typeof second ? [first, second] : [Number(first), Number(second)];
  const truth = compare(a, operator, b);
  return truth === undefined ? number(calculate(a, operator, b)) : { Bool: truth };
}

/** `a` and `b` are of one kind. */
function compare(a: Amount, operator: string, b: Amount): boolean | undefined {
  const isEqual = typeof a === "bigint" ? a === b : Math.abs(a - Number(b)) < 1e-6;
  const truths: Record<string, boolean> = {
    "==": isEqual,
    "!=": !isEqual,
    "<": a < b,
    "<=": a <= b,
    ">": a > b,
    ">=": a >= b,
  };
  return truths[operator];
}

/** JavaScript's operators do for both kinds what Rust's do. */
function calculate(first: Amount, operator: string, second: Amount): Amount | undefined {
  const [a, b] = [first, second] as [number, number];
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (second === 0n || second === -1n) return undefined;
  return operator === "/" ? a / b : operator === "%%" ? a % b : undefined;
}

/** As `100% - 20px`. Two percentages make a percentage, and not a size. */
function sumOfSizes(left: PaxValue, operator: string, right: PaxValue): PaxValue | undefined {
  if ((operator !== "+" && operator !== "-") || !("Size" in left || "Size" in right)) return undefined;
  const [a, b] = [sharesOf(left), sharesOf(right)];
  if (!a || !b) return undefined;
  const sign = operator === "+" ? 1 : -1;
  const [pixels, percent] = a.map((share, at) => numericOf(0 + share + sign * b[at]!));
  return pixels && percent && { Size: { Combined: [pixels, percent] } };
}

/** Its pixels and its percentage. */
function sharesOf(value: PaxValue): number[] | undefined {
  const size = "Size" in value ? value.Size : "Percent" in value ? value : undefined;
  if (!size) return undefined;
  const none = { I64: 0 };
  const shares =
    "Pixels" in size ? [size.Pixels, none] : "Percent" in size ? [none, size.Percent] : size.Combined;
  return shares.map((share) => Number(amountIn(share)));
}
