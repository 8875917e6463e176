import { type Attribute, attribute, leadingText, lineage, type SvgElement } from "./document.ts";
import { type Located, SvgFault } from "./fault.ts";
import { hypotenuse, parseNumber, printNumber } from "./numbers.ts";
import type { Matrix } from "./transform.ts";

/** A shape's paints as Pax source text; undefined where it has none. */
export interface Appearance {
  readonly fill: string | undefined;
  /** Two strokes are alike only if their widths agree before rounding. */
  readonly stroke: { readonly fields: string; readonly width: number } | undefined;
}

type Declarations = Map<string, Attribute>;
export type Classes = ReadonlyMap<string, Declarations>;

// prettier-ignore
const PRESENTATION = [
  "opacity", "fill", "fill-opacity",
  "stroke", "stroke-opacity", "stroke-width", "stroke-linecap", "stroke-linejoin",
];
const NAMED = new Map(Object.entries({ black: "#000", white: "#fff", transparent: "#00000000" }));
const CAPS = new Map(Object.entries({ round: " cap: StrokeCap::Round", square: " cap: StrokeCap::Square" }));
const JOINS = new Map(
  Object.entries({ round: " join: StrokeJoin::Round", bevel: " join: StrokeJoin::Bevel" }),
);

/** Pax's reading of `<style>`: a selector counts by its leading class, and a later rule replaces an earlier whole. */
export function readClasses(elements: readonly SvgElement[]): Classes {
  const classes = new Map<string, Declarations>();
  for (const sheet of elements.filter(({ name }) => name === "style")) {
    for (const rule of leadingText(sheet).split("}")) {
      const [, selectors = "", body = ""] = /^([^{]*)\{([^]*)$/.exec(rule) ?? [];
      for (const selector of selectors.split(",")) {
        const name = /^\s*\.+\s*([^\s.]\S*)/.exec(selector)?.[1];
        if (name) classes.set(name, parseDeclarations(body, sheet));
      }
    }
  }
  return classes;
}

export function appearanceOf(element: SvgElement, classes: Classes, [a, b, c, d]: Matrix): Appearance {
  const style = cascade(element, classes);
  const setting = (name: string): string => style.get(name)?.value.trim() ?? "";
  const paint = (name: string, initial: string): string | undefined => {
    const opacity = parseOpacity(setting("opacity")) * parseOpacity(setting(`${name}-opacity`));
    return printPaint(style.get(name) ?? { value: initial, span: element.span }, opacity);
  };

  const fill = paint("fill", "black");
  const ink = paint("stroke", "none");
  if (ink === undefined) return { fill, stroke: undefined };
  const scale = Math.max((hypotenuse(a, b) + hypotenuse(c, d)) / 2, 0.0001);
  const width = (parseNumber(setting("stroke-width").replace(/px$/, "")) ?? 1) * scale;
  if (!Number.isFinite(width)) throw new SvgFault("svg-malformed", element, "the stroke is too wide");
  const ends = (CAPS.get(setting("stroke-linecap")) ?? "") + (JOINS.get(setting("stroke-linejoin")) ?? "");
  return { fill, stroke: { fields: `paint: ${ink} width: ${printNumber(width)}px${ends}`, width } };
}

/** Unlike a browser, Pax lets an attribute beat a class, and an inner `opacity` replace an outer. */
function cascade(element: SvgElement, classes: Classes): Declarations {
  return new Map(
    lineage(element).flatMap((holder) => {
      const classNames = attribute(holder, "class")?.value.split(/\s+/) ?? [];
      const inline = attribute(holder, "style");
      return [
        ...classNames.flatMap((name) => [...(classes.get(name) ?? [])]),
        ...PRESENTATION.flatMap((name) => {
          const found = attribute(holder, name);
          return found ? [[name, found] as const] : [];
        }),
        ...(inline ? parseDeclarations(inline.value, inline) : []),
      ];
    }),
  );
}

function parseDeclarations(text: string, { span }: Located): Declarations {
  const declarations: Declarations = new Map();
  for (const declaration of text.split(";")) {
    const colon = declaration.indexOf(":");
    if (colon >= 0)
      declarations.set(declaration.slice(0, colon).trim(), { value: declaration.slice(colon + 1), span });
  }
  return declarations;
}

function parseOpacity(text: string): number {
  const percentage = text.endsWith("%");
  const number = parseNumber(percentage ? text.slice(0, -1).trim() : text);
  return number === undefined ? 1 : Math.min(Math.max(percentage ? number / 100 : number, 0), 1);
}

function printPaint(paint: Attribute, opacity: number): string | undefined {
  const name = paint.value.trim().toLowerCase();
  if (name === "none") return undefined;
  const digits = /^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/.exec(NAMED.get(name) ?? name)?.[1];
  if (!digits) {
    const hint = "use `#rgb`, `#rrggbb`, `#rrggbbaa`, `black`, `white`, `transparent` or `none`";
    throw new SvgFault("svg-unsupported", paint, `Pax cannot paint with \`${paint.value.trim()}\``, hint);
  }
  const pairs = (digits.length === 3 ? digits.replace(/./g, "$&$&") : digits).match(/../g)!;
  const [red, green, blue, alpha = 255] = pairs.map((pair) => parseInt(pair, 16));
  return `rgba(${red}, ${green}, ${blue}, ${Math.round(alpha * opacity)})`;
}
