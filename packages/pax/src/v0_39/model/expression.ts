import type { PaxValue } from "./value.ts";

export interface PaxIdentifier {
  name: string;
}

export interface PaxOperator {
  name: string;
}

export type PaxUnit = "Percent" | "Pixels" | "Radians" | "Degrees" | "Milliseconds" | "Seconds" | "Frames";

export type PaxAccessor = { Tuple: number } | { List: PaxExpression } | { Struct: string };

export type PaxPrimary =
  | { Literal: PaxValue }
  | { Grouped: [PaxExpression, PaxUnit | null] }
  | { Identifier: [PaxIdentifier, PaxAccessor[]] }
  | { Object: [field: string, value: PaxExpression][] }
  | { FunctionOrEnum: [scope: string, name: string, args: PaxExpression[]] }
  | { Range: [PaxExpression, PaxExpression] }
  | { Tuple: PaxExpression[] }
  | { List: PaxExpression[] };

export type PaxExpression =
  | { Primary: PaxPrimary }
  | { Prefix: { operator: PaxOperator; rhs: PaxExpression } }
  | { Infix: { operator: PaxOperator; lhs: PaxExpression; rhs: PaxExpression } }
  | { Postfix: { operator: PaxOperator; lhs: PaxExpression } }
  | { Ternary: { condition: PaxExpression; then_branch: PaxExpression; else_branch: PaxExpression } }
  | { NullCoalesce: { lhs: PaxExpression; rhs: PaxExpression } };

export interface ExpressionInfo {
  expression: PaxExpression;
  /** The names that the expression reads. One may be listed twice. */
  dependencies: string[];
}
