import { COLOR_NAMES, type NamedColor } from "../colors.ts";
import type {
  Color,
  ColorChannel,
  Duration,
  Numeric,
  PathElement,
  PaxValue,
  Rotation,
  Size,
} from "../model/index.ts";
import {
  boolean,
  deferred,
  type Encoder,
  float32,
  float64,
  list,
  optional,
  signed,
  text,
  tuple,
  unit,
  unsigned,
  variants,
} from "./encoders.ts";

const numeric = variants<Numeric>({
  I8: signed,
  I16: signed,
  I32: signed,
  I64: signed,
  U8: unsigned,
  U16: unsigned,
  U32: unsigned,
  U64: unsigned,
  F64: float64,
  F32: float32,
  ISize: signed,
  USize: unsigned,
});

export const size = variants<Size>({ Pixels: numeric, Percent: numeric, Combined: tuple(numeric, numeric) });

export const duration = variants<Duration>({ Frames: numeric, Milliseconds: numeric, Seconds: numeric });

const rotation = variants<Rotation>({ Radians: numeric, Degrees: numeric, Percent: numeric });

const channel = variants<ColorChannel>({ Rotation: rotation, Integer: unsigned, Percent: numeric });

const color = variants<Color>({
  rgb: tuple(channel, channel, channel),
  rgba: tuple(channel, channel, channel, channel),
  hsl: tuple(rotation, channel, channel),
  hsla: tuple(rotation, channel, channel, channel),
  ...(Object.fromEntries(COLOR_NAMES.map((name) => [name, unit])) as Record<NamedColor, typeof unit>),
});

const pathElement = variants<PathElement>({
  Empty: unit,
  Point: tuple(size, size),
  Line: unit,
  Quadratic: tuple(size, size),
  Cubic: tuple(size, size, size, size),
  Close: unit,
});

const inner: Encoder<PaxValue> = deferred(() => value);

export const value = variants<PaxValue>({
  Bool: boolean,
  Numeric: numeric,
  String: text,
  Size: size,
  Percent: numeric,
  Color: color,
  Rotation: rotation,
  Duration: duration,
  PathElement: pathElement,
  Option: optional(inner),
  Vec: list(inner),
  Range: tuple(inner, inner),
  Object: list(tuple(text, inner)),
  Enum: tuple(text, text, list(inner)),
});
