import { type CommandA, type SVGCommand, SVGPathData } from "svg-pathdata";
import type { Attribute } from "./document.ts";
import { SvgFault } from "./fault.ts";
import { NUMBER } from "./numbers.ts";
import type { Point } from "./transform.ts";

/** A step of a path, in absolute coordinates. A close leads to where its subpath began. */
export interface Segment {
  readonly kind: "move" | "line" | "curve" | "close";
  /** One for a quadratic curve, two for a cubic one, and otherwise none. */
  readonly controls: readonly Point[];
  readonly to: Point;
}

const GAP = String.raw`\s*,?\s*`;
/** The lookahead keeps a number from giving up digits to the next. */
const WHOLE = String.raw`(${NUMBER})(?!\d)${GAP}`;
const ARC_ARGUMENTS = new RegExp(
  String.raw`\s*${WHOLE.repeat(3)}([01])${GAP}([01])${GAP}${WHOLE.repeat(2)}`,
  "gy",
);

export function readPathData(data: Attribute): Segment[] {
  const segments: Segment[] = [];
  let start: Point = [0, 0];

  for (const command of parseCommands(data)) {
    const before = segments.at(-1);
    const from = before?.to ?? start;
    const relative = "relative" in command && command.relative;
    const point = (x: number, y: number): Point => (relative ? [from[0] + x, from[1] + y] : [x, y]);
    const mirrored = (count: number): Point => {
      const control = before?.controls.length === count ? before.controls.at(-1)! : from;
      return [2 * from[0] - control[0], 2 * from[1] - control[1]];
    };
    const add = (kind: Segment["kind"], to: Point, ...controls: Point[]) =>
      segments.push({ kind, controls, to });

    switch (command.type) {
      case SVGPathData.MOVE_TO:
        add("move", (start = point(command.x, command.y)));
        break;
      case SVGPathData.LINE_TO:
        add("line", point(command.x, command.y));
        break;
      case SVGPathData.HORIZ_LINE_TO:
        add("line", [point(command.x, 0)[0], from[1]]);
        break;
      case SVGPathData.VERT_LINE_TO:
        add("line", [from[0], point(0, command.y)[1]]);
        break;
      case SVGPathData.CURVE_TO:
        add(
          "curve",
          point(command.x, command.y),
          point(command.x1, command.y1),
          point(command.x2, command.y2),
        );
        break;
      case SVGPathData.SMOOTH_CURVE_TO:
        add("curve", point(command.x, command.y), mirrored(2), point(command.x2, command.y2));
        break;
      case SVGPathData.QUAD_TO:
        add("curve", point(command.x, command.y), point(command.x1, command.y1));
        break;
      case SVGPathData.SMOOTH_QUAD_TO:
        add("curve", point(command.x, command.y), mirrored(1));
        break;
      case SVGPathData.CLOSE_PATH:
        add("close", start);
        break;
      case SVGPathData.ARC: {
        const to = point(command.x, command.y);
        segments.push(...arc(from, to, command));
        // It ends exactly at its point, and leaves no control point for a smooth curve to mirror.
        add("line", to);
      }
    }
  }
  return segments;
}

function arc(from: Point, [x, y]: Point, command: CommandA): Segment[] {
  if (command.rX === 0 || command.rY === 0 || (from[0] === x && from[1] === y)) return [];
  return new SVGPathData([
    { type: SVGPathData.MOVE_TO, relative: false, x: from[0], y: from[1] },
    { ...command, relative: false, x, y },
  ])
    .aToC()
    .commands.filter((it) => it.type === SVGPathData.CURVE_TO)
    .map(({ x1, y1, x2, y2, x, y }) => ({
      kind: "curve",
      controls: [
        [x1, y1],
        [x2, y2],
      ],
      to: [x, y],
    }));
}

function parseCommands(data: Attribute): SVGCommand[] {
  // Browsers allow leading zeros, negative radii and a comma after a command's last number; the library does not.
  const plain = data.value
    .replace(/(?<=a)[^a-df-z]+/gi, (list) => list.replace(ARC_ARGUMENTS, spaceArc))
    .replace(/(?<![\d.])0+(?=\d)/g, "")
    .replace(/,(?=\s*(?:[a-df-z]|$))/gi, " ");
  if (plain.trim() === "none") return [];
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

/** An arc's flags need no space after them, and so would pass for leading zeros. */
function spaceArc(_: string, ...parts: string[]): string {
  return `${parts
    .slice(0, 7)
    .map((part, index) => (index < 2 ? part.replace(/^-/, "") : part))
    .join(" ")} `;
}
