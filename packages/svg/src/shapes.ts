import { attribute, type SvgElement } from "./document.ts";
import { type Faults, SvgFault } from "./fault.ts";
import { diagonal, lengthOf, type Size } from "./lengths.ts";
import { parseNumberList } from "./numbers.ts";
import { readPathData, type Segment } from "./path-data.ts";
import type { Point } from "./transform.ts";

export const SHAPES = new Set(["path", "polygon", "polyline", "line", "rect", "circle", "ellipse"]);

/** The shapes that Pax's own import reads. */
export function isPathOrPolygon({ name }: SvgElement): boolean {
  return name === "path" || name === "polygon";
}

/** Any of {@link SHAPES} as a path. Each starts and turns as SVG says, since dashes show that. */
export function segmentsOf(element: SvgElement, viewport: Size, faults: Faults): Segment[] {
  const across = (name: string) => lengthOf(attribute(element, name), viewport.width, faults);
  const down = (name: string) => lengthOf(attribute(element, name), viewport.height, faults);
  const point = (x: string, y: string): Point => [across(x) ?? 0, down(y) ?? 0];
  const radii = (): Point => [across("rx") ?? down("ry") ?? 0, down("ry") ?? across("rx") ?? 0];
  const path = (value: string) => readPathData({ name: "d", value, span: element.span });
  const ellipse = ([x, y]: Point, [rx, ry]: Point) => {
    const half = `A${rx} ${ry} 0 0 1`;
    return rx > 0 && ry > 0 ? path(`M${x + rx} ${y}${half} ${x - rx} ${y}${half} ${x + rx} ${y}Z`) : [];
  };

  switch (element.name) {
    case "path": {
      const data = attribute(element, "d");
      return data ? readPathData(data) : [];
    }
    case "line":
      return through([point("x1", "y1"), point("x2", "y2")], false);
    case "circle": {
      const radius = lengthOf(attribute(element, "r"), diagonal(viewport), faults) ?? 0;
      return ellipse(point("cx", "cy"), [radius, radius]);
    }
    case "ellipse":
      return ellipse(point("cx", "cy"), radii());
    case "rect": {
      const [[x, y], [width, height]] = [point("x", "y"), point("width", "height")];
      if (width <= 0 || height <= 0) return [];
      const [rx, ry] = [Math.min(radii()[0], width / 2), Math.min(radii()[1], height / 2)];
      if (rx <= 0 || ry <= 0) return rectangle(x, y, width, height);
      const [right, bottom, corner] = [x + width, y + height, `a${rx} ${ry} 0 0 1`];
      return path(
        `M${x + rx} ${y}H${right - rx}${corner} ${rx} ${ry}V${bottom - ry}${corner} ${-rx} ${ry}` +
          `H${x + rx}${corner} ${-rx} ${-ry}V${y + ry}${corner} ${rx} ${-ry}Z`,
      );
    }
    default:
      return through(cornersOf(element), element.name === "polygon");
  }
}

export function rectangle(x: number, y: number, width: number, height: number): Segment[] {
  // prettier-ignore
  return through([[x, y], [x + width, y], [x + width, y + height], [x, y + height]], true);
}

function through(corners: readonly Point[], isClosed: boolean): Segment[] {
  const segments = corners.map((to, index): Segment => ({ kind: index ? "line" : "move", controls: [], to }));
  return isClosed && corners[0] ? [...segments, { kind: "close", controls: [], to: corners[0] }] : segments;
}

function cornersOf(element: SvgElement): Point[] {
  const points = attribute(element, "points");
  if (!points) return [];
  const numbers = parseNumberList(points.value.trim());
  if (!numbers || numbers.length % 2 !== 0)
    throw new SvgFault("svg-malformed", points, "`points` must hold pairs of numbers");
  return Array.from({ length: numbers.length / 2 }, (_, n) => [numbers[2 * n]!, numbers[2 * n + 1]!]);
}
