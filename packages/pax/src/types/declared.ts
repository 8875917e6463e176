// A Rust type as templates meet it: what reading it gives, and which values the engine converts to it.
import { listOf, optionOf, UNKNOWN, type Kind, type Span, type Type } from "./type.ts";

/** A place in a Rust file. */
export interface Declaration {
  readonly file: string;
  readonly span: Span;
}

export interface Member {
  readonly type: Declared;
  readonly declaration?: Declaration;
  /** A field that is not a `Property`, and so cannot follow an expression. */
  readonly isPlain?: boolean;
}

export interface Signature {
  readonly parameters: readonly Declared[];
  /** How many arguments must be given, if not all. */
  readonly required?: number;
  /** The engine refuses arguments beyond these. Otherwise it ignores them. */
  readonly isExact?: boolean;
  readonly declaration?: Declaration;
}

export interface Coercion {
  /** The kinds that are taken as they are. */
  readonly kinds?: readonly Kind[];
  /** `Some(x)` is taken for `x`. */
  readonly unwraps?: boolean;
  /** `None` is taken too. */
  readonly isOptional?: boolean;
  readonly list?: { readonly item: Declared; readonly length?: readonly [least: number, most: number] };
  readonly tuple?: readonly Declared[];
  /** Objects are taken, field by field: whichever fields match, or only if none is unknown, or only if none is missing. */
  readonly object?: "any-fields" | "known-fields" | "all-fields";
  /** Enums are taken by their variant's name. `by-name` also asks that the enum's name is this type's. */
  readonly enum?: "by-variant" | "by-name";
  /** Where a value goes that none of the above takes. */
  readonly otherwise?: Declared;
  /** Why a value of a suitable kind will still not do what it says. */
  readonly validate?: (value: Type) => ValueError | undefined;
  readonly constant?: ConstantRules;
}

/** The rules above say what a value should be. These add what decides whether Pax builds a fill or a stroke. */
export interface ConstantRules {
  /** For messages, in place of the type's name. */
  readonly description?: string;
  /** `Some(x)` is refused. */
  readonly isBare?: boolean;
  /** A tuple's surplus items are ignored. */
  readonly takesExtraItems?: boolean;
  readonly refusesUnknownFields?: boolean;
  /** Functions that are written as variants outside braces, such as `Color::rgb(…)`. */
  readonly constructors?: () => ReadonlyMap<string, Signature>;
}

export interface ValueError {
  readonly message: string;
  readonly hint?: string;
}

export interface Declared {
  readonly name: string;
  /** Equal for one Rust type alone. Undefined if some part of the type could not be resolved. */
  readonly identity: string | undefined;
  readonly value: Type;
  /** Undefined where hand-written Rust decides. */
  readonly coercion: Coercion | undefined;
  /** These two are functions because a type may contain itself. */
  readonly fields?: () => ReadonlyMap<string, Member>;
  readonly variants?: () => ReadonlyMap<string, Signature>;
  readonly declaration?: Declaration;
  /** `Fill` and `Stroke`: their values carry the type's name, and a lone one stands for a list of one. */
  readonly isLayer?: boolean;
  /** Marked `#[pax]`, so an object literal is built field by field, and each field can follow an expression. */
  readonly isPax?: boolean;
}

export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

export function hidden(name: string, identity?: string): Declared {
  return { name, identity, value: UNKNOWN, coercion: undefined };
}

export function generic(outer: string, inner: readonly Declared[]): Pick<Declared, "name" | "identity"> {
  const spell = (parts: readonly (string | undefined)[]) =>
    outer ? `${outer}<${parts.join(", ")}>` : `(${parts.join(", ")})`;
  const identities = inner.map(({ identity }) => identity);
  return {
    name: spell(inner.map(({ name }) => name)),
    identity: identities.includes(undefined) ? undefined : spell(identities),
  };
}

export function vecOf(item: Declared, length?: readonly [number, number]): Declared {
  const list = length ? { item, length } : { item };
  // Hand-written rules may let a lone value stand for a list of one, as the layers do.
  const lone = item.isLayer || !item.coercion || item.coercion.otherwise?.isLayer ? { otherwise: item } : {};
  return { ...generic("Vec", [item]), value: listOf(item.value), coercion: { list, unwraps: true, ...lone } };
}

export function optional(inner: Declared): Declared {
  const coercion = { unwraps: true, isOptional: true, otherwise: inner };
  return { ...generic("Option", [inner]), value: optionOf(inner.value), coercion };
}

export function tupleOf(items: readonly Declared[]): Declared {
  const value: Type = { kind: "tuple", items: items.map(({ value }) => ({ type: value })) };
  return { ...generic("", items), value, coercion: { tuple: items, unwraps: true } };
}

type Composite = Omit<Declared, "value">;

export function structOf(description: Composite): Declared {
  const declared = { ...description, value: UNKNOWN };
  declared.value = { kind: "struct", declared };
  return declared;
}

export function enumOf(description: Composite): Declared {
  const declared = { ...description, value: UNKNOWN };
  declared.value = { kind: "enum", name: description.name, declared };
  return declared;
}
