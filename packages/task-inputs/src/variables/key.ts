import { matchingVariables } from "@paxc/cargo-model";
import { digestOf } from "../cargo-digest.ts";
import type { Crate } from "../crates.ts";
import type { Repository } from "../repository.ts";
import { unknownKey, type Key } from "../uncacheable.ts";
import { downloadedVariables } from "./downloaded.ts";

/** Stands for the variables that these crates' downloaded dependencies read. Only those that are set count. */
export async function downloadsKey(
  repository: Repository,
  crates: readonly Crate[],
  forTests = false,
): Promise<Key> {
  const patterns: string[] = [];
  for (const crate of crates) {
    const found = await downloadedVariables(repository, crate, forTests);
    if (found.uncacheableReason) return unknownKey(found.uncacheableReason);
    patterns.push(...found.patterns);
  }
  return { key: digestOf(matchingVariables(process.env, patterns)) };
}
