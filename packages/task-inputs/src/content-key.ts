import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "./list-files.ts";
import type { ProjectInputs, Step } from "./repository.ts";
import type { ReadableTree } from "./tree.ts";

/** Stands for a step's files and locked dependencies, for task runners that cannot hash them all themselves. */
export function contentKey(tree: ReadableTree, inputs: ProjectInputs, step: Step): string {
  const hash = createHash("sha256").update(inputs.digest);
  for (const path of listFiles(tree, inputs[step].files)) {
    const contents = readFileSync(join(tree.root, path));
    hash.update(`\0${path}\0${contents.length}\0`).update(contents);
  }
  return hash.digest("hex");
}
