import { cachePath, remove, temporarySibling, tryRename, withLock, type Waiting } from "@paxc/system";
import { mkdirSync, realpathSync, renameSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ENTRY_FORMAT, indexFiles, isIntact, readIndex, seal, type EntryKind } from "./entry-index.ts";
import { markUsed, pathsIn } from "./folders.ts";

export interface StoreEntry<Meta> {
  readonly name: string;
  readonly folder: string;
  readonly meta: Meta;
}

export interface EntryRequest extends Waiting {
  readonly kind: EntryKind;
  /** A digest of all that the entry depends on, fit for a file name. */
  readonly name: string;
  /** For people, as in "engine 0.39.1, web, debug". */
  readonly description: string;
  /** Whether it may come from a remote cache, and go to one. */
  readonly travels: boolean;
  /** The project's folder, from which Turborepo's settings are found. The working folder by default. */
  readonly directory?: string;
  readonly onStatus?: (message: string) => void;
  /** Told when the remote cache fails. Without it, `onStatus` is. */
  readonly onWarning?: (message: string) => void;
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
  return (
    findEntry<Meta>(kind, name) ??
    withLock(
      cachePath("locks", `store-${kind}-${name}`),
      description,
      request,
      () => findEntry<Meta>(kind, name) ?? addEntry(request, build),
    )
  );
}

async function addEntry<Meta>(request: EntryRequest, build: BuildEntry<Meta>): Promise<StoreEntry<Meta>> {
  const { kind, name, description } = request;
  const folder = entryFolder(kind, name);
  const pending = cachePath("store", "pending", `${kind}-${name}`);
  mkdirSync(join(pending, "scratch"), { recursive: true });
  const staged = join(realpathSync(pending), "staged");
  remove(staged);
  mkdirSync(staged);
  const meta = await build(staged, realpathSync(join(pending, "scratch")));
  seal(staged, { format: ENTRY_FORMAT, kind, name, description, meta, files: indexFiles(staged) });
  const damaged = temporarySibling(folder);
  tryRename(folder, damaged, "ENOENT");
  mkdirSync(dirname(folder), { recursive: true });
  renameSync(staged, folder);
  remove(damaged);
  remove(pending);
  // Read back, so that the first caller sees the same JSON data as every later one.
  return { name, folder, meta: readIndex<Meta>(folder)!.meta };
}
