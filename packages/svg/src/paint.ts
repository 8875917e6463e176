import { colord, extend } from "colord";
import names from "colord/plugins/names";
import { type Attribute, hrefOf, referent, type SvgElement } from "./document.ts";
import type { Drawing } from "./drawing.ts";
import { printNumber } from "./numbers.ts";
import { opacityOf, type Style } from "./style.ts";

/** Each from 0 to 255. */
type Rgba = readonly [red: number, green: number, blue: number, alpha: number];
type Color = Rgba | "property";

/** A paint as Pax source text. */
export interface Paint {
  /** The value of `fill`. */
  readonly fill: string;
  /** The first fields of `stroke`. */
  readonly fields: string;
}

/** The component's property that `currentColor` stands for. */
export const COLOR_PROPERTY = "color";

const BLACK: Rgba = [0, 0, 0, 255];
const MAX_GRADIENT_LINKS = 16;

extend([names]);

/** `opacity` is the product of the element's and its groups'. */
export function paintOf(
  name: "fill" | "stroke",
  style: Style,
  opacity: number,
  drawing: Drawing,
): Paint | undefined {
  const setting = style.get(name);
  const color = setting ? resolve(setting, style, drawing) : name === "fill" ? BLACK : undefined;
  if (!color) return undefined;
  const share = opacity * opacityOf(style, `${name}-opacity`);
  if (color !== "property") {
    const fill = `rgba(${color.slice(0, 3).map(Math.round).join(", ")}, ${Math.round(color[3] * share)})`;
    return { fill, fields: `paint: ${fill}` };
  }
  drawing.readsColor = true;
  const paint = `{${COLOR_PROPERTY}}`;
  if (share === 1) return { fill: paint, fields: `paint: ${paint}` };
  const fields = `paint: ${paint} opacity: ${printNumber(share * 100)}%`;
  return { fill: `{ ${fields} }`, fields };
}

function resolve(setting: Attribute, style: Style, drawing: Drawing): Color | undefined {
  const text = setting.value.trim();
  if (text.toLowerCase() === "none") return undefined;
  const fallback = /^url\([^)]*\)(.*)$/is.exec(text)?.[1]?.trim();
  if (fallback === undefined) return colorOf(setting, style, drawing);

  const server = referent(drawing.document, text);
  if (server?.name.endsWith("Gradient")) return averageColor(server, setting, drawing);
  if (server || !fallback)
    drawing.faults.differs(setting, `Pax cannot paint with \`${text}\``, "use a plain colour");
  return fallback
    ? resolve({ ...setting, value: fallback.replace(/^url.*/is, "none") }, style, drawing)
    : undefined;
}

function colorOf(setting: Attribute, style: Style, drawing: Drawing): Color {
  const text = setting.value.trim().toLowerCase();
  if (text === "currentcolor") {
    const own = style.get("color");
    return own ? colorOf(own, new Map(), drawing) : drawing.options.hasColor ? "property" : BLACK;
  }
  const color = colord(text);
  if (color.isValid()) {
    const { r, g, b, a } = color.toRgb();
    // The library rounds a hexadecimal alpha to hundredths.
    const digits = /^#(?:\w{3}(\w)|\w{6}(\w\w))$/.exec(text);
    return [r, g, b, digits ? parseInt(digits[2] ?? digits[1]!.repeat(2), 16) : a * 255];
  }
  const hint = "use a colour's name, `#rrggbb`, `rgb()`, `hsl()` or `currentColor`";
  drawing.faults.differs(
    setting,
    `the colour \`${setting.value.trim()}\` is not known, and is drawn black`,
    hint,
  );
  return BLACK;
}

function averageColor(gradient: SvgElement, at: Attribute, drawing: Drawing): Color | undefined {
  const colors = stopsOf(gradient, drawing).map((stop): Rgba => {
    const style = drawing.cascade.styleInPlace(stop);
    const setting = style.get("stop-color");
    const color = setting ? colorOf(setting, style, drawing) : BLACK;
    if (color === "property") drawing.faults.differs(setting!, "`currentColor` is black in a gradient");
    const [red, green, blue, alpha] = color === "property" ? BLACK : color;
    return [red, green, blue, alpha * opacityOf(style, "stop-opacity")];
  });
  if (colors.length === 0) return undefined;
  if (new Set(colors.map(String)).size > 1)
    drawing.faults.differs(at, "gradients are drawn in the average of their colours", "use a plain colour");
  const mean = (channel: number) => colors.reduce((sum, color) => sum + color[channel]!, 0) / colors.length;
  return [mean(0), mean(1), mean(2), mean(3)];
}

/** A gradient with none of its own takes those of the one that it links to. */
function stopsOf(gradient: SvgElement, { document }: Drawing): SvgElement[] {
  let holder: SvgElement | undefined = gradient;
  for (let links = 0; holder && links < MAX_GRADIENT_LINKS; links++) {
    const stops = holder.children.filter(({ name }) => name === "stop");
    if (stops.length > 0) return stops;
    holder = referent(document, hrefOf(holder)?.value ?? "");
  }
  return [];
}
