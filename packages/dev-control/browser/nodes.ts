// Finds the app's nodes, and where they are in the viewport.
import type { Properties, Snapshot } from "../../inspect/src/protocol.ts";
import type { NodeQuery, Point } from "../src/messages.ts";
import { app, mountElement } from "./running-app.ts";

/** How many numbers `paxc_shape` gives for each node. */
const STRIDE = 3;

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

export function nodesAt([x, y]: Point, withInvisible: boolean): Uint32Array {
  const { left, top } = mountElement().getBoundingClientRect();
  return app().paxc_nodes_at(x - left, y - top, withInvisible);
}

export function cornersOf(node: number): Point[] | undefined {
  const { left, top } = mountElement().getBoundingClientRect();
  return app()
    .paxc_boxes([node])[0]
    ?.corners.map(([x, y]) => [x + left, y + top]);
}

/** What is drawn comes before what only takes the pointer, such as the clear shape that a `Link` lays over its content. */
export function pick(point: Point): number | undefined {
  const hits = [...nodesAt(point, false)];
  const labels = app().paxc_labels(hits);
  const isSeen = (_: number, at: number) =>
    labels[at]?.id !== "_link_raycast_ignore" && !labels[at]?.type.endsWith("::EventBlocker");
  const hit = hits.find(isSeen) ?? hits[0] ?? nodesAt(point, true)[0];
  if (hit === undefined) return undefined;
  return app().paxc_addresses([hit])[0]?.owner?.startsWith("pax_std::") ? nearestOwn(hit) : hit;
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

/** The node, and then all that is in it. */
export function subtreeOf(node: number): number[] {
  const shape = app().paxc_shape();
  const found: number[] = [];
  for (let at = 0, top = Infinity; at < shape.length; at += STRIDE) {
    if (found.length > 0 && shape[at + 1]! <= top) break;
    if (shape[at] === node) top = shape[at + 1]!;
    if (top !== Infinity) found.push(shape[at]!);
  }
  return found;
}
