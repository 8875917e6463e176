import { type SVGCommand, SVGPathData } from "svg-pathdata";
import { type Attribute, attribute, type SvgElement } from "./document.ts";
import { SvgFault } from "./fault.ts";
import { parseNumberList, printNumber } from "./numbers.ts";
import type { Matrix } from "./transform.ts";

export interface Projection {
  readonly viewBox: { left: number; top: number; width: number; height: number };
  readonly transform: Matrix;
}

type Point = readonly [x: number, y: number];

/** A `<path>` as variants of Pax's `PathElement`. */
export function tracePath(element: SvgElement, projection: Projection): string[] {
  const data = required(element, "d");
  const place = placer(projection, data);
  const pathElements: string[] = [];
  let pen: Point = [0, 0];
  let start = pen;
  /** The last control point of the previous command, if it was a curve. */
  let previous: { curve: "Cubic" | "Quadratic"; control: Point } | undefined;

  for (const command of parseCommands(data)) {
    const from = pen;
    const before = previous;
    previous = undefined;
    const relative = "relative" in command && command.relative;
    const point = (x: number, y: number): Point => (relative ? [from[0] + x, from[1] + y] : [x, y]);
    const mirrored = (curve: string): Point =>
      before?.curve === curve ? [2 * from[0] - before.control[0], 2 * from[1] - before.control[1]] : from;
    const lineTo = (to: Point): void => {
      pen = to;
      if (place(to) !== place(from)) pathElements.push("Line", `Point(${place(to)})`);
    };
    const curveTo = (end: { x: number; y: number }, ...controls: Point[]): void => {
      pen = point(end.x, end.y);
      previous = { curve: controls.length === 2 ? "Cubic" : "Quadratic", control: controls.at(-1)! };
      pathElements.push(`${previous.curve}(${controls.map(place).join(", ")})`, `Point(${place(pen)})`);
    };

    switch (command.type) {
      case SVGPathData.MOVE_TO:
        start = pen = point(command.x, command.y);
        pathElements.push(`Point(${place(pen)})`);
        break;
      case SVGPathData.LINE_TO:
        lineTo(point(command.x, command.y));
        break;
      case SVGPathData.HORIZ_LINE_TO:
        lineTo([point(command.x, 0)[0], from[1]]);
        break;
      case SVGPathData.VERT_LINE_TO:
        lineTo([from[0], point(0, command.y)[1]]);
        break;
      case SVGPathData.CURVE_TO:
        curveTo(command, point(command.x1, command.y1), point(command.x2, command.y2));
        break;
      case SVGPathData.SMOOTH_CURVE_TO:
        curveTo(command, mirrored("Cubic"), point(command.x2, command.y2));
        break;
      case SVGPathData.QUAD_TO:
        curveTo(command, point(command.x1, command.y1));
        break;
      case SVGPathData.SMOOTH_QUAD_TO:
        curveTo(command, mirrored("Quadratic"));
        break;
      case SVGPathData.CLOSE_PATH:
        pen = start;
        pathElements.push("Close");
        break;
      case SVGPathData.ARC:
        throw new SvgFault(
          "svg-unsupported",
          data,
          "Pax cannot draw the arc command `A`",
          "convert arcs to curves",
        );
    }
  }
  return pathElements;
}

/** A `<polygon>` as variants of Pax's `PathElement`, without corners that coincide. */
export function tracePolygon(element: SvgElement, projection: Projection): string[] {
  const points = required(element, "points");
  const numbers = parseNumberList(points.value);
  if (!numbers || numbers.length % 2 !== 0) {
    throw new SvgFault("svg-malformed", points, "`points` must hold pairs of numbers");
  }
  const place = placer(projection, points);
  const corners = Array.from({ length: numbers.length / 2 }, (_, n) =>
    place([numbers[2 * n]!, numbers[2 * n + 1]!]),
  ).filter((corner, n, all) => corner !== all[n - 1]);
  if (corners[0] === corners.at(-1)) corners.pop();
  if (corners.length < 3)
    throw new SvgFault("svg-malformed", points, "a polygon needs three distinct corners");
  return [...corners.flatMap((corner) => ["Line", `Point(${corner})`]).slice(1), "Close"];
}

/** Prints a point as percentages of the view box. */
function placer(
  { viewBox, transform: [a, b, c, d, e, f] }: Projection,
  data: Attribute,
): (at: Point) => string {
  return ([x, y]) => {
    const across = ((a * x + c * y + e - viewBox.left) / viewBox.width) * 100;
    const down = ((b * x + d * y + f - viewBox.top) / viewBox.height) * 100;
    if (!Number.isFinite(across + down))
      throw new SvgFault("svg-malformed", data, "a coordinate is too large");
    return `${printNumber(across)}%, ${printNumber(down)}%`;
  };
}

function parseCommands(data: Attribute): SVGCommand[] {
  // Pax allows leading zeros and a comma after a command's last number; the library does not.
  const plain = data.value.replace(/(?<![\d.])0+(?=\d)/g, "").replace(/,(?=\s*(?:[a-df-z]|$))/gi, " ");
  let commands: SVGCommand[];
  try {
    commands = SVGPathData.parse(plain);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new SvgFault("svg-malformed", data, `\`d\` is not path data: ${error.message}`);
  }
  if (!/^\s*(?:m|$)/i.test(plain)) throw new SvgFault("svg-malformed", data, "path data must begin with `M`");
  if (/z\s*[\d.+-]/i.test(plain)) throw new SvgFault("svg-malformed", data, "`Z` takes no numbers");
  return commands;
}

function required(element: SvgElement, name: string): Attribute {
  const found = attribute(element, name);
  if (!found) throw new SvgFault("svg-malformed", element, `\`<${element.name}>\` has no \`${name}\``);
  return found;
}
