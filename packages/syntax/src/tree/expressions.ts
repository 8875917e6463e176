import type { ColorSpace, Literal, NumberLiteral, Syntax, Unit, Word } from "./values.ts";

export type PrefixOperator = "-" | "!";

// prettier-ignore
export type InfixOperator =
  | "??" | "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "+" | "-" | "*" | "/" | "%%" | "^";

export interface Prefix extends Syntax<"prefix"> {
  readonly operator: Word<PrefixOperator>;
  readonly operand: Expression;
}

export interface Infix extends Syntax<"infix"> {
  readonly left: Expression;
  readonly operator: Word<InfixOperator>;
  readonly right: Expression;
}

export interface Ternary extends Syntax<"ternary"> {
  readonly condition: Expression;
  readonly question: Word<"?">;
  readonly whenTrue: Expression;
  readonly colon: Word<":">;
  readonly whenFalse: Expression;
}

/** `(inner)` or `(inner)px` */
export interface Group extends Syntax<"group"> {
  readonly inner: Expression;
  readonly unit: Word<Unit> | null;
}

/** `Scope::name` or `Scope::name(args)`: a function or an enum's variant. */
export interface Call extends Syntax<"call"> {
  readonly path: readonly Word[];
  readonly args: readonly Expression[] | null;
}

export interface ColorCall extends Syntax<"color-call"> {
  readonly space: Word<ColorSpace>;
  readonly args: readonly Expression[];
}

export interface Field extends Syntax<"field"> {
  readonly name: Word;
  readonly value: Expression;
}

export interface ObjectExpression extends Syntax<"object-expression"> {
  readonly type: Word | null;
  readonly fields: readonly Field[];
}

export interface TupleExpression extends Syntax<"tuple-expression"> {
  readonly items: readonly Expression[];
}

export interface ListExpression extends Syntax<"list-expression"> {
  readonly items: readonly Expression[];
}

export interface Range extends Syntax<"range"> {
  readonly from: Expression;
  readonly operator: Word<"..">;
  readonly to: Expression;
}

/** `.name`, `.0` or `[index]` */
export type Accessor =
  | (Syntax<"member"> & { readonly name: Word })
  | (Syntax<"position"> & { readonly position: NumberLiteral })
  | (Syntax<"index"> & { readonly index: Expression });

/** A property, a loop's variable or a `$global`, and the parts of it that are read. */
export interface Variable extends Syntax<"variable"> {
  /** Whether it starts with `$`. */
  readonly global: boolean;
  /** `self` or `this`. */
  readonly receiver: Word | null;
  readonly name: Word;
  readonly accessors: readonly Accessor[];
}

export type Expression =
  | Literal
  | Prefix
  | Infix
  | Ternary
  | Group
  | Call
  | ColorCall
  | ObjectExpression
  | TupleExpression
  | ListExpression
  | Range
  | Variable;
