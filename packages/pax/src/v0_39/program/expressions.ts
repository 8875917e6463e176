import type {
  ExpressionInfo,
  PaxAccessor,
  PaxExpression,
  PaxIdentifier,
  PaxOperator,
  PaxPrimary,
  PaxUnit,
} from "../model/index.ts";
import {
  deferred,
  type Encoder,
  list,
  optional,
  struct,
  text,
  tuple,
  unit,
  unsigned,
  variants,
} from "./encoders.ts";
import { value } from "./values.ts";

export const identifier = struct<PaxIdentifier>({ name: text });

const operator = struct<PaxOperator>({ name: text });

const measure = variants<PaxUnit>({
  Percent: unit,
  Pixels: unit,
  Radians: unit,
  Degrees: unit,
  Milliseconds: unit,
  Seconds: unit,
  Frames: unit,
});

const operand: Encoder<PaxExpression> = deferred(() => expression);

const accessor = variants<PaxAccessor>({ Tuple: unsigned, List: operand, Struct: text });

const primary = variants<PaxPrimary>({
  Literal: value,
  Grouped: tuple(operand, optional(measure)),
  Identifier: tuple(identifier, list(accessor)),
  Object: list(tuple(text, operand)),
  FunctionOrEnum: tuple(text, text, list(operand)),
  Range: tuple(operand, operand),
  Tuple: list(operand),
  List: list(operand),
});

const expression = variants<PaxExpression>({
  Primary: primary,
  Prefix: struct({ operator, rhs: operand }),
  Infix: struct({ operator, lhs: operand, rhs: operand }),
  Postfix: struct({ operator, lhs: operand }),
  Ternary: struct({ condition: operand, then_branch: operand, else_branch: operand }),
  NullCoalesce: struct({ lhs: operand, rhs: operand }),
});

export const expressionInfo = struct<ExpressionInfo>({ expression, dependencies: list(text) });
