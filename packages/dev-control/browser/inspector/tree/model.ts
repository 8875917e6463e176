// Which nodes are listed, which are expanded, and which is selected.
import { outlineOf, pathTo, type Entry, type Outline } from "./outline.ts";

const LEVELS_OPEN_AT_FIRST = 2;

export class Tree {
  /** Replaced only when the app's shape changes. */
  outline: Outline = new Map();
  /** The entries that no collapsed ancestor hides. */
  rows: readonly Entry[] = [];
  selected: Entry | undefined;
  /** Counts the user's selections, each of which is scrolled into view. */
  selections = 0;

  #shape: Uint32Array = new Uint32Array();
  #withInternals = false;
  readonly #expanded = new Map<number, boolean>();
  readonly #onChange: () => void;

  /** `onChange` follows what the user does, but not an `update`. */
  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  update(shape: Uint32Array, withInternals: boolean): void {
    const isSameKind = withInternals === this.#withInternals;
    if (isSameKind && isEqual(shape, this.#shape)) return;
    [this.#shape, this.#withInternals] = [shape, withInternals];
    const outline = (this.outline = outlineOf(shape, withInternals));
    for (const node of this.#expanded.keys()) if (!outline.has(node)) this.#expanded.delete(node);
    // A selected node that has gone hands the selection to its nearest ancestor.
    const survivors = pathTo(this.selected).flatMap(({ node }) => outline.get(node) ?? []);
    this.selected = survivors.at(-1) ?? outline.values().next().value;
    if (!isSameKind) this.selections++;
    this.#reveal();
    this.#list();
  }

  isExpanded({ node, level, children }: Entry): boolean {
    return children.length > 0 && (this.#expanded.get(node) ?? level <= LEVELS_OPEN_AT_FIRST);
  }

  select(node: number): void {
    const entry = this.outline.get(node);
    if (!entry) return;
    this.selected = entry;
    this.selections++;
    if (this.#reveal()) this.#list();
    this.#onChange();
  }

  setExpanded(entry: Entry, isExpanded: boolean, { deeply = false } = {}): void {
    for (const pending = [entry]; pending.length > 0;) {
      const { node, children } = pending.pop()!;
      this.#expanded.set(node, isExpanded);
      if (deeply) for (const child of children) pending.push(child);
    }
    if (!isExpanded && pathTo(this.selected).includes(entry)) this.selected = entry;
    this.#list();
    this.#onChange();
  }

  /** Expands the selection's ancestors, and tells whether any was collapsed. */
  #reveal(): boolean {
    const collapsed = pathTo(this.selected?.parent).filter((entry) => !this.isExpanded(entry));
    for (const { node } of collapsed) this.#expanded.set(node, true);
    return collapsed.length > 0;
  }

  #list(): void {
    const rows: Entry[] = [];
    let deepest = Infinity;
    for (const entry of this.outline.values()) {
      if (entry.level > deepest) continue;
      rows.push(entry);
      deepest = this.isExpanded(entry) ? Infinity : entry.level;
    }
    this.rows = rows;
  }
}

function isEqual(one: Uint32Array, other: Uint32Array): boolean {
  return one.length === other.length && one.every((number, at) => number === other[at]);
}
