import { digestOf } from "../cargo-digest.ts";
import { contentKey } from "../content-key.ts";
import type { Crate } from "../crates.ts";
import { MACHINE_KEYS, type Machine } from "../machine-key.ts";
import type { Repository } from "../repository.ts";
import { unknownKey, type Key } from "../uncacheable.ts";
import { downloadsKey } from "../variables/key.ts";

/**
 * Stands for all that a crate's tasks for one machine depend on. Turborepo cannot ask for a toolchain's version or read a part
 * of Cargo.lock, so it hashes this. It is right even if `paxc turbo` has not run since the crates changed.
 */
export async function buildKey(
  repository: Repository,
  crate: Crate,
  compiler: string,
  target: Machine = "web",
): Promise<Key> {
  const inputs = repository.inputsOf(crate, target === "host" ? "lint" : "build");
  if (inputs.uncacheableReason) return unknownKey(inputs.uncacheableReason);
  const machine = await MACHINE_KEYS[target](repository.tree, inputs.settingsFolder);
  if (machine.uncacheableReason) return machine;
  const downloads = await downloadsKey(repository, [crate], target === "host");
  if (downloads.uncacheableReason) return downloads;
  return {
    key: digestOf([compiler, machine.key, downloads.key, contentKey(repository.tree, inputs, "build")]),
  };
}
