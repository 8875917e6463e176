import { type Attribute, attribute, lineage, type SvgElement } from "./document.ts";
import { parseNumber } from "./numbers.ts";
import { parseDeclarations, type Rule, selects } from "./stylesheet.ts";

/** The properties that apply to an element, each as it was written. One that has its initial value is absent. */
export type Style = ReadonlyMap<string, Attribute>;

// prettier-ignore
const INHERITED = new Set([
  "color", "visibility", "paint-order", "fill", "fill-opacity", "fill-rule", "clip-rule",
  "stroke", "stroke-opacity", "stroke-width", "stroke-linecap", "stroke-linejoin", "stroke-miterlimit",
  "stroke-dasharray", "stroke-dashoffset", "marker", "marker-start", "marker-mid", "marker-end",
]);
// prettier-ignore
const PRESENTATION = new Set([
  ...INHERITED, "display", "opacity", "overflow", "clip-path", "mask", "filter", "vector-effect",
  "stop-color", "stop-opacity", "transform-origin",
]);

export class Cascade {
  readonly #declared = new Map<SvgElement, Style>();

  constructor(private readonly rules: readonly Rule[]) {}

  /** `outer` is the style of its parent, or of the `<use>` that copies it. */
  styleOf(element: SvgElement, outer: Style): Style {
    const style = new Map([...outer].filter(([name]) => INHERITED.has(name)));
    for (const [name, setting] of this.#declaredOn(element)) {
      const value = setting.value.trim().toLowerCase();
      if (value === "unset" || (name === "color" && value === "currentcolor")) continue;
      const found = value === "inherit" ? outer.get(name) : value === "initial" ? undefined : setting;
      if (found) style.set(name, found);
      else style.delete(name);
    }
    return style;
  }

  /** A clip path or a gradient inherits from where it is written, not from what uses it. */
  styleInPlace(element: SvgElement): Style {
    return lineage(element).reduce<Style>((outer, it) => this.styleOf(it, outer), new Map());
  }

  #declaredOn(element: SvgElement): Style {
    const known = this.#declared.get(element);
    if (known) return known;
    const inline = attribute(element, "style");
    const css = [
      ...this.rules.filter((rule) => selects(rule, element)).flatMap((rule) => rule.declarations),
      ...(inline ? parseDeclarations(inline.value, inline) : []),
    ];
    const presentation = Object.keys(element.xml.attributes).filter((name) => PRESENTATION.has(name));
    const weakestFirst = [
      ...presentation.map((name) => attribute(element, name)!),
      ...css,
      ...css.filter(({ isImportant }) => isImportant),
    ];
    const declared = new Map(weakestFirst.filter((it) => it.value.trim()).map((it) => [it.name, it]));
    this.#declared.set(element, declared);
    return declared;
  }
}

/** Empty if the property is not set. */
export function keyword(style: Style, name: string): string {
  return style.get(name)?.value.trim().toLowerCase() ?? "";
}

export function opacityOf(style: Style, name: string): number {
  const text = keyword(style, name);
  const percentage = text.endsWith("%");
  const number = parseNumber(percentage ? text.slice(0, -1) : text);
  return number === undefined ? 1 : Math.min(Math.max(percentage ? number / 100 : number, 0), 1);
}
