import type { PaxAccessor, PaxExpression, PaxPrimary, PaxValue } from "@paxc/pax";

export const primary = (Primary: PaxPrimary): PaxExpression => ({ Primary });
export const literal = (Literal: PaxValue): PaxExpression => primary({ Literal });

export function literalOf(expression: PaxExpression): PaxValue | undefined {
  return "Primary" in expression && "Literal" in expression.Primary ? expression.Primary.Literal : undefined;
}

export interface Read {
  readonly name: string;
  readonly accessors: readonly PaxAccessor[];
}

export function readOf(expression: PaxExpression): Read | undefined {
  if (!("Primary" in expression && "Identifier" in expression.Primary)) return undefined;
  const [{ name }, accessors] = expression.Primary.Identifier;
  return { name, accessors };
}

export const read = (name: string, accessors: readonly PaxAccessor[] = []): PaxExpression =>
  primary({ Identifier: [{ name }, [...accessors]] });

/** `isLazy` is set for an operand that may go unevaluated. */
type Change = (operand: PaxExpression, isLazy: boolean) => PaxExpression;

/** The same expression with each of its operands changed, in the order in which they are evaluated. */
export function mapOperands(expression: PaxExpression, change: Change): PaxExpression {
  const eager = (operand: PaxExpression) => change(operand, false);
  if ("Primary" in expression) return primary(mapParts(expression.Primary, eager));
  if ("Prefix" in expression) return { Prefix: { ...expression.Prefix, rhs: eager(expression.Prefix.rhs) } };
  if ("Postfix" in expression)
    return { Postfix: { ...expression.Postfix, lhs: eager(expression.Postfix.lhs) } };
  if ("Infix" in expression) {
    const { operator, lhs, rhs } = expression.Infix;
    return { Infix: { operator, lhs: eager(lhs), rhs: change(rhs, ["&&", "||"].includes(operator.name)) } };
  }
  if ("NullCoalesce" in expression) {
    const { lhs, rhs } = expression.NullCoalesce;
    return { NullCoalesce: { lhs: eager(lhs), rhs: change(rhs, true) } };
  }
  const { condition, then_branch, else_branch } = expression.Ternary;
  return {
    Ternary: {
      condition: eager(condition),
      then_branch: change(then_branch, true),
      else_branch: change(else_branch, true),
    },
  };
}

function mapParts(node: PaxPrimary, change: (part: PaxExpression) => PaxExpression): PaxPrimary {
  if ("Literal" in node) return node;
  if ("Grouped" in node) return { Grouped: [change(node.Grouped[0]), node.Grouped[1]] };
  if ("Object" in node) return { Object: node.Object.map(([name, value]) => [name, change(value)]) };
  if ("Range" in node) return { Range: [change(node.Range[0]), change(node.Range[1])] };
  if ("Tuple" in node) return { Tuple: node.Tuple.map(change) };
  if ("List" in node) return { List: node.List.map(change) };
  if ("Identifier" in node) {
    const [root, accessors] = node.Identifier;
    return { Identifier: [root, accessors.map((it) => ("List" in it ? { List: change(it.List) } : it))] };
  }
  const [scope, name, args] = node.FunctionOrEnum;
  return { FunctionOrEnum: [scope, name, args.map(change)] };
}

export function sizeOf(expression: PaxExpression): number {
  let size = 1;
  mapOperands(expression, (operand) => ((size += sizeOf(operand)), operand));
  return size;
}
