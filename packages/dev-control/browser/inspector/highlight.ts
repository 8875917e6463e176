// Draws the bounds of nodes over the app, and follows them as they move.
import type { Label } from "../../../inspect/src/protocol.ts";
import type { Inspection, Point } from "../inspection.ts";
import { createSvg, div, filler, span } from "./dom.ts";
import { nameOf, sizeText } from "./names.ts";

const GAP = 6;

export interface Highlight {
  readonly element: HTMLElement;
  /** The node under the pointer, which is filled and named. */
  hover(node: number | undefined): void;
  /** The selected node, which is outlined. */
  select(node: number | undefined): void;
}

/** `freeArea` is the size of what the panel leaves uncovered. */
export function createHighlight(app: Inspection, freeArea: () => Point, signal: AbortSignal): Highlight {
  const outline = createSvg("polygon", { class: "selected" });
  const fill = createSvg("polygon", { class: "hovered" });
  const tip = div("tip");
  const fillTip = filler(tip, ([label, size]: [Label, Point]) => [
    nameOf(label),
    span("size", sizeText(size)),
  ]);
  const element = div("highlight", createSvg("svg", {}, outline, fill), tip);
  element.ariaHidden = "true";
  tip.hidden = true;
  let hovered: number | undefined;
  let selected: number | undefined;
  let frame: number | undefined;

  function trace(polygon: SVGElement, node: number | undefined): Point[] | undefined {
    const corners = node === undefined ? undefined : app.corners(node);
    const points = corners?.every((corner) => corner.every(Number.isFinite)) ? corners.join(" ") : "";
    if (polygon.getAttribute("points") !== points) polygon.setAttribute("points", points);
    return points ? corners : undefined;
  }

  /** Above the bounds if there is room, or else below them, or else inside. */
  function placeTip(corners: readonly Point[]): void {
    const [width, height] = freeArea();
    const ys = corners.map(([, y]) => y);
    const above = Math.min(...ys) - tip.offsetHeight - GAP;
    const below = Math.max(...ys) + GAP;
    const lowest = height - tip.offsetHeight - GAP;
    const top = above >= 0 ? Math.min(above, lowest) : below <= lowest ? Math.max(below, GAP) : GAP;
    const left = Math.min(...corners.map(([x]) => x), width - tip.offsetWidth - GAP);
    tip.style.translate = `${Math.round(Math.max(left, GAP))}px ${Math.round(top)}px`;
  }

  function draw(): void {
    frame = undefined;
    trace(outline, selected);
    const corners = trace(fill, hovered);
    const label = corners && app.labels([hovered!])[0];
    const size = corners && app.size(hovered!);
    tip.hidden = !label || !size;
    if (label && size) {
      fillTip([label, size]);
      placeTip(corners);
    }
    if (hovered !== undefined || selected !== undefined) schedule();
  }

  function schedule(): void {
    if (!signal.aborted) frame ??= requestAnimationFrame(draw);
  }

  signal.addEventListener("abort", () => frame !== undefined && cancelAnimationFrame(frame));
  return {
    element,
    hover: (node) => void (hovered !== (hovered = node) && schedule()),
    select: (node) => void (selected !== (selected = node) && schedule()),
  };
}
