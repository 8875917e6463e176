// Nx asks for the projects at every command. Reading a large workspace's Rust takes far longer than seeing
// that none of it has changed, or that an edited crate still names the same files and variables.
import { isSystemError, keyOf, readRecord, writeRecord } from "@paxc/system";
import { resolve } from "@paxc/system/path";
import { referencesOf } from "@paxc/task-inputs";
import type { CrateSources, ReadableTree, References, Scan } from "@paxc/task-inputs";
import { StampedTree, type Stamps } from "./stamped-tree.ts";

interface Saved<Result> {
  readonly key: string;
  /** Of what was read outside the scans. */
  readonly stamps: Stamps;
  readonly scans: readonly SavedScan[];
  readonly result: Result;
}

interface SavedScan {
  readonly sources: CrateSources;
  readonly stamps: Stamps;
  /** Stands for the references that were found. */
  readonly key: string;
}

/** What `compute` gave for the same `settings`, if it would read the same files and be given the same references. */
export function cachedInference<Result>(
  root: string,
  settings: unknown,
  compute: (tree: ReadableTree, scan: Scan) => Result,
  now = Date.now(),
): Result {
  // Beside Nx's own data, so that `nx reset` clears it.
  const file = resolve(
    root,
    process.env["NX_WORKSPACE_DATA_DIRECTORY"] ?? ".nx/workspace-data",
    "nx-pax.record",
  );
  const key = keyOf(root, settings);
  const files = new StampedTree(root, now);
  const saved = unlessRefused(() => readRecord<Saved<Result>>(file));
  const current = (saved?.key === key && refreshed(saved, files)) || infer(key, files, compute);
  if (current !== saved && files.isSettled) unlessRefused(() => writeRecord(file, current));
  return current.result;
}

function infer<Result>(
  key: string,
  files: StampedTree,
  compute: (tree: ReadableTree, scan: Scan) => Result,
): Saved<Result> {
  const scans: SavedScan[] = [];
  const scan: Scan = (sources) => {
    const [references, saved] = scanned(files, sources);
    scans.push(saved);
    return references;
  };
  return { key, ...files.track((tree) => compute(tree, scan)), scans };
}

/** With the edited crates scanned again, or undefined if the result may no longer hold. */
function refreshed<Result>(saved: Saved<Result>, files: StampedTree): Saved<Result> | undefined {
  if (!files.isUnchanged(saved.stamps)) return undefined;
  let { scans } = saved;
  for (const [at, { sources, stamps, key }] of saved.scans.entries()) {
    if (files.isUnchanged(stamps)) continue;
    const [, again] = scanned(files, sources);
    if (again.key !== key) return undefined;
    scans = scans.with(at, again);
  }
  return scans === saved.scans ? saved : { ...saved, scans };
}

function scanned(files: StampedTree, sources: CrateSources): [References, SavedScan] {
  const { result, stamps } = files.track((tree) => referencesOf(tree, sources));
  // JSON has no sets or maps.
  const values = Object.values(result).map((it) => (it instanceof Set || it instanceof Map ? [...it] : it));
  return [result, { sources, stamps, key: keyOf(values) }];
}

/** The record only saves time. */
function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}
