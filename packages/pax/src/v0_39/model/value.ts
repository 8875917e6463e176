import type { NamedColor } from "../colors.ts";
import type { Float64, Int64 } from "./numbers.ts";

/** Templates give only `I64` and `F64`. */
export type Numeric =
  | { I8: number }
  | { I16: number }
  | { I32: number }
  | { I64: Int64 }
  | { U8: number }
  | { U16: number }
  | { U32: number }
  | { U64: Int64 }
  | { F64: Float64 }
  | { F32: Float64 }
  | { ISize: Int64 }
  | { USize: Int64 };

export type Size = { Pixels: Numeric } | { Percent: Numeric } | { Combined: [Numeric, Numeric] };

export type Rotation = { Radians: Numeric } | { Degrees: Numeric } | { Percent: Numeric };

export type Duration = { Frames: Numeric } | { Milliseconds: Numeric } | { Seconds: Numeric };

export type ColorChannel = { Rotation: Rotation } | { Integer: number } | { Percent: Numeric };

export type Color =
  | { rgb: [ColorChannel, ColorChannel, ColorChannel] }
  | { rgba: [ColorChannel, ColorChannel, ColorChannel, ColorChannel] }
  | { hsl: [Rotation, ColorChannel, ColorChannel] }
  | { hsla: [Rotation, ColorChannel, ColorChannel, ColorChannel] }
  | NamedColor;

export type PathElement =
  | "Empty"
  | { Point: [Size, Size] }
  | "Line"
  | { Quadratic: [Size, Size] }
  | { Cubic: [Size, Size, Size, Size] }
  | "Close";

export type PaxValue =
  | { Bool: boolean }
  | { Numeric: Numeric }
  | { String: string }
  | { Size: Size }
  | { Percent: Numeric }
  | { Color: Color }
  | { Rotation: Rotation }
  | { Duration: Duration }
  | { PathElement: PathElement }
  | { Option: PaxValue | null }
  | { Vec: PaxValue[] }
  | { Range: [PaxValue, PaxValue] }
  | { Object: [field: string, value: PaxValue][] }
  | { Enum: [type: string, variant: string, args: PaxValue[]] };
