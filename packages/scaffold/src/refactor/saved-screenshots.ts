// The pictures that `paxc test` has saved. Under CI a test fails without its own, so they follow it.
import { findFiles, type Crate, type MovableTree, type ReadableTree } from "@paxc/task-inputs";
import { join } from "node:path/posix";

/** The files in a folder, and below it, whose paths from there have this start and then `rest`. */
export interface Screenshots {
  readonly folder: string;
  readonly start: string;
  readonly rest: RegExp;
}

const SAVED = "tests/screenshots";

export function screenshotsOfTest({ directory }: Crate, file: string): Screenshots {
  return { folder: join(directory, SAVED, file), start: "", rest: /\.png$/ };
}

/** Those of one of the gallery's entries, one for each system. */
export function screenshotsOfEntry(
  { directory }: Crate,
  kind: "component" | "example",
  name: string,
): Screenshots {
  const start = `${kind}-${name.replace(/_+/g, "-")}-`;
  return { folder: join(directory, SAVED, "previews"), start, rest: /^(?:linux|darwin|win32)\.png$/ };
}

export function moveScreenshots(tree: MovableTree, from: Screenshots, to: Screenshots): void {
  for (const [path, rest] of filesOf(tree, from)) tree.move(path, join(to.folder, to.start + rest));
}

export function removeScreenshots(tree: MovableTree, screenshots: Screenshots): void {
  for (const [path] of filesOf(tree, screenshots)) tree.remove(path);
}

function filesOf(tree: ReadableTree, { folder, start, rest }: Screenshots): [path: string, rest: string][] {
  const prefix = `${folder}/${start}`;
  return findFiles(tree, /\.png$/, folder)
    .filter((path) => path.startsWith(prefix) && rest.test(path.slice(prefix.length)))
    .map((path) => [path, path.slice(prefix.length)]);
}
