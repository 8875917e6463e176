// A manifest is plain JSON data, so a number that JSON would damage is held as text.

/** An integer of up to 64 bits: decimal text beyond 2^53. `BigInt(x)` reads either form. */
export type Int64 = number | string;

/** A float: text for negative zero and the infinities. `Number(x)` reads either form. */
export type Float64 = number | "-0" | "Infinity" | "-Infinity";

export function int64(value: bigint): Int64 {
  const rounded = Number(value);
  return Number.isSafeInteger(rounded) ? rounded : value.toString();
}

export function float64(value: number): Float64 {
  if (Object.is(value, -0)) return "-0";
  if (Number.isFinite(value)) return value;
  return value > 0 ? "Infinity" : "-Infinity";
}
