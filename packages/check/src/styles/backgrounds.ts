// Pax draws an earlier element over a later one, which is the opposite of HTML and SVG.
import type { ComponentSource } from "@paxc/analysis";
import { placeOf } from "@paxc/diagnostics";
import { THEME_IMPORTER } from "@paxc/pax/language";
import type { Element, TemplateItem, Value } from "@paxc/syntax";
import { append, type ProjectContext } from "../project.ts";
import { classesOf, outlineOf, standardTagOf, valueOf } from "./outline.ts";
import { isNamedInRust, type Styles } from "./styles.ts";

/** Their children lie over one another, in the parent's own bounds. */
const OVERLAYS = new Set(["Group", "Frame", "Link", "Route"]);
const SHAPES = new Set(["Rectangle", "Ellipse", "Path"]);
const NOT_DRAWN = new Set([THEME_IMPORTER, "LightSource", "AmbientLight", "EventBlocker"]);

/** Every value that an element may be given, by property. Undefined if something else may change it. */
type Settings = ReadonlyMap<string, readonly Value[]> | undefined;

export function checkBackgrounds(component: ComponentSource, styles: Styles, project: ProjectContext): void {
  const tagOf = (element: Element) => standardTagOf(element, component);
  const { elements } = outlineOf(component);
  if (!elements.some((element) => tagOf(element) === "Rectangle")) return;
  const settingsOf = settingsReader(component, styles, project);
  const checkSiblings = (siblings: readonly TemplateItem[], parent?: Element) => {
    const drawn = siblings
      .filter((it) => it.kind === "element")
      .filter((it) => !NOT_DRAWN.has(tagOf(it) ?? ""));
    const at = drawn
      .slice(0, -1)
      .findIndex((it) => tagOf(it) === "Rectangle" && isOpaqueAndFull(settingsOf(it)));
    if (at < 0) return;
    const bounds = parent ? settingsOf(parent) : new Map<string, Value[]>();
    // A shape that lies under another is often its shadow or its border, which shows around it.
    const isContent = (it: Element) =>
      !SHAPES.has(tagOf(it) ?? "") && (tagOf(it) === "Text" || !isShifted(settingsOf(it)));
    const hidden = drawn.slice(at + 1).find((it) => isContent(it) && startsInside(settingsOf(it), bounds));
    if (!hidden) return;
    const place = (element: Element) => placeOf(component.source, element.name.span);
    project.report(
      "covering-background",
      place(drawn[at]!),
      "this opaque `Rectangle` fills its parent, and hides the elements after it",
      {
        hint: "an earlier element is drawn on top, so write a background last",
        related: [{ ...place(hidden), message: "this is drawn under it" }],
      },
    );
  };
  checkSiblings(component.tree.items);
  for (const parent of elements)
    if (OVERLAYS.has(tagOf(parent) ?? "")) checkSiblings(parent.children ?? [], parent);
}

function settingsReader(
  component: ComponentSource,
  { sheets }: Styles,
  project: ProjectContext,
): (element: Element) => Settings {
  const bySelector = new Map<string, { name: { text: string }; value: Value }[]>();
  for (const { selector, body } of sheets.flatMap((it) => outlineOf(it).rules)) {
    for (const entry of body.entries)
      if (entry.kind === "setting") append(bySelector, selector.sigil + selector.name.text, entry);
  }
  const animated = new Set(
    sheets
      .flatMap(({ tree }) => tree.items.filter((item) => item.kind === "timeline"))
      .flatMap(({ entries }) =>
        entries.flatMap((it) =>
          it.kind === "target" && it.target.kind === "selector" ? it.target.sigil + it.target.name.text : [],
        ),
      ),
  );
  return (element) => {
    const [classes, id] = [classesOf(element), valueOf(element, "id")];
    const selectors = [
      ...classes.names.map(({ text }) => `.${text}`),
      ...(id?.kind === "reference" ? [`#${id.name.text}`] : []),
    ];
    if (!classes.areAll || element.attributes.some(({ kind }) => kind === "transition")) return undefined;
    if (selectors.some((it) => animated.has(it) || isNamedInRust(it.slice(1), component, project)))
      return undefined;
    const settings = new Map<string, Value[]>();
    for (const attribute of element.attributes) {
      if (attribute.kind === "property") append(settings, attribute.name.text, attribute.value);
      else if (attribute.kind === "bind") append(settings, attribute.name.text, attribute.target);
    }
    const inline = new Set(settings.keys());
    for (const { name, value } of selectors.flatMap((it) => bySelector.get(it) ?? []))
      if (!inline.has(name.text)) append(settings, name.text, value);
    return settings;
  };
}

function isOpaqueAndFull(settings: Settings): boolean {
  if (!settings?.has("fill")) return false;
  return [...settings].every(([name, values]) =>
    values.every((value) => {
      if (name === "fill") return isOpaque(value);
      if (name === "width" || name === "height") return amountIn(value, "%") === 100;
      if (name === "x" || name === "y") return (amountIn(value, "%") ?? amountIn(value, "px")) === 0;
      return ["id", "class", "stroke", "corner_radius"].includes(name);
    }),
  );
}

function isOpaque(value: Value): boolean {
  const color = value.kind === "braced" ? value.expression : value;
  if (color.kind === "named-color") return color.name !== "TRANSPARENT" && color.name !== "NONE";
  return (color.kind === "color" || color.kind === "color-call") && !color.space.text.endsWith("a");
}

function amountIn(value: Value, unit: string): number | undefined {
  return value.kind === "number" && (value.unit?.text ?? "px") === unit ? Number(value.digits) : undefined;
}

/** Moved, but as large as its parent, so that a part of it sticks out. */
function isShifted(settings: Settings): boolean {
  const isFull = (extent: string) =>
    (settings?.get(extent) ?? []).every((value) => amountIn(value, "%") === 100);
  return !!settings && ((settings.has("x") && isFull("width")) || (settings.has("y") && isFull("height")));
}

/** An element may be placed beside its parent, as a shadow or a label is. */
function startsInside(settings: Settings, parent: Settings): boolean {
  if (
    !settings ||
    !parent ||
    ["transform", "anchor_x", "anchor_y", "unclippable"].some((name) => settings.has(name))
  )
    return false;
  return (
    [
      ["x", "width"],
      ["y", "height"],
    ] as const
  ).every(([position, extent]) => {
    const limit = Math.min(...(parent.get(extent) ?? []).map((value) => amountIn(value, "px") ?? Infinity));
    const isWithin = (amount: number | undefined, end: number) =>
      amount !== undefined && amount >= 0 && amount < end;
    const sizes = settings.get(extent) ?? [];
    return (
      sizes.every((value) => (amountIn(value, "%") ?? 0) <= 100) &&
      (settings.get(position) ?? []).every(
        (value) => isWithin(amountIn(value, "%"), 100) || isWithin(amountIn(value, "px"), limit),
      )
    );
  });
}
