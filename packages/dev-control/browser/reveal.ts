// Brings a node into view, and finds where to point at it.
import type { Point } from "../src/messages.ts";
import { drawn } from "./frames.ts";
import { cornersOf, nodesAt, subtreeOf } from "./nodes.ts";
import { app, mountElement } from "./running-app.ts";

/** Each try searches the whole tree. */
const MOST_TRIES = 40;

interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

function edgesOf(node: number): Edges | undefined {
  const corners = cornersOf(node);
  if (!corners) return undefined;
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

const middleOf = ({ left, top, right, bottom }: Edges): Point => [(left + right) / 2, (top + bottom) / 2];

const overlapOf = (one: Edges, other: Edges): Edges => ({
  left: Math.max(one.left, other.left),
  top: Math.max(one.top, other.top),
  right: Math.min(one.right, other.right),
  bottom: Math.min(one.bottom, other.bottom),
});

export async function reveal(node: number): Promise<Point | null> {
  const scrollers = (app().paxc_boxes([node])[0]?.scrollers ?? []).flatMap(
    (id) => mountElement().querySelector(`[pax_id="${id}"]`) ?? [],
  );
  const viewport = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  for (const scroller of [...scrollers, window]) {
    const frame = scroller instanceof Element ? scroller.getBoundingClientRect() : viewport;
    const edges = edgesOf(node);
    if (!edges) return null;
    const [[x, y], [middleX, middleY]] = [middleOf(edges), middleOf(frame)];
    const left = x <= frame.left || x >= frame.right ? x - middleX : 0;
    const top = y <= frame.top || y >= frame.bottom ? y - middleY : 0;
    if (left === 0 && top === 0) continue;
    scroller.scrollBy({ left, top, behavior: "instant" });
    await drawn();
  }
  const frames: Edges[] = [...scrollers.map((it) => it.getBoundingClientRect()), viewport];
  return aimAt(node, frames.reduce(overlapOf));
}

/** The middle of a group or a component may be empty, and then something in it is taken. */
function aimAt(node: number, view: Edges): Point | null {
  const middleInView = (it: number): Point[] => {
    const part = overlapOf(view, edgesOf(it) ?? new DOMRect());
    return part.left < part.right && part.top < part.bottom ? [middleOf(part)] : [];
  };
  const subtree = subtreeOf(node);
  const own = new Set(subtree);
  const hit = subtree
    .slice(0, MOST_TRIES)
    .flatMap(middleInView)
    .find((point) => nodesAt(point, false).some((it) => own.has(it)));
  return hit ?? middleInView(node).find((point) => nodesAt(point, true).includes(node)) ?? null;
}
