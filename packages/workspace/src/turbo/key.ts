import { createHash, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../inputs/list-files.ts";
import { machineKey } from "../inputs/machine-key.ts";
import type { ReadableTree } from "../tree.ts";
import type { ProjectInputs } from "../workspace.ts";

/**
 * Stands for all that an app's build depends on. Turborepo cannot ask for a toolchain's version or read a part
 * of Cargo.lock, so it hashes this. It is right even if `paxc turbo` has not run since the crates changed.
 */
export async function buildKey(tree: ReadableTree, inputs: ProjectInputs, compiler: string): Promise<string> {
  if (inputs.doubt !== undefined) return randomUUID();
  const { files, variables } = inputs.build;
  const hash = createHash("sha256");
  const machine = await machineKey(join(tree.root, inputs.toolchainFolder));
  hash.update(JSON.stringify([compiler, machine, inputs.digest, variables.map((name) => process.env[name])]));
  for (const path of listFiles(tree, files)) {
    const contents = readFileSync(join(tree.root, path));
    hash.update(`\0${path}\0${contents.length}\0`).update(contents);
  }
  return hash.digest("hex");
}
