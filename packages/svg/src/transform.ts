import { type Attribute, attribute, type SvgElement } from "./document.ts";
import { SvgFault } from "./fault.ts";
import { parseNumberList } from "./numbers.ts";

export type Point = readonly [x: number, y: number];

/** In the order of SVG's `matrix()`. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const RADIANS_PER_DEGREE = Math.PI / 180;

/** From an element's coordinates to those that `outer` leads to. */
export function transformOf(element: SvgElement, outer: Matrix): Matrix {
  const transform = attribute(element, "transform");
  return transform && transform.value !== "none" ? compose(outer, parseTransform(transform)) : outer;
}

export function apply([a, b, c, d, e, f]: Matrix, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function scaling(x: number, y = x): Matrix {
  return [x, 0, 0, y, 0, 0];
}

function parseTransform(transform: Attribute): Matrix {
  const text = transform.value.trim();
  const calls = [...text.matchAll(/(\w+)\s*\(([^)]*)\)\s*,?\s*/gy)];
  const steps = calls.map(([, name, list]) => matricesOf(name!, parseNumberList(list!) ?? []));
  if (calls.map(([call]) => call).join("") !== text || steps.includes(undefined)) {
    throw new SvgFault("svg-malformed", transform, `\`${text}\` is not a transform`);
  }
  return (steps as Matrix[][]).flat().reduce(compose, IDENTITY);
}

function matricesOf(name: string, numbers: number[]): Matrix[] | undefined {
  const [first = 0, second, third = 0] = numbers;
  const angle = first * RADIANS_PER_DEGREE;
  const rotation: Matrix = [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0];
  switch (`${name}/${numbers.length}`) {
    case "matrix/6":
      return [numbers as unknown as Matrix];
    case "translate/1":
    case "translate/2":
      return [translation(first, second ?? 0)];
    case "scale/1":
    case "scale/2":
      return [[first, 0, 0, second ?? first, 0, 0]];
    case "rotate/1":
      return [rotation];
    case "rotate/3":
      return [translation(second!, third), rotation, translation(-second!, -third)];
    case "skewX/1":
      return [[1, 0, Math.tan(angle), 1, 0, 0]];
    case "skewY/1":
      return [[1, Math.tan(angle), 0, 1, 0, 0]];
    default:
      return undefined;
  }
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function compose([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}
