import { replacing } from "@paxc/diagnostics";
import type { NumberLiteral } from "@paxc/syntax";
import { float64, int64, type Numeric, type PaxValue } from "@paxc/pax";
import type { Lowering } from "./lowering.ts";

/** The digits, or a placeholder if Pax's grammar let a space in among them. */
export function digitsOf(lowering: Lowering, { digits, span }: NumberLiteral): string {
  if (!/\s/.test(digits)) return digits;
  const message = `\`${digits.replace(/\s+/g, " ")}\` is read as one number, with a space inside it`;
  lowering.report("invalid-number", span, message, "remove the space, or put a comma or an operator there");
  return "0";
}

export function lowerNumeric(lowering: Lowering, number: NumberLiteral): Numeric {
  const digits = digitsOf(lowering, number);
  if (digits.includes(".")) return { F64: float64(Number(digits)) };
  // `|| 0`, as an integer has no negative zero.
  if (digits.length < 16) return { I64: Number(digits) || 0 };
  const value = BigInt(digits);
  if (BigInt.asIntN(64, value) === value) return { I64: int64(value) };
  lowering.report(
    "invalid-number",
    number.span,
    "this integer does not fit in 64 bits",
    replacing("write", `${digits}.0${number.unit?.text ?? ""}`),
  );
  return { I64: 0 };
}

/** A colour's channel, a frame or a tuple's position. Null if it is negative or above `max`. */
export function lowerUnsigned(lowering: Lowering, number: NumberLiteral, max: bigint): bigint | null {
  const digits = digitsOf(lowering, number);
  if (number.digits.length === 1 && lowering.isFollowedBySpace(number.span)) {
    lowering.report(
      "invalid-number",
      number.span,
      `Pax cannot read \`${digits}\` with a space after it here`,
      "remove the space",
    );
  }
  return digits.startsWith("-") || BigInt(digits) > max ? null : BigInt(digits);
}

export function lowerNumber(lowering: Lowering, number: NumberLiteral): PaxValue {
  const amount = lowerNumeric(lowering, number);
  switch (number.unit?.text) {
    case undefined:
      return { Numeric: amount };
    case "%":
      return { Percent: amount };
    case "px":
      return { Size: { Pixels: amount } };
    case "deg":
      return { Rotation: { Degrees: amount } };
    case "rad":
      return { Rotation: { Radians: amount } };
    case "ms":
      return { Duration: { Milliseconds: amount } };
    case "s":
      return { Duration: { Seconds: amount } };
    case "f":
      return { Duration: { Frames: amount } };
  }
}
