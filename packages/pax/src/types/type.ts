// What an expression evaluates to. The kinds follow the engine's run-time values, not Rust's types.
import type { Declared } from "./declared.ts";

/** A stretch of a source's text, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const NUMBER_FORMS = [
  "u8",
  "u16",
  "u32",
  "u64",
  "usize",
  "i8",
  "i16",
  "i32",
  "i64",
  "isize",
  "f32",
  "f64",
] as const;

/** `any` is a `Numeric`, whose form is known only at run time. */
export type NumberForm = (typeof NUMBER_FORMS)[number] | "any";

export type PlainKind = "bool" | "percent" | "color" | "rotation" | "duration" | "path-element";

/** A value inside another. It has a span if it was written in the template. */
export interface Part {
  readonly type: Type;
  readonly span?: Span;
}

export interface NamedPart extends Part {
  readonly name: string;
  readonly nameSpan?: Span;
}

export interface NumberType {
  readonly kind: "number";
  readonly form: NumberForm;
  readonly constant?: number;
}

/** Fields that are listed one by one: a literal, or a value that the engine makes. */
export interface ObjectType {
  readonly kind: "object";
  readonly name?: string;
  readonly fields: readonly NamedPart[];
  /** The type of any field that is not listed. */
  readonly rest?: Type;
}

export interface EnumType {
  readonly kind: "enum";
  readonly name: string;
  readonly declared?: Declared;
  /** Set where the template names the variant. */
  readonly variant?: { readonly name: string; readonly args: readonly Part[] };
}

export type Type =
  | { readonly kind: "unknown" }
  | { readonly kind: PlainKind }
  | NumberType
  | { readonly kind: "string"; readonly constant?: string }
  /** Pixels, a percentage or their sum. A percentage that has not met a size yet is a `percent`. */
  | { readonly kind: "size" }
  /** `None` itself has no `some`. */
  | { readonly kind: "option"; readonly some?: Part }
  /** At run time a list and a tuple are the same thing. A written list is a tuple, as its length is known. */
  | { readonly kind: "list"; readonly item: Type }
  | { readonly kind: "tuple"; readonly items: readonly Part[] }
  | { readonly kind: "range" }
  | { readonly kind: "struct"; readonly declared: Declared }
  | ObjectType
  | EnumType
  /** One of several: the branches of a ternary, or the keyframes of a timeline. */
  | { readonly kind: "either"; readonly options: readonly Part[]; readonly isTrack?: true };

export type Kind = Type["kind"];

export const UNKNOWN: Type = { kind: "unknown" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };
export const SIZE: Type = { kind: "size" };
export const PERCENT: Type = { kind: "percent" };
export const COLOR: Type = { kind: "color" };
export const ROTATION: Type = { kind: "rotation" };
export const DURATION: Type = { kind: "duration" };

export const numberOf = (form: NumberForm): NumberType => ({ kind: "number", form });
export const listOf = (item: Type): Type => ({ kind: "list", item });
export const optionOf = (type: Type): Type => ({ kind: "option", some: { type } });

export function objectOf(name: string, fields: Readonly<Record<string, Type>>): ObjectType {
  return { kind: "object", name, fields: Object.entries(fields).map(([name, type]) => ({ name, type })) };
}

export const isFloat = ({ form }: NumberType): boolean => form.startsWith("f");
export const isUnsigned = ({ form }: NumberType): boolean => form.startsWith("u");
export const isInteger = (type: NumberType): boolean => type.form !== "any" && !isFloat(type);
