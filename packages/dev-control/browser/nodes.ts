// Finds the app's nodes, and where they are in the viewport.
import type { Properties, Snapshot } from "../../inspect/src/protocol.ts";
import type { NodeQuery, Point } from "../src/messages.ts";
import { drawn } from "./frames.ts";
import { app, mountElement } from "./running-app.ts";

/** How many numbers `paxc_shape` gives for each node. */
const STRIDE = 3;
const UNSEEN = /^pax_std::.*::(?:ScrollerHost|EventBlocker)$/;

export function snapshots(query: NodeQuery, withProperties: boolean): Snapshot[] {
  const found = find(query);
  const ids = found.map(([id]) => id);
  const [facts, addresses] = [app().paxc_facts(ids), app().paxc_addresses(ids)];
  const properties = withProperties ? propertiesOf(ids) : [];
  return found.flatMap(([, depth], at) =>
    facts[at] ? [{ depth, facts: facts[at], address: addresses[at]!, properties: properties[at] }] : [],
  );
}

/** The engine keeps the common properties in each node's own scope too. */
export function propertiesOf(nodes: readonly number[]): (Properties | undefined)[] {
  return app()
    .paxc_properties(nodes)
    .map((all) => {
      if (!all) return undefined;
      const own = Object.entries(all.own).filter(([name]) => !Object.hasOwn(all.common, name));
      return { ...all, own: Object.fromEntries(own) };
    });
}

function find(query: NodeQuery): (readonly [id: number, depth: number])[] {
  const flat = (ids: Uint32Array) => [...ids].map((id) => [id, 0] as const);
  if (query.kind === "selector") return flat(app().paxc_select(query.selector.kind, query.selector.name));
  if (query.kind === "point") return flat(nodesAt(query.point, query.withInvisible));
  const shape = app().paxc_shape();
  return Array.from(
    { length: shape.length / STRIDE },
    (_, at) => [shape[at * STRIDE]!, shape[at * STRIDE + 1]!] as const,
  ).filter(([, depth]) => depth <= (query.maxDepth ?? Infinity));
}

function nodesAt([x, y]: Point, withInvisible: boolean): Uint32Array {
  const { left, top } = mountElement().getBoundingClientRect();
  return app().paxc_nodes_at(x - left, y - top, withInvisible);
}

export function cornersOf(node: number): Point[] | undefined {
  const { left, top } = mountElement().getBoundingClientRect();
  return app()
    .paxc_boxes([node])[0]
    ?.corners.map(([x, y]) => [x + left, y + top]);
}

/** A `Scroller` lies over its own content, so what is drawn comes before what only takes the pointer. */
export function pick(point: Point): number | undefined {
  const hits = [...nodesAt(point, false), ...nodesAt(point, true)];
  const addresses = app().paxc_addresses(hits);
  const at = addresses.findIndex((it) => it && !UNSEEN.test(it.type));
  return addresses[at]?.owner?.startsWith("pax_std::") ? nearestOwn(hits[at]!) : hits[at];
}

/** The node itself, or else the nearest around it that is not written in one of pax-std's templates. */
function nearestOwn(node: number): number | undefined {
  const shape = app().paxc_shape();
  const line: number[] = [];
  for (let at = 0; at < shape.length; at += STRIDE) {
    const depth = shape[at + 1]!;
    line[depth] = shape[at + 2] ? line[depth - 1]! : shape[at]!;
    if (shape[at] === node) return line[depth];
  }
  return undefined;
}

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
  const visible = frames.reduce(overlapOf, edgesOf(node) ?? new DOMRect());
  const point = middleOf(visible);
  const hasArea = visible.left < visible.right && visible.top < visible.bottom;
  return hasArea && nodesAt(point, true).includes(node) ? point : null;
}
