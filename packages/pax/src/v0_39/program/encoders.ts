// The format holds no names: a struct is its fields in order, and an enum is its variant's position
// and then its payload. So the order of keys given to `struct` and `variants` is the engine's own.
import type { Float64, Int64 } from "../model/index.ts";
import type { ByteWriter } from "./byte-writer.ts";

export type Encoder<T> = (out: ByteWriter, value: T) => void;

export const boolean: Encoder<boolean> = (out, value) => out.byte(value ? 1 : 0);
export const text: Encoder<string> = (out, value) => out.text(value);
export const float32: Encoder<Float64> = (out, value) => out.float32(Number(value));
export const float64: Encoder<Float64> = (out, value) => out.float64(Number(value));

export const unsigned: Encoder<Int64> = (out, value) =>
  typeof value === "number" ? out.unsigned(value) : out.largeUnsigned(BigInt(value));

/** Zigzag: 0, -1, 1, -2 … become 0, 1, 2, 3 … */
export const signed: Encoder<Int64> = (out, value) => {
  const integer = BigInt(value);
  out.largeUnsigned(integer < 0n ? -2n * integer - 1n : 2n * integer);
};

export function optional<T>(present: Encoder<T>): Encoder<T | null> {
  return (out, value) => {
    out.byte(value === null ? 0 : 1);
    if (value !== null) present(out, value);
  };
}

export function list<T>(item: Encoder<T>): Encoder<readonly T[]> {
  return (out, values) => {
    out.unsigned(values.length);
    for (let index = 0; index < values.length; index++) item(out, values[index]!);
  };
}

export function tuple<T extends unknown[]>(...items: { [K in keyof T]: Encoder<T[K]> }): Encoder<T> {
  return (out, values) => {
    for (let index = 0; index < items.length; index++) items[index]!(out, values[index]);
  };
}

export function struct<T>(fields: { [K in keyof T]: Encoder<T[K]> }): Encoder<T> {
  const names = Object.keys(fields) as (keyof T)[];
  return (out, value) => {
    for (let index = 0; index < names.length; index++) fields[names[index]!](out, value[names[index]!]);
  };
}

type VariantName<T> = T extends string ? T : keyof T & string;
type Payload<T, Name extends string> = T extends Record<Name, infer P> ? P : never;

/** A variant that holds nothing. */
export const unit = null;

export function variants<T extends string | object>(payloads: {
  [Name in VariantName<T>]: Name extends T ? typeof unit : Encoder<Payload<T, Name>>;
}): Encoder<T> {
  const positions = new Map(Object.keys(payloads).map((name, position) => [name, position]));
  const encoders = Object.values<Encoder<unknown> | null>(payloads as Record<string, Encoder<unknown>>);
  return (out, value) => {
    const name = typeof value === "string" ? value : Object.keys(value)[0]!;
    const position = positions.get(name);
    if (position === undefined) throw new TypeError(`The engine knows no variant ${name}`);
    out.unsigned(position);
    encoders[position]?.(out, (value as Record<string, unknown>)[name]);
  };
}

/** Lets a type contain itself. */
export function deferred<T>(encoder: () => Encoder<T>): Encoder<T> {
  return (out, value) => encoder()(out, value);
}
