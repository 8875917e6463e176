import { Clipper64, ClipType, FillRule, type Path64, type Paths64 } from "./clipper.ts";
import type { Point } from "./transform.ts";

/** Polygons on a grid of whole numbers, where the view box is {@link GRID} wide and high. Holes turn the other way. */
export type Region = Paths64;

export const GRID = 100_000;
/** Further out, the library's arithmetic is no longer exact. */
const MAX_COORDINATE = 400 * GRID;
/** An area that nobody would miss: a tenth of a pixel, in a drawing of a hundred pixels square. */
const NEGLIGIBLE = GRID ** 2 / 100_000;
/** Icons often overshoot their view box by a rounding error. */
const MARGIN = GRID / 1000;

// prettier-ignore
export const VIEW: Region = [[{ x: 0, y: 0 }, { x: GRID, y: 0 }, { x: GRID, y: GRID }, { x: 0, y: GRID }]];

export class OffTheGrid extends Error {}

export function toPolygon(points: readonly Point[]): Path64 {
  return points.map(([x, y]) => {
    if (!(Math.abs(x) < MAX_COORDINATE && Math.abs(y) < MAX_COORDINATE)) throw new OffTheGrid();
    return { x: Math.round(x), y: Math.round(y) };
  });
}

/** What the polygons enclose, however they cross and overlap. */
export function enclosed(polygons: Paths64, isEvenOdd = false): Region {
  return combine(ClipType.Union, polygons, [], isEvenOdd ? FillRule.EvenOdd : FillRule.NonZero);
}

export function intersect(region: Region, clip: Region | undefined): Region {
  return clip ? combine(ClipType.Intersection, region, clip, FillRule.NonZero) : region;
}

export function differ(a: Region, b: Region): boolean {
  return exceeds(areaOf(a) + areaOf(b), 2 * areaOf(intersect(a, b)));
}

/** Whether one area is visibly more than another. */
export function exceeds(larger: number, smaller: number): boolean {
  return larger - smaller > Math.min(NEGLIGIBLE, larger / 50);
}

/** Negative for a lone hole. */
export function areaOf(polygons: Paths64): number {
  let twice = 0;
  for (const polygon of polygons)
    polygon.forEach(({ x, y }, at) => (twice += polygon.at(at - 1)!.x * y - x * polygon.at(at - 1)!.y));
  return twice / 2;
}

export function isInView([x, y]: Point): boolean {
  return Math.min(x, y) >= -MARGIN && Math.max(x, y) <= GRID + MARGIN;
}

function combine(operation: ClipType, subject: Paths64, clip: Paths64, rule: FillRule): Region {
  const [clipper, result]: [Clipper64, Region] = [new Clipper64(), []];
  clipper.preserveCollinear = false;
  clipper.addSubject(subject);
  clipper.addClip(clip);
  clipper.execute(operation, rule, result);
  return result;
}
