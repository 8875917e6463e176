import type { Span } from "@paxc/diagnostics";
import type { Gradient, InlineTimeline } from "./blocks.ts";
import type { Expression } from "./expressions.ts";

export interface Syntax<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** A name, an operator or a unit. */
export interface Word<Text extends string = string> {
  readonly text: Text;
  readonly span: Span;
}

export interface Comment extends Syntax<"comment"> {
  /** With its delimiters, but without the line break that ends a `//` comment. */
  readonly text: string;
}

export type Unit = "%" | "px" | "deg" | "rad" | "ms" | "s" | "f";

export interface NumberLiteral extends Syntax<"number"> {
  /** As written. Pax's grammar lets spaces in among the digits, which lowering refuses. */
  readonly digits: string;
  readonly unit: Word<Unit> | null;
}

export interface StringLiteral extends Syntax<"string"> {
  /** What stands between the quotes: Pax decodes no escape. */
  readonly text: string;
}

export interface BooleanLiteral extends Syntax<"boolean"> {
  readonly value: boolean;
}

export interface NamedColorLiteral extends Syntax<"named-color"> {
  readonly name: string;
}

export type ColorSpace = "rgb" | "rgba" | "hsl" | "hsla";

export interface ColorLiteral extends Syntax<"color"> {
  readonly space: Word<ColorSpace>;
  readonly channels: readonly NumberLiteral[];
}

/** `Some(value)` or `None`. */
export interface OptionLiteral extends Syntax<"option"> {
  readonly value: Literal | null;
}

export interface EnumLiteral extends Syntax<"enum"> {
  readonly path: readonly Word[];
  readonly args: readonly Literal[] | null;
}

export interface TupleLiteral extends Syntax<"tuple"> {
  readonly items: readonly Literal[];
}

export interface ListLiteral extends Syntax<"list"> {
  readonly items: readonly Value[];
  /** The items that no comma parts from the next. One is enough to keep a list from being an expression. */
  readonly withoutComma: readonly number[];
}

/** `name: value` or `name = value`. */
export interface Setting extends Syntax<"setting"> {
  readonly name: Word;
  readonly value: Value;
}

export interface ObjectLiteral extends Syntax<"object"> {
  readonly type: Word | null;
  readonly entries: readonly (Setting | Comment)[];
}

/** Written without braces. A list or an object may still hold values that are not constant. */
export type Literal =
  | NumberLiteral
  | StringLiteral
  | BooleanLiteral
  | NamedColorLiteral
  | ColorLiteral
  | OptionLiteral
  | EnumLiteral
  | TupleLiteral
  | ListLiteral
  | ObjectLiteral;

/** `{expression}` */
export interface Braced extends Syntax<"braced"> {
  readonly comment: Comment | null;
  readonly expression: Expression;
}

/** A bare name. Only handlers, `bind:` and timelines allow `self.` or `this.` before it. */
export interface Reference extends Syntax<"reference"> {
  readonly receiver: Word | null;
  readonly name: Word;
}

export type Value = Literal | Braced | Reference | Gradient | InlineTimeline;
