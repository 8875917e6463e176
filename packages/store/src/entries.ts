import { cachePath, makeFolder, realPathOf, remove, rename, withLock } from "@paxc/system";
import { basename, dirname, join } from "@paxc/system/path";
import { discard } from "./discard.ts";
import { ENTRY_FORMAT, indexFiles, isIntact, readIndex, seal } from "./entry-index.ts";
import type { EntryIndex, EntryKind } from "./entry-index.ts";
import { markUsed, pathsIn } from "./folders.ts";
import { cacheLimit } from "./prune/limit.ts";
import { pruneCache } from "./prune/schedule.ts";
import { findRemote, type Remote } from "./remote/settings.ts";
import { isUploadDue, recordUpload } from "./remote/upload-record.ts";
import type { EntryRequest } from "./request.ts";

export interface StoreEntry<Meta> {
  readonly name: string;
  readonly folder: string;
  readonly meta: Meta;
}

/**
 * Fills the empty folder `staged`, and gives JSON data to keep with it. `scratch` is a path without links on
 * the same file system. It survives a build that fails or is interrupted, and is removed after one that succeeds.
 */
export type BuildEntry<Meta> = (staged: string, scratch: string) => Promise<Meta>;

function entryFolder(kind: EntryKind, name: string): string {
  if (!/^\w[\w.+-]*$/.test(name)) throw new Error(`\`${name}\` cannot name a store entry`);
  return cachePath("store", kind, name);
}

/** Undefined if the entry is missing, damaged or of another format. Marks it as used. */
export function findEntry<Meta>(kind: EntryKind, name: string): StoreEntry<Meta> | undefined {
  const folder = entryFolder(kind, name);
  const index = readIndex<Meta>(folder);
  if (index?.kind !== kind || index.name !== name) return undefined;
  markUsed(folder);
  return isIntact(folder, index) ? { name, folder, meta: index.meta } : undefined;
}

/** The entries of this format, whether or not their files are intact. */
export function listEntries<Meta>(kind: EntryKind): StoreEntry<Meta>[] {
  return pathsIn(cachePath("store", kind)).flatMap((folder) => {
    const index = readIndex<Meta>(folder);
    return index?.name === basename(folder) ? { name: index.name, folder, meta: index.meta } : [];
  });
}

/** The local entry, or else the remote cache's, or else a new one from `build`. */
export async function provideEntry<Meta>(
  request: EntryRequest,
  build: BuildEntry<Meta>,
): Promise<StoreEntry<Meta>> {
  const { kind, name, description } = request;
  // A wrong setting is reported before minutes of work, not after them.
  cacheLimit();
  const remote = request.travels ? await findRemote(request.directory ?? process.cwd()) : undefined;
  let entry = findEntry<Meta>(kind, name);
  if (!entry) {
    const lock = cachePath("locks", `store-${kind}-${name}`);
    entry = await withLock(
      lock,
      description,
      request,
      () => findEntry<Meta>(kind, name) ?? addEntry(request, remote, build),
    );
    await pruneCache({ hasGrown: true });
  }
  // Outside the lock, so that no other build waits for the network.
  if (remote && isUploadDue(entry.folder, remote)) {
    await (await import("./remote/transfer.ts")).upload(remote, request, entry.folder);
  }
  return entry;
}

async function addEntry<Meta>(
  request: EntryRequest,
  remote: Remote | undefined,
  build: BuildEntry<Meta>,
): Promise<StoreEntry<Meta>> {
  const { kind, name, description } = request;
  const pending = realPathOf(cachePath("store", "pending", `${kind}-${name}`));
  const [staged, scratch] = [join(pending, "staged"), join(pending, "scratch")];
  let index: EntryIndex | undefined;
  if (remote?.reads) {
    empty(staged);
    index = await (await import("./remote/transfer.ts")).download(remote, request, staged);
    if (index) recordUpload(staged, remote, "stored");
  }
  if (!index) {
    empty(staged);
    makeFolder(scratch);
    const meta = await build(staged, scratch);
    index = { format: ENTRY_FORMAT, kind, name, description, meta, files: indexFiles(staged) };
  }
  seal(staged, index);

  const folder = entryFolder(kind, name);
  discard(folder);
  makeFolder(dirname(folder));
  rename(staged, folder);
  markUsed(folder);
  discard(pending);
  // Read back, so that the first caller sees the same JSON data as every later one.
  return { name, folder, meta: readIndex<Meta>(folder)!.meta };
}

function empty(folder: string): void {
  remove(folder);
  makeFolder(folder);
}
