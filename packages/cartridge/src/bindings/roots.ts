import type { Declarations, Root } from "@paxc/analysis";
import { placeOf } from "@paxc/diagnostics";
import type { Sources } from "@paxc/rust";
import { relative } from "node:path/posix";
import { commentText, path, type Rust, stringLiteral } from "../rust/text.ts";

export interface RootTable {
  readonly roots: readonly { readonly name: Rust; readonly create: Rust }[];
  /** Tells pax-macro which of several declarations includes the bindings. */
  readonly includedAt: Rust | undefined;
}

/** The declaration whose module holds the bindings, and so may use what is private there. Pax picks the same. */
export function includingRoot(roots: readonly Root[]): Root {
  const isEarlier = (left: Root, right: Root) =>
    left.module.file === right.module.file
      ? left.span.start < right.span.start
      : left.module.file < right.module.file;
  return roots.reduce((first, root) => (isEarlier(root, first) ? root : first));
}

export function describeRoots({ roots, symbols }: Declarations, sources: Sources): RootTable {
  const host = includingRoot(roots);
  // One root may be declared twice, so the roots do not give the count.
  const calls = symbols.crate(host.module.crate.id).modules.flatMap(({ body }) => body.macroCalls);
  const isSole = roots.length === 1 && calls.filter(({ name }) => name === "runnable").length <= 1;
  const create = (root: Root): Rust => {
    if (root === host) return path(["create_root"]);
    const { line, column } = anchorOf(root, sources);
    return path(["crate", ...root.module.path, `__paxc_create_root_${line}_${column}`]);
  };
  const includedAt = (): Rust => {
    const { line, column } = anchorOf(host, sources);
    const file = relative(`/${host.module.crate.directory}`, `/${host.module.file}`);
    return commentText(`${file}:${line}:${column}`);
  };
  return {
    roots: roots.map((root) => ({ name: stringLiteral(root.entry), create: create(root) })),
    // A sole declaration is left unnamed, so that moving it does not change the bindings.
    includedAt: isSole ? undefined : includedAt(),
  };
}

/** Where the last name of the root's path begins. pax-macro names its function after that place. */
function anchorOf({ module, rootPath }: Root, sources: Sources): { line: number; column: number } {
  const start = rootPath.start + rootPath.text.search(/(?:r#)?\p{XID_Continue}+$/u);
  return placeOf({ path: module.file, text: sources.read(module.file) ?? "" }, { start, end: start });
}
