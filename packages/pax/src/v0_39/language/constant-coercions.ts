// Which constants the engine accepts for the types of fills and strokes. Pax tries these while it compiles.
import { isColorName } from "../colors.ts";
import type { PaxValue } from "../model/index.ts";
import {
  anything,
  atLeast,
  describe,
  enumOf,
  exactly,
  fields,
  listOf,
  type,
  unwrapped,
  type ArgumentsCheck,
  type Check,
} from "./constant-checks.ts";
import { isLayerType, LAYER, type LayerType } from "./layers.ts";

const float = type("a number", { kinds: ["Numeric"], bare: true });
const numeric = type("a number", { kinds: ["Numeric", "Bool", "Size"] });
const size = type("a size", { kinds: ["Size", "Percent", "Numeric"] });
const rotation = type("an angle", { kinds: ["Rotation", "Percent", "Numeric"] });

const channel = type("a colour's channel", {
  kinds: ["Rotation", "Percent", "Numeric"],
  variants: { Rotation: atLeast(rotation), Integer: atLeast(numeric), Percent: atLeast(numeric) },
});

const mixedColor = type("a colour", {
  kinds: ["Color"],
  scope: "Color",
  variants: {
    rgb: atLeast(channel, channel, channel),
    rgba: atLeast(channel, channel, channel, channel),
    hsl: atLeast(rotation, channel, channel),
    hsla: atLeast(rotation, channel, channel, channel),
  },
});

const color: Check = (value) => {
  const [name, variant] = enumOf(value) ?? [];
  return name === "Color" && isColorName(variant!) ? undefined : mixedColor(value);
};

const point = type("a point such as `[0%, 0%]`", { list: atLeast(size, size), bare: true });

const stops = listOf(
  "a list of stops",
  type("a stop", {
    object: fields({ position: size, color }, { required: true }),
    variants: { get: atLeast(color, size) },
  }),
);
const linearGradient = exactly(point, point, stops);
const radialGradient = exactly(point, point, stops, numeric);

const meshPoint = type("a point such as `{position: [0%, 0%], color: TEAL}`", {
  object: fields(
    { position: type("a position", { list: exactly(size, size) }), color },
    { required: true, closed: true },
  ),
});
export const checkMeshRows: Check = listOf("a list of rows", listOf("a row of points", meshPoint));

const weightedPaints = listOf(
  "a list of paints with their weights",
  type("a paint with its weight", { list: atLeast((value) => paint(value), float) }),
);

const constructedPaint = type("a colour or a gradient", {
  kinds: ["Color"],
  scope: "Paint",
  variants: {
    Solid: exactly(color),
    Blend: exactly(weightedPaints),
    MeshGradient: exactly(
      type("a mesh", { object: fields({ rows: checkMeshRows }, { required: true, closed: true }) }),
    ),
    LinearGradient: exactly(
      type("a linear gradient", {
        object: fields({ start: point, end: point, stops }, { required: true }),
        variants: { linearGradient },
      }),
    ),
    RadialGradient: exactly(
      type("a radial gradient", {
        object: fields({ start: point, end: point, stops, radius: float }, { required: true }),
        variants: { radialGradient },
      }),
    ),
    linearGradient,
    radialGradient,
  },
});

function paint(value: PaxValue): string | undefined {
  return enumOf(value)?.[0] === "Color" ? color(value) : constructedPaint(value);
}

const lighting = fields(
  {
    ambient: float,
    diffuse: float,
    specular: float,
    roughness: float,
    metallic: float,
    emissive: color,
    emissive_intensity: float,
    emissiveIntensity: float,
  },
  {},
);
const lit = atLeast(type("a material's parameters", { object: lighting }));
const strength: ArgumentsCheck = ([first]) => first && float(first);
const emissive = exactly(color, float);

// prettier-ignore
const material = type("a material", {
  object: lighting,
  variants: {
    Lit: lit, custom: lit, Unlit: anything, unlit: anything, Matte: anything, matte: anything,
    Glossy: strength, glossy: strength, Metallic: strength, metallic: strength, Emissive: emissive, emissive,
  },
});

const opacity = type("a number or a percentage", {
  kinds: ["Percent", "Numeric"],
  variants: { Alpha: atLeast(numeric), Numeric: atLeast(numeric), Percent: atLeast(numeric) },
});

const FILL_FIELDS = { paint, material, opacity };

export const LAYER_FIELDS: Record<LayerType, Record<string, Check>> = {
  Fill: FILL_FIELDS,
  Stroke: {
    ...FILL_FIELDS,
    width: type("a width in pixels", { kinds: ["Size", "Numeric"] }),
    cap: type("`StrokeCap::Butt`, `Round` or `Square`", {
      variants: { Butt: exactly(), Round: exactly(), Square: exactly() },
    }),
    join: type("`StrokeJoin::Miter`, `Round` or `Bevel`", {
      variants: { Miter: exactly(), Round: exactly(), Bevel: exactly() },
    }),
  },
};

/** Says why Pax refuses a constant as a fill or a stroke, if it does. */
export function checkConstantLayer(expected: LayerType, value: PaxValue): string | undefined {
  const [name, variant, args] = enumOf(value) ?? [];
  if (isLayerType(name) && (name !== expected || variant !== LAYER || args?.length !== 1)) {
    return `expected a \`${expected}\` or a \`Paint\`, found ${describe(unwrapped(value))}`;
  }
  const content = isLayerType(name) ? args![0]! : unwrapped(value);
  return "Object" in content
    ? fields(LAYER_FIELDS[expected], { closed: true })(content.Object)
    : paint(content);
}
