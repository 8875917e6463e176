import type { SvgElement } from "./document.ts";
import type { Faults } from "./fault.ts";
import { keyword, type Style } from "./style.ts";

// prettier-ignore
const UNAPPLIED = new Set([
  "mask", "mask-image", "filter", "mix-blend-mode", "background", "background-color", "animation", "animation-name",
  // As CSS. The attributes of these names are read.
  "transform", "transform-origin", "transform-box", "translate", "rotate", "scale", "d", "r", "rx", "ry", "cx", "cy", "x", "y",
]);
const MARKERS = new Set(["marker", "marker-start", "marker-mid", "marker-end"]);
const MARKABLE = new Set(["path", "line", "polyline", "polygon"]);
const NO_EFFECT = new Set(["none", "normal", "transparent", "0", "0 0"]);
const ANIMATIONS = new Set(["animate", "animateMotion", "animateTransform", "set", "script"]);

/** Reports whatever a browser would do to this element, and the template will not. */
export function reportEffects(element: SvgElement, style: Style, faults: Faults): void {
  for (const [name, setting] of style) {
    const applies =
      UNAPPLIED.has(name) ||
      (MARKERS.has(name) && MARKABLE.has(element.name)) ||
      ((name === "width" || name === "height") && element.name === "rect");
    if (applies && !NO_EFFECT.has(keyword(style, name)))
      faults.differs(
        setting,
        `\`${name}\` is not applied`,
        "flatten the effect into plain shapes in an editor",
      );
  }
  for (const child of element.children)
    if (ANIMATIONS.has(child.name))
      faults.differs(child, `\`<${child.name}>\` is not run, so the drawing is still`);
}
