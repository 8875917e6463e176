import type { Segment } from "./path-data.ts";
import { apply, type Matrix, type Point } from "./transform.ts";

export interface Polyline {
  readonly points: Point[];
  readonly isClosed: boolean;
}

/** How far a chord may stray from its curve, on the grid of regions: a fifth of a pixel in a thousand. */
export const TOLERANCE = 20;
const MAX_CHORDS = 256;

/** Each begins with a move. */
export function subpathsOf(segments: readonly Segment[]): Segment[][] {
  const subpaths: Segment[][] = [];
  segments.forEach((segment, index) => {
    const before = segments[index - 1];
    if (segment.kind === "move") subpaths.push([]);
    else if (before?.kind === "close") subpaths.push([{ ...before, kind: "move" }]);
    subpaths.at(-1)!.push(segment);
  });
  return subpaths.filter(({ length }) => length > 1);
}

/** A polyline for each subpath. No point repeats the one before it, so a subpath of no length has just one. */
export function flatten(segments: readonly Segment[], transform: Matrix): Polyline[] {
  return subpathsOf(segments).map((subpath) => {
    const points: Point[] = [];
    for (const { controls, to } of subpath) {
      const ahead = [...controls, to].map((point) => apply(transform, point));
      for (const point of controls.length > 0 ? chords([points.at(-1)!, ...ahead]) : ahead)
        if (points.length === 0 || !coincide(point, points.at(-1)!)) points.push(point);
    }
    const isClosed = subpath.at(-1)!.kind === "close";
    if (isClosed && points.length > 1 && coincide(points[0]!, points.at(-1)!)) points.pop();
    return { points, isClosed };
  });
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/** Points that are nearer than this would give a direction that is only rounding. */
export function coincide(a: Point, b: Point): boolean {
  return distance(a, b) < 2;
}

/** The ends of enough chords for a Bézier curve, by Wang's bound. */
function chords(hull: readonly Point[]): Point[] {
  const degree = hull.length - 1;
  const bends = hull.slice(2).map((next, at) => 2 * distance(between(hull[at]!, next, 0.5), hull[at + 1]!));
  const needed = Math.sqrt((degree * (degree - 1) * Math.max(...bends)) / (8 * TOLERANCE));
  const count = Math.min(Math.ceil(needed) || 1, MAX_CHORDS);
  return Array.from({ length: count }, (_, index) => {
    let points = hull;
    while (points.length > 1) {
      const outer = points;
      points = outer.slice(1).map((point, at) => between(outer[at]!, point, (index + 1) / count));
    }
    return points[0]!;
  });
}
