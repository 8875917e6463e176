import { ClipperOffset, EndType, JoinType, type Paths64 } from "./clipper.ts";
import { dash } from "./dashes.ts";
import type { Segment } from "./path-data.ts";
import type { Pen } from "./pen.ts";
import { distance, flatten, type Polyline, TOLERANCE } from "./polylines.ts";
import { areaOf, enclosed, type Region, toPolygon } from "./regions.ts";
import { rectangle } from "./shapes.ts";
import { apply, compose, type Matrix, type Point, scaling } from "./transform.ts";

const ENDS = { butt: EndType.Butt, round: EndType.Round, square: EndType.Square };
const DOT_CORNERS = 48;

/** What a stroke covers. It is traced before the transform, which may stretch the pen as well as the path. */
export function outline(segments: Segment[], pen: Pen, toGrid: Matrix, onDash: () => void): Region {
  const scale = Math.max(Math.hypot(toGrid[0], toGrid[1]), Math.hypot(toGrid[2], toGrid[3]));
  const radius = (pen.width * scale) / 2;
  if (radius < 1) return [];
  // Refuses a pen that is too wide for the grid.
  toPolygon([[radius, radius]]);
  const lines = dash(flatten(segments, scaling(scale)), pen, scale, onDash);
  const polygons = lines.flatMap((line) => trace(line, pen, radius));
  const back = compose(toGrid, scaling(1 / scale));
  return enclosed(polygons.map((polygon) => toPolygon(polygon.map((point) => apply(back, point)))));
}

function trace(line: Polyline, pen: Pen, radius: number): Point[][] {
  // A small shape may lie far from its own origin.
  const [left, top] = line.points[0]!;
  const points = line.points.map(([x, y]): Point => [x - left, y - top]);
  const polygons = points.length === 1 ? dot(pen, radius) : widen({ ...line, points }, pen, radius);
  return polygons.map((polygon) => polygon.map(({ x, y }) => [x + left, y + top]));
}

function dot({ cap }: Pen, radius: number): Paths64 {
  if (cap === "butt") return [];
  if (cap === "square")
    return [toPolygon(rectangle(-radius, -radius, 2 * radius, 2 * radius).map(({ to }) => to))];
  const angles = Array.from({ length: DOT_CORNERS }, (_, at) => (2 * Math.PI * at) / DOT_CORNERS);
  return [toPolygon(angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]))];
}

function widen(line: Polyline, pen: Pen, radius: number): Paths64 {
  const isRound = pen.join === "round";
  const closedEnd = line.points.length > 2 ? EndType.Joined : isRound ? EndType.Round : EndType.Butt;
  const offset = new ClipperOffset(2, TOLERANCE);
  const join = isRound ? JoinType.Round : JoinType.Bevel;
  offset.addPath(toPolygon(line.points), join, line.isClosed ? closedEnd : ENDS[pen.cap]);
  const body: Paths64 = [];
  offset.execute(radius, body);
  const turned = areaOf(body) < 0 ? body.map((polygon) => polygon.toReversed()) : body;
  return pen.join === "miter" ? [...turned, ...miters(line, pen, radius)] : turned;
}

/** The library squares off a miter that passes its limit, where SVG bevels it. So all are bevelled, and these added. */
function miters({ points, isClosed }: Polyline, { miterLimit }: Pen, radius: number): Paths64 {
  return points.flatMap((corner, at) => {
    if (!isClosed && (at === 0 || at === points.length - 1)) return [];
    const [ax, ay] = direction(points.at(at - 1)!, corner);
    const [bx, by] = direction(corner, points[(at + 1) % points.length]!);
    const cosine = ax * bx + ay * by;
    const ratio = Math.sqrt(2 / (1 + cosine));
    if (!(ratio <= miterLimit) || radius * (ratio - 1 / ratio) < TOLERANCE) return [];
    const side = ax * by - ay * bx > 0 ? radius : -radius;
    const out = (x: number, y: number): Point => [corner[0] + y * side, corner[1] - x * side];
    const tip = out((ax + bx) / (1 + cosine), (ay + by) / (1 + cosine));
    const wedge = toPolygon([corner, out(ax, ay), tip, out(bx, by)]);
    return [side > 0 ? wedge : wedge.reverse()];
  });
}

function direction(from: Point, to: Point): Point {
  const length = distance(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}
