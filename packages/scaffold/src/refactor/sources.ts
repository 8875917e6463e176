// The text of a workspace's crates, as the moves, renames and removals see it.
import { findFiles, isWithin, type Crate, type ReadableTree, type Tree } from "@paxc/task-inputs";
import { dirname, join } from "node:path/posix";
import { codeOf } from "../edit-rust.ts";
import { applyEdits, editFile } from "../edit-text.ts";
import { dependentsOf, type KnownProjects } from "../known-projects.ts";

const TEMPLATE = /[[,]\s*(?:file|svg)\s*\(\s*"([^"\n]+)"/dg;

export interface NamedTemplate {
  readonly path: string;
  /** Where its name stands in the Rust, inside the quotes. */
  readonly start: number;
  readonly end: number;
}

/** The template files that some Rust of a crate names. */
export function templatesNamedBy(tree: ReadableTree, { directory }: Crate, rust: string): NamedTemplate[] {
  return [...rust.matchAll(TEMPLATE)].flatMap((match) => {
    const path = [directory, join(directory, "src")]
      .map((base) => join(base, match[1]!))
      .find((it) => tree.read(it) !== undefined);
    const [start, end] = match.indices![1]!;
    return path === undefined ? [] : { path, start, end };
  });
}

/** A crate's Rust and templates, but not those of the crates inside its folder. */
export function sourcesOf(tree: ReadableTree, crate: Crate): string[] {
  const files = findFiles(tree, /\.(?:rs|pax)$|^Cargo\.toml$/, crate.directory);
  const inner = files
    .filter((file) => file.endsWith("Cargo.toml"))
    .map(dirname)
    .filter((it) => it !== crate.directory);
  const own = files.filter(
    (file) => !file.endsWith("Cargo.toml") && !inner.some((folder) => isWithin(file, folder)),
  );
  const named = own
    .flatMap((file) => templatesNamedBy(tree, crate, tree.read(file) ?? ""))
    .map(({ path }) => path);
  return [...new Set([...own, ...named.filter((path) => path.endsWith(".pax"))])];
}

/** A crate, and all that depend on it through any number of others. */
export function withDependents(known: KnownProjects, crate: Crate): Crate[] {
  const found = new Set([crate]);
  for (const each of found) for (const dependent of dependentsOf(known, each)) found.add(dependent.crate);
  return [...found];
}

/** Replaces what matches in code, and so not in a comment or a string. */
export function replaceInCode(text: string, pattern: RegExp, replacement: string): string {
  const matches = [...codeOf(text).matchAll(pattern)];
  return applyEdits(
    text,
    matches.map(({ index, 0: found }) => ({ start: index, end: index + found.length, text: replacement })),
  );
}

export function editSources(tree: Tree, crate: Crate, edit: (text: string, path: string) => string): void {
  for (const path of sourcesOf(tree, crate)) editFile(tree, path, (text) => edit(text, path));
}

/** Each line of code on which the pattern matches, as `path:line`. */
export function placesOf(
  tree: ReadableTree,
  paths: readonly string[],
  pattern: RegExp,
  blank = codeOf,
): string[] {
  const places = paths.flatMap((path) => {
    const code = blank(tree.read(path) ?? "");
    return [...code.matchAll(pattern)].map(
      ({ index }) => `${path}:${code.slice(0, index).split("\n").length}`,
    );
  });
  return [...new Set(places)];
}

export function rustName(packageName: string): string {
  return packageName.replaceAll("-", "_");
}
