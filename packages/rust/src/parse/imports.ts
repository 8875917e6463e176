import type { Import, Visibility } from "../declarations.ts";
import { spanOf, type Cursor } from "./cursor.ts";

/** The leaves of a `use` tree, in the order written. */
export function importsIn(tree: Cursor, visibility: Visibility, prefix: readonly string[] = []): Import[] {
  const span = spanOf(tree.rest());
  const path = [...prefix, ...tree.takePath()];
  tree.take("::");
  if (tree.take("*")) return [{ path, visibility, span }];
  const group = tree.take("{");
  if (group) {
    return tree
      .enter(group)
      .takeList()
      .flatMap((branch) => importsIn(branch, visibility, path));
  }
  if (path.length > 1 && path.at(-1) === "self") path.pop();
  const name = tree.take("as") ? tree.next()?.text : path.at(-1);
  return name && name !== "_" ? [{ path, name, visibility, span }] : [];
}

/** Reads what follows `extern crate`. */
export function externCrateIn(item: Cursor, visibility: Visibility): Import[] {
  const span = spanOf(item.rest());
  const crate = item.next()?.text;
  const name = item.take("as") ? item.next()?.text : crate;
  if (!crate || !name || name === "_") return [];
  return [{ path: crate === "self" ? ["crate"] : ["", crate], name, visibility, span, isExternCrate: true }];
}
