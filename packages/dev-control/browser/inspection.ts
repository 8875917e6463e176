// What the inspector knows of the running app. A node is named by the engine's number for it, which it keeps while mounted.
import type { Explanation, Label, Properties, SourcePlace } from "../../inspect/src/protocol.ts";

export type Point = readonly [x: number, y: number];

export interface Inspection {
  /** Why the app cannot be inspected now, as after a panic. While there is a reason, the other methods throw it. */
  obstacle(): string | undefined;
  /**
   * Three numbers for each mounted node, parents before their children: the node, its depth, and 1 if it is written
   * in one of pax-std's own templates. This is cheap enough to ask for a few times a second.
   */
  shape(): Uint32Array;
  /** Null for a node that is gone. Each takes some tens of microseconds. */
  labels(nodes: readonly number[]): (Label | null)[];
  /** The node that a person means by pointing there: the topmost that is drawn, outside pax-std's own templates. */
  pick(point: Point): number | undefined;
  /** The four corners of its bounds in the viewport, in order around it. */
  corners(node: number): Point[] | undefined;
  /** Its width and height before any transform. */
  size(node: number): Point | undefined;
  /** Sizes are texts such as `10px` or `50%`, and colours are `#rrggbb` or `#rrggbbaa`. */
  properties(node: number): Properties | undefined;
  /** Changes when an edit has reached the page, and so explanations are out of date. */
  revision(): string | undefined;
  /** Asks the dev server. */
  explain(node: number): Promise<Explanation>;
  /** Rejects with the reason if no editor could be started. */
  openInEditor(place: SourcePlace): Promise<void>;
}
