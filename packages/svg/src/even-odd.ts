import { InternalClipper, type Paths64, PointInPolygonResult } from "./clipper.ts";
import type { Segment } from "./path-data.ts";
import { subpathsOf } from "./polylines.ts";
import { areaOf, differ, enclosed, type Region } from "./regions.ts";

/** Each subpath is tried against every other. */
const MAX_SUBPATHS = 500;

/**
 * Pax fills by the non-zero rule alone. This gives curves that fill `region` by that rule, turning round those of
 * the holes if need be, or undefined if the subpaths cross. `polygons` are the flattened subpaths.
 */
export function windForNonZero(
  segments: Segment[],
  polygons: Paths64,
  region: Region,
): Segment[] | undefined {
  if (!differ(enclosed(polygons), region)) return segments;
  if (polygons.length > MAX_SUBPATHS) return undefined;
  const mustTurn = polygons.map((polygon) => {
    const depth = polygons.filter((other) => other !== polygon && holds(other, polygon)).length;
    return areaOf([polygon]) > 0 !== (depth % 2 === 0);
  });
  if (differ(enclosed(polygons.map((it, at) => (mustTurn[at] ? it.toReversed() : it))), region))
    return undefined;
  return subpathsOf(segments).flatMap((subpath, at) => (mustTurn[at] ? reverse(subpath) : subpath));
}

function holds(outer: Paths64[number], inner: Paths64[number]): boolean {
  for (const point of inner) {
    const place = InternalClipper.pointInPolygon(point, outer);
    if (place !== PointInPolygonResult.IsOn) return place === PointInPolygonResult.IsInside;
  }
  return false;
}

function reverse(subpath: readonly Segment[]): Segment[] {
  const end = subpath.at(-1)!.to;
  const steps = subpath.slice(1).map(({ controls }, at): Segment => ({
    kind: controls.length > 0 ? "curve" : "line",
    controls: controls.toReversed(),
    to: subpath[at]!.to,
  }));
  return [
    { kind: "move", controls: [], to: end },
    ...steps.reverse(),
    { kind: "close", controls: [], to: end },
  ];
}
