// The structs and enums of pax-runtime-api, whose conversions are written by hand there.
import { COLOR_NAMES } from "../colors.ts";
import { enumOf, hidden, once, optional, structOf, tupleOf, vecOf } from "../../types/declared.ts";
import type {
  Coercion,
  ConstantRules,
  Declared,
  Member,
  ValueError,
  Signature,
} from "../../types/declared.ts";
import * as types from "../../types/type.ts";
import type { Type } from "../../types/type.ts";
import { DEPTH, DURATION, F64, NUMERIC, PERCENT, PIXELS, ROTATION, SIZE } from "./scalars.ts";

type Variants = Record<string, readonly Declared[] | Signature>;

export function variantsOf(table: () => Variants): () => ReadonlyMap<string, Signature> {
  const signature = (entry: Variants[string]) => ("parameters" in entry ? entry : { parameters: entry });
  return once(() => new Map(Object.entries(table()).map(([name, entry]) => [name, signature(entry)])));
}

export function fieldsOf(table: () => Record<string, Declared>): () => ReadonlyMap<string, Member> {
  return once(() => new Map(Object.entries(table()).map(([name, type]) => [name, { type }])));
}

const units = (names: readonly string[]): Variants => Object.fromEntries(names.map((name) => [name, []]));
const exactly = (...parameters: Declared[]): Signature => ({ parameters, isExact: true });
const exactUnits = (names: readonly string[]): Variants =>
  Object.fromEntries(names.map((name) => [name, exactly()]));

function withConstantRules(type: Declared, constant: ConstantRules): Declared {
  return { ...type, coercion: { ...type.coercion, constant } };
}

function choice(name: string, variants: () => Variants, rules: Coercion = {}, more: Partial<Declared> = {}) {
  const coercion: Coercion = { enum: "by-variant", unwraps: true, ...rules };
  return enumOf({ name, identity: name, coercion, variants: variantsOf(variants), ...more });
}

function record(
  name: string,
  fields: () => Record<string, Declared>,
  rules: Coercion = {},
  more: Partial<Declared> = {},
) {
  const coercion: Coercion = { object: "all-fields", unwraps: true, ...rules };
  return structOf({ name, identity: name, coercion, fields: fieldsOf(fields), ...more });
}

/** A struct that can also be made by a call, such as `Vector3::new(…)`. */
function constructible(
  name: string,
  fields: () => Record<string, Declared>,
  calls: () => Variants,
  rules: Coercion = {},
) {
  return record(name, fields, { enum: "by-variant", ...rules }, { variants: variantsOf(calls) });
}

function channelError(value: Type): ValueError | undefined {
  if (value.kind !== "number" || value.constant === undefined) return undefined;
  const { constant } = value;
  if (constant <= 0 || constant >= 1) return undefined;
  const hint = `write \`${Number((constant * 100).toPrecision(12))}%\``;
  return { message: `a colour channel counts from 0 to 255, so ${constant} becomes 0`, hint };
}

function opacityError(value: Type): ValueError | undefined {
  if (value.kind !== "number" || value.constant === undefined || value.constant <= 1) return undefined;
  const hint = value.constant <= 100 ? { hint: `write \`${value.constant}%\`` } : {};
  return { message: `an opacity counts from 0 to 1, so ${value.constant} is fully opaque`, ...hint };
}

export const CHANNEL = choice(
  "ColorChannel",
  () => ({ Rotation: [ROTATION], Integer: [NUMERIC], Percent: [NUMERIC] }),
  {
    kinds: ["number", "percent", "rotation"],
    validate: channelError,
  },
);

const COLOR_FUNCTIONS = variantsOf(() => ({
  rgb: [CHANNEL, CHANNEL, CHANNEL],
  rgba: [CHANNEL, CHANNEL, CHANNEL, CHANNEL],
  hsl: [ROTATION, CHANNEL, CHANNEL],
  hsla: [ROTATION, CHANNEL, CHANNEL, CHANNEL],
}));

export const COLOR: Declared = {
  ...choice("Color", () => units(COLOR_NAMES), {
    kinds: ["color"],
    enum: "by-name",
    constant: { description: "a colour", constructors: COLOR_FUNCTIONS },
  }),
  value: types.COLOR,
};

export const OPACITY = choice(
  "Opacity",
  () => ({ Alpha: [NUMERIC], Numeric: [NUMERIC], Percent: [NUMERIC] }),
  {
    kinds: ["number", "percent"],
    validate: opacityError,
  },
);

const UNIT_VALUE = choice(
  "UnitValue",
  () => ({ Unitless: [NUMERIC], Numeric: [NUMERIC], Percent: [NUMERIC] }),
  {
    kinds: ["number", "percent"],
  },
);

const PATH_ELEMENT: Declared = {
  ...choice(
    "PathElement",
    () => ({
      ...units(["Line", "Close", "Empty"]),
      Point: [SIZE, SIZE],
      Quadratic: [SIZE, SIZE],
      Cubic: [SIZE, SIZE, SIZE, SIZE],
    }),
    { kinds: ["path-element"], enum: "by-name", unwraps: false },
  ),
  value: { kind: "path-element" },
};

export const POINT = tupleOf([SIZE, SIZE]);
const GRADIENT_POINT = withConstantRules(POINT, {
  description: "a point such as `[0%, 0%]`",
  isBare: true,
  takesExtraItems: true,
});
const STOP = constructible(
  "GradientStop",
  () => ({ position: SIZE, color: COLOR }),
  () => ({ get: [COLOR, SIZE] }),
);
const STOPS = vecOf(STOP);
const linearGradient = exactly(GRADIENT_POINT, GRADIENT_POINT, STOPS);
const radialGradient = exactly(GRADIENT_POINT, GRADIENT_POINT, STOPS, NUMERIC);
const LINEAR = constructible(
  "LinearGradient",
  () => ({ start: GRADIENT_POINT, end: GRADIENT_POINT, stops: STOPS }),
  () => ({ linearGradient }),
);
const RADIAL = constructible(
  "RadialGradient",
  () => ({ start: GRADIENT_POINT, end: GRADIENT_POINT, stops: STOPS, radius: F64 }),
  () => ({ radialGradient }),
);
const MESH_POINT = record("MeshPoint", () => ({ position: POINT, color: COLOR }), {
  constant: {
    description: "a point such as `{position: [0%, 0%], color: TEAL}`",
    refusesUnknownFields: true,
  },
});
const MESH_ROW = withConstantRules(vecOf(MESH_POINT), { description: "a row of points" });
export const MESH_ROWS = withConstantRules(vecOf(MESH_ROW), { description: "a list of rows" });
const MESH = record("MeshGradient", () => ({ rows: MESH_ROWS }), {
  constant: { refusesUnknownFields: true },
});

export const PAINT: Declared = choice(
  "Paint",
  () => ({
    Solid: exactly(COLOR),
    Blend: exactly(vecOf(withConstantRules(tupleOf([PAINT, F64]), { takesExtraItems: true }))),
    LinearGradient: exactly(LINEAR),
    RadialGradient: exactly(RADIAL),
    MeshGradient: exactly(MESH),
    linearGradient,
    radialGradient,
  }),
  { enum: "by-name", otherwise: COLOR, constant: { description: "a colour or a gradient" } },
);

const MATERIAL_PARAMS = record(
  "MaterialParams",
  () => ({
    ...Object.fromEntries(
      ["ambient", "diffuse", "specular", "roughness", "metallic"].map((name) => [name, F64]),
    ),
    emissive: COLOR,
    emissive_intensity: F64,
    emissiveIntensity: F64,
  }),
  { object: "any-fields" },
);

const MATERIAL = choice(
  "Material",
  () => {
    const amount = { parameters: [F64], required: 0 };
    const presets = { Unlit: [], Matte: [], Glossy: amount, Metallic: amount, Emissive: exactly(COLOR, F64) };
    const lowerCase = Object.entries(presets).map(([name, signature]) => [name.toLowerCase(), signature]);
    return {
      Lit: [MATERIAL_PARAMS],
      custom: [MATERIAL_PARAMS],
      ...presets,
      ...Object.fromEntries(lowerCase),
    };
  },
  { otherwise: MATERIAL_PARAMS },
);

const CAP = choice("StrokeCap", () => exactUnits(["Butt", "Round", "Square"]));
const JOIN = choice("StrokeJoin", () => exactUnits(["Miter", "Round", "Bevel"]));

function layer(name: string, fields: Record<string, Declared>): Declared {
  const all = () => ({ paint: PAINT, material: MATERIAL, opacity: OPACITY, ...fields });
  return record(name, all, { object: "known-fields", otherwise: PAINT }, { isLayer: true });
}

export const LAYOUT_ROLE = choice("LayoutRole", () => units(["Default", "Breakout"]));

export const TRANSFORM: Declared = record("Transform2D", () => ({
  previous: { ...optional(TRANSFORM), value: types.UNKNOWN },
  rotate: { ...optional(ROTATION), value: types.UNKNOWN },
  translate: optional(POINT),
  anchor: optional(POINT),
  scale: optional(POINT),
  skew: optional(tupleOf([ROTATION, ROTATION])),
}));

const ALL = [
  ...[NUMERIC, SIZE, PERCENT, ROTATION, DURATION, DEPTH, COLOR, CHANNEL, OPACITY, UNIT_VALUE, PATH_ELEMENT],
  ...[
    STOP,
    LINEAR,
    RADIAL,
    MESH_POINT,
    MESH,
    PAINT,
    MATERIAL_PARAMS,
    MATERIAL,
    CAP,
    JOIN,
    LAYOUT_ROLE,
    TRANSFORM,
  ],
  layer("Fill", {}),
  layer("Stroke", { width: PIXELS, cap: CAP, join: JOIN }),
  choice("PathSmoothing", () => units(["None", "Light", "Strong"])),
  choice("LightShape", () => units(["Point", "Directional"])),
  constructible(
    "Vector3",
    () => ({ x: F64, y: F64, z: F64 }),
    () => ({ new: [F64, F64, F64] }),
    { tuple: [F64, F64, F64] },
  ),
  record("Vector2", () => ({ x: F64, y: F64 })),
  hidden("Transform2", "Transform2"),
  hidden("PaxValue", "PaxValue"),
];

export const API_TYPES: ReadonlyMap<string, Declared> = new Map(ALL.map((type) => [type.name, type]));
