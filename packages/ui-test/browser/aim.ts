// Finds where to point at an element, or why that cannot be done.
import { nodesAt, subtreeOf } from "../../dev-control/browser/nodes.ts";
import {
  aimAt,
  type Edges,
  edgesOf,
  hasArea,
  middleOf,
  overlapOf,
} from "../../dev-control/browser/reveal.ts";
import { scrollersAround, scrollIntoView, viewport } from "../../dev-control/browser/reveal.ts";
import { app } from "../../dev-control/browser/running-app.ts";
import type { Point } from "../../dev-control/src/messages.ts";
import type { FixedClock } from "../src/fixed-clock.ts";
import type { Address, Aim } from "../src/page-api.ts";
import { browserFrame } from "./browser-frame.ts";
import { targetAt } from "./find.ts";

/** One for the host to tell the engine, one for the handlers, and one to show what they changed. */
const FRAMES_AFTER_SCROLL = 3;

const holds = ({ left, top, right, bottom }: Edges, [x, y]: Point): boolean =>
  x >= left && x < right && y >= top && y < bottom;

export async function aim(address: Address): Promise<Aim> {
  const target = targetAt(address);
  const first = target?.edges();
  if (!target || !first) return { obstacle: "gone" };
  const { node } = target;
  // Before any scrolling, since what is `unclippable` is in reach outside its scroller.
  if (node !== undefined && isHit(node, middleOf(first))) return { point: middleOf(first) };

  await scrollIntoView(target.edges, node === undefined ? [] : scrollersAround(node), drawScroll);
  const edges = target.edges();
  if (!edges) return { obstacle: "gone" };
  const clips = node === undefined ? [] : clipsAround(node);
  const view = clips.reduce(overlapOf, viewport());
  const part = overlapOf(view, edges);
  // The engine's own test will not do here: it misses what is not `_raycastable`, such as a button's label.
  if (hasArea(part)) return { point: middleOf(holds(view, middleOf(edges)) ? edges : part) };
  const inside = node === undefined ? null : aimAt(node, view);
  if (inside) return { point: inside };
  if (!hasArea(edges)) return { obstacle: "no size" };
  return { obstacle: hasArea(clips.reduce(overlapOf, edges)) ? "off screen" : "clipped" };
}

function isHit(node: number, point: Point): boolean {
  const own = new Set(subtreeOf(node));
  return holds(viewport(), point) && nodesAt(point, true).some((it) => own.has(it));
}

async function drawScroll(): Promise<void> {
  await browserFrame();
  await (Reflect.get(window, "fixedClock") as FixedClock).step(FRAMES_AFTER_SCROLL);
}

/** The boxes of what clips a node. For the pointer, the engine takes a mask's box and not its shape. */
function clipsAround(node: number): Edges[] {
  const clips: Edges[] = [];
  for (let inner = node; !app().paxc_properties([inner])[0]?.common["unclippable"];) {
    const frame = app().paxc_facts([inner])[0]?.parent_frame;
    if (frame === null || frame === undefined) break;
    const own = app().paxc_properties([frame])[0]?.own ?? {};
    const isMask = app().paxc_facts([frame])[0]?.type === "Mask" && !own["alpha"];
    if (isMask || own["_clip_content"]) clips.push(edgesOf(frame) ?? new DOMRect());
    inner = frame;
  }
  return clips;
}
