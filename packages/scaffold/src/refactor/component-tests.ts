// Component tests name components in the templates that they mount, which are strings.
import { findFiles, type Crate, type ReadableTree, type Tree } from "@paxc/task-inputs";
import { join } from "node:path/posix";
import { editFile } from "../edit-text.ts";
import { placesOf } from "./sources.ts";

/** After a word, `<` opens a type's arguments. */
const TAG_START = String.raw`(?:(?<!\w)<|\\n<|</)`;

/** The last part of a tag's name. */
export function tagPattern(names: readonly string[]): RegExp {
  return new RegExp(String.raw`(?<=${TAG_START}(?:\w+::)*)(?:${names.join("|") || "(?!)"})(?![\w:])`, "g");
}

/** A crate or module in a tag's name. */
export function tagScopePattern(name: string): RegExp {
  return new RegExp(String.raw`(?<=${TAG_START}(?:\w+::)*)${name}(?=::)`, "g");
}

function testsOf(tree: ReadableTree, { directory }: Crate): string[] {
  return findFiles(tree, /\.[cm]?[jt]s$/, join(directory, "tests"));
}

/** Each line of a crate's tests that has one of these tags, as `path:line`. */
export function mountsOf(tree: ReadableTree, crate: Crate, names: readonly string[]): string[] {
  return placesOf(tree, testsOf(tree, crate), tagPattern(names), (text) => text);
}

export function replaceInTests(tree: Tree, crate: Crate, pattern: RegExp, replacement: string): void {
  for (const path of testsOf(tree, crate)) editFile(tree, path, (text) => text.replace(pattern, replacement));
}
