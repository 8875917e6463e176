// The properties that every element has.
import { optional, type Declared, type Member } from "../../types/declared.ts";
import { LAYOUT_ROLE, OPACITY, TRANSFORM } from "./api-types.ts";
import { BOOL, ROTATION, SIZE } from "./scalars.ts";

/** Each is an `Option`, but `$base` reads the value inside it, and messages name that. */
function common(inner: Declared): Member {
  return { type: { ...optional(inner), name: inner.name, value: inner.value } };
}

/** One value for both axes, or a pair. */
function bothAxes(inner: Declared): Member {
  const { type } = common(inner);
  const coercion = {
    list: { item: type, length: [2, 2] as const },
    unwraps: true,
    isOptional: true,
    otherwise: type,
  };
  return { type: { ...type, coercion } };
}

const each = (names: readonly string[], member: Member) => names.map((name) => [name, member] as const);

export const COMMON_PROPERTIES: ReadonlyMap<string, Member> = new Map([
  ...each(["x", "y", "width", "height", "padding_x", "padding_y"], common(SIZE)),
  ...each(["anchor_x", "anchor_y", "scale_x", "scale_y"], common(SIZE)),
  ...each(["rotate", "skew_x", "skew_y"], common(ROTATION)),
  ...each(["anchor", "scale"], bothAxes(SIZE)),
  ...each(["unclippable", "_raycastable", "_suspended"], common(BOOL)),
  ["skew", bothAxes(ROTATION)],
  ["transform", common(TRANSFORM)],
  ["opacity", common(OPACITY)],
  ["layout_role", common(LAYOUT_ROLE)],
]);
