// A `Link` lays a transparent rectangle over its content, so the engine finds the link wherever one points in it.
import type { Inspection, Point } from "../inspection.ts";
import type { Entry } from "./tree/outline.ts";

const LINK = /^pax_std::.*::Link$/;
const DRAWS_NOTHING = /^(if|for|slot|pax_std::.*::(ImportSettings|Group|Frame))$/;

/** The topmost node that is drawn at the point inside a link, or else the entry's own node. */
export function throughLinks(app: Inspection, entry: Entry, point: Point): number {
  const typeOf = (node: number): string => app.labels([node])[0]?.type ?? "";
  const isThere = (node: number): boolean =>
    encloses(app.corners(node) ?? [], point) && !DRAWS_NOTHING.test(typeOf(node));
  // An earlier sibling is drawn over a later one.
  const leavesOf = ({ node, children }: Entry): number[] =>
    children.length > 0 ? children.flatMap(leavesOf) : [node];
  return (LINK.test(typeOf(entry.node)) ? leavesOf(entry).find(isThere) : undefined) ?? entry.node;
}

/** A point is inside if it is on the same side of every edge. */
function encloses(corners: readonly Point[], [x, y]: Point): boolean {
  const sides = corners.map(([fromX, fromY], at) => {
    const [toX, toY] = corners[(at + 1) % corners.length]!;
    return Math.sign((toX - fromX) * (y - fromY) - (toY - fromY) * (x - fromX));
  });
  return sides.includes(1) !== sides.includes(-1);
}
