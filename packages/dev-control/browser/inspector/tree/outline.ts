// The app's nodes as a tree, from the flat list that the engine gives.

export interface Entry {
  readonly node: number;
  readonly parent: Entry | undefined;
  readonly children: Entry[];
  /** These two count from 1, as ARIA does. */
  readonly level: number;
  readonly position: number;
  readonly isInternal: boolean;
}

/** By node, parents before their children. */
export type Outline = ReadonlyMap<number, Entry>;

/** What is inside a node that is left out goes to its nearest ancestor that is not. */
export function outlineOf(shape: Uint32Array, withInternals: boolean): Outline {
  const outline = new Map<number, Entry>();
  const nearest: (Entry | undefined)[] = [];
  for (let at = 0; at < shape.length; at += 3) {
    const [node, depth, isInternal] = [shape[at]!, shape[at + 1]!, shape[at + 2] === 1];
    const parent = depth === 0 ? undefined : nearest[depth - 1];
    if (isInternal && !withInternals) {
      nearest[depth] = parent;
      continue;
    }
    const [level, position] = parent ? [parent.level + 1, parent.children.length + 1] : [1, 1];
    const entry: Entry = { node, parent, children: [], level, position, isInternal };
    parent?.children.push(entry);
    outline.set(node, entry);
    nearest[depth] = entry;
  }
  return outline;
}

/** The root first, and the entry itself last. */
export function pathTo(entry: Entry | undefined): Entry[] {
  const path: Entry[] = [];
  for (let step = entry; step; step = step.parent) path.push(step);
  return path.reverse();
}
