// Nx asks for the projects at every command. Reading a large workspace's Rust takes far longer than seeing
// that none of it has changed.
import { isSystemError, keyOf, readRecord, stampOf, statIfPresent, writeRecord } from "@paxc/system";
import { DiskTree, type Entry, type ReadableTree } from "@paxc/task-inputs";
import { resolve } from "@paxc/system/path";

/** A file system may give one time to two writes this close, and the second would go unseen. */
export const SETTLING_MS = 2000;

interface Saved<Result> {
  readonly key: string;
  /** Of each file and folder that was asked for, or null for one that was missing. */
  readonly stamps: readonly (readonly [path: string, stamp: string | null])[];
  readonly result: Result;
}

/** Notes the stamp of each path before it is read. */
class StampedTree implements ReadableTree {
  readonly root: string;
  readonly stamps = new Map<string, string | null>();
  /** Whether unchanged stamps will prove that all is unchanged. */
  isSettled = true;
  readonly #disk: DiskTree;
  readonly #settledBefore: number;

  constructor(root: string, now: number) {
    this.root = root;
    this.#disk = new DiskTree(root);
    this.#settledBefore = now - SETTLING_MS;
  }

  read(path: string): string | undefined {
    this.#note(path);
    return this.#disk.read(path);
  }

  entries(folder: string): readonly Entry[] {
    this.#note(folder);
    const entries = this.#disk.entries(folder);
    // What a link leads to can change while its folder does not.
    for (const { name, link, isBroken } of entries)
      if (link !== undefined || isBroken) this.#note(`${folder}/${name}`);
    return entries;
  }

  #note(path: string): void {
    if (this.stamps.has(path)) return;
    const stats = statIfPresent(resolve(this.root, path));
    this.stamps.set(path, stampOf(stats) ?? null);
    if (stats && stats.ctimeMs > this.#settledBefore) this.isSettled = false;
  }
}

/** What `compute` gave for the same `settings`, if nothing that it read has changed since. */
export function cachedInference<Result>(
  root: string,
  settings: unknown,
  compute: (tree: ReadableTree) => Result,
  now = Date.now(),
): Result {
  // Beside Nx's own data, so that `nx reset` clears it.
  const file = resolve(
    root,
    process.env["NX_WORKSPACE_DATA_DIRECTORY"] ?? ".nx/workspace-data",
    "nx-pax.record",
  );
  const key = keyOf(root, settings);
  const saved = unlessRefused(() => readRecord<Saved<Result>>(file));
  const isCurrent = ([path, stamp]: Saved<Result>["stamps"][number]) =>
    (stampOf(resolve(root, path)) ?? null) === stamp;
  if (saved?.key === key && saved.stamps.every(isCurrent)) return saved.result;

  const tree = new StampedTree(root, now);
  const result = compute(tree);
  if (tree.isSettled) unlessRefused(() => writeRecord(file, { key, stamps: [...tree.stamps], result }));
  return result;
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
