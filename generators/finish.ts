import type { GeneratorCallback } from "@nx/devkit";
import { packageManagerOf, updateLockfile } from "@paxc/scaffold";
import { isFolder } from "@paxc/system";
import { findFiles, type ReadableTree } from "@paxc/task-inputs";
import { resolve } from "@paxc/system/path";
import { targetNames } from "./nx-json.ts";

export interface CrateOptions {
  readonly name: string;
  readonly directory?: string;
  readonly skipLockfile?: boolean;
}

/** What follows once Nx has written a new crate, and so not in a dry run. */
export function finishCrate(
  tree: ReadableTree,
  directory: string,
  options: Pick<CrateOptions, "skipLockfile">,
  hint: string,
): GeneratorCallback {
  return async () => {
    const trouble = options.skipLockfile ? undefined : await updateLockfile(resolve(tree.root, directory));
    if (trouble) console.warn(trouble);
    console.log(`\n${hint}`);
  };
}

/** Lines to add to a hint, unless the workspace has turned the gallery off. */
export function previewHint(tree: ReadableTree, project: string): string {
  const target = targetNames(tree).get("preview");
  return target
    ? `\nSee it in the gallery:\n  ${packageManagerOf(tree).exec} nx run ${project}:${target}`
    : "";
}

export interface ChangeOptions {
  readonly project: string;
  /** The one of its components that is meant, in place of the whole project. */
  readonly component?: string;
  readonly skipLockfile?: boolean;
}

/** What follows a move or a rename of a project, which may have changed its folder. */
export function finishMove(
  tree: ReadableTree,
  from: string,
  to: string,
  options: ChangeOptions,
): GeneratorCallback {
  // Installed packages are full of links, which Nx cannot move. It has not yet touched the disk.
  const losesPackages = from !== to && isFolder(resolve(tree.root, from, "node_modules"));
  const finish = finishChange(tree, to, options);
  return async () => {
    await finish();
    if (losesPackages)
      console.warn(`\n${from}/node_modules was removed, not moved. Install your packages again.`);
  };
}

/** What follows a move, a rename or a removal. `left` are the places that still name what is gone. */
export function finishChange(
  tree: ReadableTree,
  directory: string,
  options: ChangeOptions,
  left: readonly string[] = [],
  heading = "These places still use it",
): GeneratorCallback {
  const hints = [
    ...(left.length > 0 ? [`${heading}:\n  ${left.join("\n  ")}`] : []),
    ...(findFiles(tree, /^turbo\.jsonc?$/).length > 0
      ? ["Bring Turborepo's tasks up to date:\n  paxc turbo"]
      : []),
    `Check the result:\n  ${packageManagerOf(tree).exec} nx run-many -t check lint`,
  ];
  // A crate that stood alone has taken its lock file with it.
  const skipLockfile = options.skipLockfile || tree.read(`${directory}/Cargo.toml`) === undefined;
  return finishCrate(tree, directory, { skipLockfile }, hints.join("\n"));
}
