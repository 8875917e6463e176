import { matchingVariables } from "@paxc/cargo-model";
import { isFile, streamDigest } from "@paxc/system";
import { join } from "@paxc/system/path";
import { digestOf } from "./cargo-digest.ts";
import { listFiles } from "./list-files.ts";
import type { ProjectInputs, Step } from "./repository.ts";
import type { ReadableTree } from "./tree.ts";

/** Stands for a step's files, variables and locked dependencies, where a task runner cannot hash them all itself. */
export function contentKey(tree: ReadableTree, inputs: ProjectInputs, step: Step): string {
  const { files, variables } = inputs[step];
  // A pipe or a broken link has only its name.
  const contentOf = (file: string) => isFile(file) && streamDigest(file);
  return digestOf([
    inputs.digest,
    listFiles(tree, files).map((path) => [path, contentOf(join(tree.root, path))]),
    matchingVariables(process.env, variables),
  ]);
}
