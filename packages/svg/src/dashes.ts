import type { Pen } from "./pen.ts";
import { between, coincide, distance, type Polyline } from "./polylines.ts";
import type { Point } from "./transform.ts";

/** Cuts lines, which are `scale` times the size of the pen's units, into dashes. `onDash` may stop that by throwing. */
export function dash(lines: Polyline[], pen: Pen, scale: number, onDash: () => void): Polyline[] {
  if (pen.dashes.length === 0) return lines;
  const routes = lines.map(({ points, isClosed }) => (isClosed ? [...points, points[0]!] : points));
  const unit = pen.pathLength && pen.pathLength > 0 ? sum(routes.map(lengthAlong)) / pen.pathLength : scale;
  const pattern = pen.dashes.map((length) => length * unit);
  const period = sum(pattern);
  if (!(period > 0 && Number.isFinite(period + pen.dashOffset))) return lines;

  return routes.flatMap((route, index) => {
    let step = 0;
    let left = pattern[0]! - ((((pen.dashOffset * unit) % period) + period) % period);
    while (left < 0 || (left === 0 && pattern[step % pattern.length]! > 0))
      left += pattern[++step % pattern.length]!;
    const isInk = () => step % 2 === 0;
    const startsInInk = isInk();
    const pieces: Point[][] = startsInInk ? [[route[0]!]] : [];
    const extend = (point: Point) => coincide(pieces.at(-1)!.at(-1)!, point) || pieces.at(-1)!.push(point);

    route.slice(1).forEach((to, at) => {
      const length = distance(route[at]!, to);
      for (; left < length; left += pattern[++step % pattern.length]!) {
        onDash();
        const point = between(route[at]!, to, left / length);
        if (isInk()) extend(point);
        else pieces.push([point]);
      }
      left -= length;
      if (isInk()) extend(to);
    });

    // A dash runs on through the point where a closed path begins.
    if (lines[index]!.isClosed && startsInInk && isInk()) {
      if (pieces.length === 1) return lines[index]!;
      pieces[0] = [...pieces.pop()!, ...pieces[0]!.slice(1)];
    }
    return pieces.map((points) => ({ points, isClosed: false }));
  });
}

function lengthAlong(route: readonly Point[]): number {
  return sum(route.slice(1).map((to, at) => distance(route[at]!, to)));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
