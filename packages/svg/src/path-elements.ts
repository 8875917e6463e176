import { attribute, type SvgElement } from "./document.ts";
import { SvgFault } from "./fault.ts";
import { printNumber } from "./numbers.ts";
import type { Segment } from "./path-data.ts";
import { GRID, type Region } from "./regions.ts";
import { apply, type Matrix, type Point } from "./transform.ts";
import type { Box } from "./viewport.ts";

/** A shape as variants of Pax's `PathElement`, in percentages of the view box. */
export function printSegments(
  element: SvgElement,
  segments: readonly Segment[],
  transform: Matrix,
  viewBox: Box,
): string[] {
  const place = (point: Point): string => {
    const [x, y] = apply(transform, point);
    const across = ((x - viewBox.left) / viewBox.width) * 100;
    const down = ((y - viewBox.top) / viewBox.height) * 100;
    if (Number.isFinite(across + down)) return `${printNumber(across)}%, ${printNumber(down)}%`;
    const data = attribute(element, "d") ?? attribute(element, "points") ?? element;
    throw new SvgFault("svg-malformed", data, "a coordinate is too large");
  };

  const printed: string[] = [];
  let pen = "";
  for (const { kind, controls, to } of segments) {
    const from = pen;
    pen = `Point(${place(to)})`;
    if (kind === "move") printed.push(pen);
    else if (kind === "curve")
      printed.push(
        `${controls.length === 2 ? "Cubic" : "Quadratic"}(${controls.map(place).join(", ")})`,
        pen,
      );
    else if (kind === "line" && pen !== from) printed.push("Line", pen);
    else if (kind === "close") {
      // As in Pax, a polygon does not repeat its first corner.
      if (element.name === "polygon" && pen === from && printed.length > 1) printed.length -= 2;
      printed.push("Close");
    }
  }
  return printed;
}

export function printRegion(region: Region): string[] {
  const percent = (value: number) => `${printNumber((value / GRID) * 100)}%`;
  return region.flatMap((polygon) => [
    ...polygon.flatMap(({ x, y }) => ["Line", `Point(${percent(x)}, ${percent(y)})`]).slice(1),
    "Close",
  ]);
}
