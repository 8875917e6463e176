import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { digestOf } from "../cargo-digest.ts";
import { contentKey } from "../content-key.ts";
import { machineKey } from "../machine-key.ts";
import type { ProjectInputs } from "../repository.ts";
import type { ReadableTree } from "../tree.ts";

/**
 * Stands for all that an app's build depends on. Turborepo cannot ask for a toolchain's version or read a part
 * of Cargo.lock, so it hashes this. It is right even if `paxc turbo` has not run since the crates changed.
 */
export async function buildKey(tree: ReadableTree, inputs: ProjectInputs, compiler: string): Promise<string> {
  if (inputs.uncacheableReason !== undefined) return randomUUID();
  return digestOf([
    compiler,
    await machineKey(join(tree.root, inputs.settingsFolder)),
    contentKey(tree, inputs, "build"),
    inputs.build.variables.map((name) => process.env[name]),
  ]);
}
