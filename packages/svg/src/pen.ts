import { attribute, type SvgElement } from "./document.ts";
import type { Context } from "./drawing.ts";
import type { Faults } from "./fault.ts";
import { diagonal, lengthOf } from "./lengths.ts";
import { parseNumber } from "./numbers.ts";
import { keyword } from "./style.ts";

/** How a shape is stroked, in its own units. */
export interface Pen {
  readonly width: number;
  readonly cap: "butt" | "round" | "square";
  readonly join: "miter" | "round" | "bevel";
  readonly miterLimit: number;
  /** Lengths of ink and of gaps in turn. Empty for a solid line. */
  readonly dashes: readonly number[];
  readonly dashOffset: number;
  /** The length that the path is said to have, for the sake of its dashes. */
  readonly pathLength: number | undefined;
}

export const USUAL_MITER_LIMIT = 4;

export function penOf(element: SvgElement, { style, viewport }: Context, faults: Faults): Pen {
  const length = (name: string) => lengthOf(style.get(name), diagonal(viewport), faults);
  const [cap, join] = [keyword(style, "stroke-linecap"), keyword(style, "stroke-linejoin")];
  const pattern = keyword(style, "stroke-dasharray") === "none" ? undefined : style.get("stroke-dasharray");
  const dashes = (pattern?.value.match(/[^\s,]+/g) ?? []).map(
    (value) => lengthOf({ ...pattern!, value }, diagonal(viewport), faults) ?? -1,
  );
  const isDashed = dashes.every((it) => it >= 0) && dashes.some((it) => it > 0);
  const width = length("stroke-width") ?? 1;
  return {
    width: width < 0 ? 1 : width,
    cap: cap === "round" || cap === "square" ? cap : "butt",
    join: join === "round" || join === "bevel" ? join : "miter",
    miterLimit: parseNumber(keyword(style, "stroke-miterlimit")) ?? USUAL_MITER_LIMIT,
    dashes: !isDashed ? [] : dashes.length % 2 === 0 ? dashes : [...dashes, ...dashes],
    dashOffset: length("stroke-dashoffset") ?? 0,
    pathLength: parseNumber(attribute(element, "pathLength")?.value.trim() ?? ""),
  };
}
