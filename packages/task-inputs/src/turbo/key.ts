import { digestOf } from "../cargo-digest.ts";
import { contentKey } from "../content-key.ts";
import type { Crate } from "../crates.ts";
import { machineKey } from "../machine-key.ts";
import type { Repository } from "../repository.ts";
import { unknownKey, type Key } from "../uncacheable.ts";
import { downloadsKey } from "../variables/key.ts";

/**
 * Stands for all that an app's build depends on. Turborepo cannot ask for a toolchain's version or read a part
 * of Cargo.lock, so it hashes this. It is right even if `paxc turbo` has not run since the crates changed.
 */
export async function buildKey(repository: Repository, app: Crate, compiler: string): Promise<Key> {
  const inputs = repository.inputsOf(app);
  if (inputs.uncacheableReason) return unknownKey(inputs.uncacheableReason);
  const machine = await machineKey(repository.tree, inputs.settingsFolder);
  if (machine.uncacheableReason) return machine;
  const downloads = await downloadsKey(repository, [app]);
  if (downloads.uncacheableReason) return downloads;
  return {
    key: digestOf([compiler, machine.key, downloads.key, contentKey(repository.tree, inputs, "build")]),
  };
}
