import { type Crate, type MovableTree, type ReadableTree } from "@paxc/task-inputs";
import { snakeCase } from "change-case";
import { basename, join } from "node:path/posix";
import { companionPaths } from "../companions.ts";
import { tagPattern } from "./component-tests.ts";
import type { Component } from "./find-component.ts";
import {
  moveScreenshots,
  removeScreenshots,
  screenshotsOfEntry,
  screenshotsOfTest,
  type Screenshots,
} from "./saved-screenshots.ts";
import { sourcesOf, templatesNamedBy } from "./sources.ts";

/** A preview or a test that is named after a component, and shows it. */
export interface Companion {
  readonly kind: "preview" | "test";
  readonly path: string;
}

export function companionsOf(tree: ReadableTree, { name, crate }: Component): Companion[] {
  const paths = companionPaths(snakeCase(name));
  const templates = sourcesOf(tree, crate).flatMap((file) => templatesNamedBy(tree, crate, tree.read(file)!));
  return (["preview", "test"] as const)
    .map((kind) => ({ kind, path: join(crate.directory, paths[kind]) }))
    .filter(
      ({ path }) =>
        tagPattern([name]).test(tree.read(path) ?? "") && !templates.some((it) => it.path === path),
    );
}

/** Where it belongs in a crate, for a component of this name. */
export function companionPath({ kind }: Companion, { directory }: Crate, name: string): string {
  return join(directory, companionPaths(snakeCase(name))[kind]);
}

/** Moves it with its saved screenshots, unless another file has its place. */
export function moveCompanion(
  tree: MovableTree,
  companion: Companion,
  from: Crate,
  to: Crate,
  name: string,
): void {
  const moved = { ...companion, path: companionPath(companion, to, name) };
  if (tree.read(moved.path) !== undefined) return;
  tree.move(companion.path, moved.path);
  moveScreenshots(tree, screenshotsOf(companion, from), screenshotsOf(moved, to));
}

export function removeCompanion(tree: MovableTree, companion: Companion, crate: Crate): void {
  tree.remove(companion.path);
  removeScreenshots(tree, screenshotsOf(companion, crate));
}

function screenshotsOf({ kind, path }: Companion, crate: Crate): Screenshots {
  return kind === "test"
    ? screenshotsOfTest(crate, basename(path))
    : screenshotsOfEntry(crate, "example", basename(path, ".pax"));
}
