import type {
  GradientDefinition,
  GradientElement,
  GradientShapeDefinition,
  ValueDefinition,
} from "@paxc/pax";
import type { Gradient, GradientShape, GradientStop, Setting } from "@paxc/syntax";
import { api, constantProblem } from "@paxc/pax/language";
import type { Lowering } from "./lowering.ts";
import { lowerNumber } from "./numbers.ts";
import { lowerComment, lowerValue } from "./values.ts";

const SHAPE_SETTINGS = { linear: ["start", "end"], radial: ["start", "end", "radius"], mesh: ["rows"] };

export function lowerGradient(lowering: Lowering, { entries, span }: Gradient): GradientDefinition {
  const [shape, ...extraShapes] = entries.filter((entry) => entry.kind === "shape");
  for (const { name } of extraShapes)
    lowering.report("invalid-gradient", name.span, "a gradient has only one shape");

  const stops = entries.filter((entry) => entry.kind === "stop");
  if (shape?.name.text === "mesh") {
    if (stops[0])
      lowering.report(
        "invalid-gradient",
        stops[0].span,
        "a mesh gradient takes no stops",
        "its colours go in `rows`",
      );
  } else if (stops.length < 2) {
    const keyword = { start: span.start, end: span.start + "@gradient".length };
    lowering.report(
      "invalid-gradient",
      keyword,
      "a gradient needs at least two stops",
      "add a stop, such as `100%: WHITE`",
    );
  }

  return {
    shape: shape ? lowerShape(lowering, shape) : { Linear: { start: null, end: null } },
    elements: entries
      .filter((entry) => entry.kind !== "shape")
      .map((entry) => (entry.kind === "stop" ? lowerStop(lowering, entry) : lowerComment(lowering, entry))),
  };
}

function lowerStop(lowering: Lowering, { position, color }: GradientStop): GradientElement {
  const value = lowerNumber(lowering, position);
  const size = "Size" in value ? value.Size : "Percent" in value ? value : null;
  if (!size) lowering.report("invalid-gradient", position.span, "a stop's position is in `%` or `px`");
  return { Stop: { position: size ?? { Percent: { I64: 0 } }, color: lowerValue(lowering, color) } };
}

function lowerShape(lowering: Lowering, { name: shape, entries }: GradientShape): GradientShapeDefinition {
  const allowed = SHAPE_SETTINGS[shape.text];
  const given = new Map<string, ValueDefinition>();
  for (const setting of entries.filter((entry) => entry.kind === "setting")) {
    const { text, span } = setting.name;
    if (!allowed.includes(text)) {
      lowering.report(
        "invalid-gradient",
        span,
        `a ${shape.text} gradient has no setting \`${text}\``,
        `it takes \`${allowed.join("`, `")}\``,
      );
      continue;
    }
    if (text === "rows" && given.has(text))
      lowering.report("invalid-gradient", span, "`rows` is given twice");
    const value = lowerValue(lowering, setting.value);
    if (text === "rows") checkRows(lowering, setting, value);
    given.set(text, value);
  }
  const required = (name: string): ValueDefinition => {
    if (!given.has(name))
      lowering.report("invalid-gradient", shape.span, `a ${shape.text} gradient needs \`${name}\``);
    return given.get(name) ?? "Undefined";
  };
  switch (shape.text) {
    case "linear":
      return { Linear: { start: given.get("start") ?? null, end: given.get("end") ?? null } };
    case "radial":
      return { Radial: { start: required("start"), end: required("end"), radius: required("radius") } };
    case "mesh":
      return { Mesh: { rows: required("rows") } };
  }
}

function checkRows(lowering: Lowering, { value }: Setting, rows: ValueDefinition): void {
  const problem =
    rows !== "Undefined" && "LiteralValue" in rows
      ? constantProblem(rows.LiteralValue, api.MESH_ROWS)
      : undefined;
  if (problem)
    return lowering.report("invalid-gradient", value.span, `these are not the rows of a mesh: ${problem}`);
  if (value.kind !== "list") return;
  const lengths = value.items.flatMap((row) =>
    row.kind === "list" || row.kind === "tuple" ? [row.items.length] : [],
  );
  const isInRange = (count: number): boolean => count >= 2 && count <= 8;
  if (
    !isInRange(value.items.length) ||
    !lengths.every((length) => isInRange(length) && length === lengths[0])
  ) {
    lowering.report(
      "invalid-gradient",
      value.span,
      "a mesh has 2 to 8 rows of equal length, each of 2 to 8 points",
    );
  }
}
