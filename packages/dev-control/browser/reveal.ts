// Brings a node into view, and finds where to point at it.
import type { Point } from "../src/messages.ts";
import { drawn } from "./frames.ts";
import { cornersOf, nodesAt, subtreeOf } from "./nodes.ts";
import { app, mountElement } from "./running-app.ts";

/** Each try searches the whole tree. */
const MOST_TRIES = 40;

export interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function edgesOf(node: number): Edges | undefined {
  const corners = cornersOf(node);
  if (!corners) return undefined;
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

function scaleOf(scroller: Element): Point {
  const node = Number(scroller.getAttribute("pax_id") ?? NaN);
  const size = Number.isNaN(node) ? undefined : app().paxc_boxes([node])[0]?.size;
  const edges = size && edgesOf(node);
  if (!size || !edges || !hasArea(edges)) return [1, 1];
  return [(edges.right - edges.left) / size[0], (edges.bottom - edges.top) / size[1]];
}

export const middleOf = ({ left, top, right, bottom }: Edges): Point => [
  (left + right) / 2,
  (top + bottom) / 2,
];

export const overlapOf = (one: Edges, other: Edges): Edges => ({
  left: Math.max(one.left, other.left),
  top: Math.max(one.top, other.top),
  right: Math.min(one.right, other.right),
  bottom: Math.min(one.bottom, other.bottom),
});

export const hasArea = ({ left, top, right, bottom }: Edges): boolean => left < right && top < bottom;

export const viewport = (): Edges => ({ left: 0, top: 0, right: innerWidth, bottom: innerHeight });

export async function reveal(node: number): Promise<Point | null> {
  const scrollers = scrollersAround(node);
  await scrollIntoView(() => edgesOf(node), scrollers, drawn);
  if (!edgesOf(node)) return null;
  const frames: Edges[] = scrollers.map((it) => it.getBoundingClientRect());
  return aimAt(node, frames.reduce(overlapOf, viewport()));
}

/** The innermost first. */
export function scrollersAround(node: number): Element[] {
  return (app().paxc_boxes([node])[0]?.scrollers ?? []).flatMap(
    (id) => mountElement().querySelector(`[pax_id="${id}"]`) ?? [],
  );
}

/** Moves only the scrollers that hide the target's middle. `draw` lets the app learn of each move. */
export async function scrollIntoView(
  target: () => Edges | undefined,
  scrollers: readonly Element[],
  draw: () => Promise<void>,
): Promise<void> {
  const page = document.scrollingElement ?? document.documentElement;
  for (const scroller of [...scrollers, page]) {
    const frame = scroller === page ? viewport() : scroller.getBoundingClientRect();
    const edges = target();
    if (!edges) return;
    const [[x, y], [middleX, middleY]] = [middleOf(edges), middleOf(frame)];
    const left = x <= frame.left || x >= frame.right ? x - middleX : 0;
    const top = y <= frame.top || y >= frame.bottom ? y - middleY : 0;
    const { scrollLeft, scrollTop } = scroller;
    const [across, down] = scaleOf(scroller);
    scroller.scrollBy({ left: left / across, top: top / down, behavior: "instant" });
    if (scroller.scrollLeft !== scrollLeft || scroller.scrollTop !== scrollTop) await draw();
  }
}

/** The middle of a group or a component may be empty, and then something in it is taken. */
export function aimAt(node: number, view: Edges): Point | null {
  const middleInView = (it: number): Point[] => {
    const part = overlapOf(view, edgesOf(it) ?? new DOMRect());
    return hasArea(part) ? [middleOf(part)] : [];
  };
  const subtree = subtreeOf(node);
  const own = new Set(subtree);
  const hit = subtree
    .slice(0, MOST_TRIES)
    .flatMap(middleInView)
    .find((point) => nodesAt(point, false).some((it) => own.has(it)));
  return hit ?? middleInView(node).find((point) => nodesAt(point, true).includes(node)) ?? null;
}
