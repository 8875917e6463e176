import { digestOf } from "../cargo-digest.ts";
import { contentKey } from "../content-key.ts";
import type { Crate } from "../crates.ts";
import { MACHINE_KEYS } from "../machine-key.ts";
import type { ProjectInputs, Purpose, Repository } from "../repository.ts";
import { unknownKey, type Key } from "../uncacheable.ts";
import { downloadsKey } from "../variables/key.ts";
import type { KeyName } from "./tasks.ts";

/** What the tasks that share a key read between them. */
const PURPOSES: Readonly<Record<KeyName, Purpose>> = {
  web: "build",
  apple: "build",
  preview: "preview",
  host: "lint",
};

export function keyInputs(repository: Repository, crate: Crate, name: KeyName): ProjectInputs {
  return repository.inputsOf(crate, PURPOSES[name]);
}

/**
 * Stands for all that a crate's tasks with one key depend on. Turborepo cannot ask for a toolchain's version or read a part
 * of Cargo.lock, so it hashes this. It is right even if `paxc turbo` has not run since the crates changed.
 */
export async function buildKey(
  repository: Repository,
  crate: Crate,
  compiler: string,
  name: KeyName = "web",
): Promise<Key> {
  const inputs = keyInputs(repository, crate, name);
  if (inputs.uncacheableReason) return unknownKey(inputs.uncacheableReason);
  const machine = await MACHINE_KEYS[name === "preview" ? "web" : name](
    repository.tree,
    inputs.settingsFolder,
  );
  if (machine.uncacheableReason) return machine;
  const downloads = await downloadsKey(repository, [crate], name === "host");
  if (downloads.uncacheableReason) return downloads;
  return {
    key: digestOf([compiler, machine.key, downloads.key, contentKey(repository.tree, inputs, "build")]),
  };
}
