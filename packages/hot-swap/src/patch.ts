// What a page is told to do to its live tree. crates/paxc-reload reads it.
import type { TemplateNodeId } from "@paxc/pax";

/** A list of siblings, comments apart, as it is to be. */
export interface ListPatch {
  readonly oldLength: number;
  readonly items: readonly Item[];
}

export interface Item {
  /** In the new template. */
  readonly node: TemplateNodeId;
  /** The place in the old list of the element that it continues. Without one, it is built afresh. */
  readonly from?: number;
  /** Set if its attributes changed: those of its own properties that take their values again. */
  readonly rebind?: readonly string[] | "all";
  /** Set if anything under it changed. */
  readonly children?: ListPatch;
}

/** The top level of one component's template. */
export interface TemplatePatch extends ListPatch {
  readonly component: string;
}

/** Whether the list has the same members in the same order. */
export function isInPlace({ oldLength, items }: ListPatch): boolean {
  return items.length === oldLength && items.every(({ from }, at) => from === at);
}

export function isIdle(patch: ListPatch): boolean {
  return isInPlace(patch) && patch.items.every(({ rebind, children }) => !rebind && !children);
}
