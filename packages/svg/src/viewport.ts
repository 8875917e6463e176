import { attribute, type SvgElement } from "./document.ts";
import { SvgFault } from "./fault.ts";
import { parseLength, type Size } from "./lengths.ts";
import { parseNumber } from "./numbers.ts";
import type { Matrix } from "./transform.ts";

export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

const HINT = 'give the left, top, width and height of the drawing, as in `viewBox="0 0 24 24"`';

/** The part of the drawing that fills the component. */
export function rootBox(svg: SvgElement): Box {
  const viewBox = viewBoxOf(svg);
  if (viewBox) return viewBox;
  const side = (name: string) => parseLength(attribute(svg, name)?.value ?? "", 0) ?? 0;
  const [width, height] = [side("width"), side("height")];
  if (width > 0 && height > 0 && Number.isFinite(width + height)) return { left: 0, top: 0, width, height };
  throw new SvgFault("svg-unsupported", svg, "`<svg>` has no `viewBox`, and no fixed size", HINT);
}

export function viewBoxOf(element: SvgElement): Box | undefined {
  const viewBox = attribute(element, "viewBox");
  if (!viewBox) return undefined;
  const numbers = viewBox.value.match(/[^\s,]+/g)?.map(parseNumber) ?? [];
  const [left = 0, top = 0, width = 0, height = 0] = numbers;
  if (numbers.length !== 4 || !numbers.every(Number.isFinite) || width <= 0 || height <= 0)
    throw new SvgFault("svg-malformed", viewBox, `\`${viewBox.value}\` is not a view box`, HINT);
  return { left, top, width, height };
}

/** Places the view box of an inner `<svg>` or a `<symbol>` in its viewport, by its `preserveAspectRatio`. */
export function fit(element: SvgElement, viewBox: Box, port: Box): Matrix {
  const rule = attribute(element, "preserveAspectRatio")?.value ?? "";
  let [x, y] = [port.width / viewBox.width, port.height / viewBox.height];
  if (!rule.includes("none")) x = y = rule.includes("slice") ? Math.max(x, y) : Math.min(x, y);
  const share = (axis: string) => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5);
  const left = port.left - viewBox.left * x + (port.width - viewBox.width * x) * share("x");
  const top = port.top - viewBox.top * y + (port.height - viewBox.height * y) * share("Y");
  return [x, 0, 0, y, left, top];
}
