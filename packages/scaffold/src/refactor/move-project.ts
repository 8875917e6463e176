import { UsageError } from "@paxc/diagnostics";
import { exists, findFiles, isOutside, isWithin, OUTPUT_FOLDERS, resolveIn } from "@paxc/task-inputs";
import type { Crate, MovableTree, Tree } from "@paxc/task-inputs";
import { basename, dirname, join } from "node:path/posix";
import { editToml, enclosingWorkspace, joinWorkspace } from "../cargo-workspace.ts";
import { pathBetween } from "../dependencies.ts";
import { editFile, escapeRegExp } from "../edit-text.ts";
import type { KnownProjects } from "../known-projects.ts";
import { isPath } from "./manifest-keys.ts";
import { sourcesOf } from "./sources.ts";

/** Where a path will be after the move. */
type Moved = (path: string) => string;

/** They name folders from the workspace's root. */
export const TOOL_SETTINGS = /^(?:nx|project|package|turbo|tsconfig[\w.-]*)\.jsonc?$|^pnpm-workspace\.yaml$/;

/** A path that climbs, in a string, after whatever tells where it counts from. */
const CLIMBING =
  /((?:\binclude\w*!\s*[({[]|\bpath\s*=)\s*)?("(?:[^"\n]*?(?:=|\$CARGO_MANIFEST_DIR\/|\}\/)|\/)?)((?:\.\.\/)*\.\.(?:\/[^"\n\\]*)?)(?=")/g;

/** Moves a project's folder. Every path that leads into it, or out of it, still leads to the same file. */
export function moveProject(
  tree: MovableTree,
  known: KnownProjects,
  crate: Crate,
  destination: string,
): string {
  const [from, to] = [crate.directory, resolveIn(".", destination.replaceAll("\\", "/"))];
  const refuse = (reason: string) => new UsageError(`${from} cannot be moved to ${to}: ${reason}.`);
  if (from === ".") throw refuse("it is the workspace's root");
  if (isOutside(to)) throw refuse("that is outside the workspace");
  if (isWithin(to, from)) throw refuse("that is its own folder, or inside it");
  if (tree.entries(to).length > 0 || tree.read(to) !== undefined)
    throw refuse("that already exists and is not empty");
  const workspace = crate.workspace.directory === from ? undefined : crate.workspace;
  if (!("workspace" in crate.table) && enclosingWorkspace(tree, to)?.directory !== workspace?.directory)
    throw refuse("that would change its Cargo workspace");

  const moved: Moved = (path) => (isWithin(path, from) ? to + path.slice(from.length) : path);
  for (const { crate: each } of known.all) followInRust(tree, each, moved);
  for (const path of findFiles(tree, ["Cargo.toml", "config.toml"])) followInToml(tree, path, moved);
  const mention = new RegExp(String.raw`(?<=["'\s!=]|\.\/|[}$]\/)${escapeRegExp(from)}(?=["'\s/]|$)`, "g");
  for (const path of findFiles(tree, TOOL_SETTINGS)) {
    editFile(tree, path, (text) =>
      text
        // A folder at the root may be spelled like its project's name, which is no path.
        .replace(mention, (found, at: number) =>
          from.includes("/") || text[at + found.length] === "/" ? to : found,
        )
        .replace(/(?<=")\.\.\/[^"\n]*(?=")/g, (value) => rebased(dirname(path), value, moved)),
    );
  }
  moveFolder(tree, from, to);
  if (workspace) joinWorkspace(tree, enclosingWorkspace(tree, to)!, to);
  return to;
}

/** What a path that counts from `folder` must become. One that needs no change keeps its spelling. */
function rebased(folder: string, path: string, moved: Moved): string {
  const target = moved(resolveIn(folder, path));
  if (path.startsWith("/") || resolveIn(moved(folder), path) === target) return path;
  return pathBetween(moved(folder), target) + (path.endsWith("/") ? "/" : "");
}

function followInToml(tree: Tree, path: string, moved: Moved): void {
  const isConfiguration = basename(path) !== "Cargo.toml";
  if (isConfiguration && basename(dirname(path)) !== ".cargo") return;
  const folder = dirname(isConfiguration ? dirname(path) : path);
  editToml(tree, path, (document) =>
    document.mapStrings((value, keys) =>
      isPath(keys) || keys.join() === "paths" ? rebased(folder, value, moved) : value,
    ),
  );
}

function followInRust(tree: Tree, crate: Crate, moved: Moved): void {
  for (const file of sourcesOf(tree, crate).filter((path) => path.endsWith(".rs"))) {
    editFile(tree, file, (text) =>
      text.replace(CLIMBING, (whole, fromFile: string | undefined, opening: string, path: string) => {
        const bases = fromFile ? [dirname(file)] : [crate.directory, join(crate.directory, "src")];
        // A string that leads to nothing is not a path.
        const base = bases.find(
          (folder) => resolveIn(folder, path) === "." || exists(tree, resolveIn(folder, path)),
        );
        return base === undefined ? whole : (fromFile ?? "") + opening + rebased(base, path, moved);
      }),
    );
  }
}

export function moveFolder(tree: MovableTree, from: string, to: string, skipped = OUTPUT_FOLDERS): void {
  for (const { name, isDirectory } of tree.entries(from)) {
    if (!isDirectory) tree.move(join(from, name), join(to, name));
    // What tools wrote is made again. A repository of the project's own is not.
    else if (!skipped.includes(name) || name === ".git")
      moveFolder(tree, join(from, name), join(to, name), []);
  }
  tree.remove(from);
}
