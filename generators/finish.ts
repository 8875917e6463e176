import type { GeneratorCallback } from "@nx/devkit";
import { updateLockfile } from "@paxc/scaffold";
import type { ReadableTree } from "@paxc/task-inputs";
import { resolve } from "node:path";

export interface CrateOptions {
  readonly name: string;
  readonly directory?: string;
  readonly skipLockfile?: boolean;
}

/** What follows once Nx has written a new crate, and so not in a dry run. */
export function finishCrate(
  tree: ReadableTree,
  directory: string,
  options: CrateOptions,
  hint: string,
): GeneratorCallback {
  return async () => {
    const trouble = options.skipLockfile ? undefined : await updateLockfile(resolve(tree.root, directory));
    if (trouble) console.warn(trouble);
    console.log(`\n${hint}`);
  };
}
