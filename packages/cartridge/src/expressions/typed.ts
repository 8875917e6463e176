// A closure holds booleans and numbers as Rust's own types, and anything else as the engine's `PaxValue`.
import type { NumberType, Type } from "@paxc/pax/language";
import { atom, call, cast, type Code, instance, method, tried } from "../rust/expression.ts";
import { identifier, type Rust } from "../rust/text.ts";

export interface Typed {
  readonly type: Type;
  readonly code: Code;
  /** The `PaxValue` that `code` unboxes, if it does. */
  readonly whole?: Code;
}

export function primitiveOf(type: Type): string | undefined {
  return type.kind === "bool" ? "bool" : isNumber(type) ? type.form : undefined;
}

export const isNumber = (type: Type): type is NumberType => type.kind === "number" && type.form !== "any";

/** A function of paxc-runtime's prelude. */
export const runtime = (name: string, ...args: readonly Code[]): Code => call(identifier(name), ...args);

/** Emits `it.name(args)?`. */
export const callInputs = (name: Rust, ...args: readonly Code[]): Code =>
  tried(method(atom(identifier("it")), name, ...args));

export function boxed({ type, code, whole }: Typed): Code {
  return whole ?? (primitiveOf(type) ? runtime("boxed", code) : code);
}

export function unboxed(whole: Code, type: Type): Typed {
  const primitive = primitiveOf(type);
  return { type, whole, code: primitive ? tried(call(instance("unbox", primitive), whole)) : whole };
}

export function asTruth(value: Typed): Code {
  return value.type.kind === "bool" ? value.code : unboxed(boxed(value), { kind: "bool" }).code;
}

export function asForm({ type, code }: Typed, form: string): Code {
  return primitiveOf(type) === form ? code : cast(code, form);
}

/** Something that converts to a `Numeric`. */
export function asAmount(value: Typed): Code {
  return isNumber(value.type) ? value.code : callInputs(identifier("number"), boxed(value));
}

/** Converted to the type that rustc finds is wanted. */
export const converted = (value: Typed): Code => callInputs(identifier("convert"), boxed(value));
