import { cachePath, listEntries, listNames, lstatIfPresent, readRecord, writeRecord } from "@paxc/system";
import { join } from "@paxc/system/path";
import { HOUR, ifPermitted, pathsIn } from "../folders.ts";
import { AREAS, type Area } from "./areas.ts";

interface Contents {
  /** The bytes of the files that are not in `linkable`. */
  readonly bytes: number;
  /** Files that other items may share through hard links, each as its identity and its size. */
  readonly linkable: readonly (readonly [string, number])[];
}

export interface Item extends Contents {
  readonly area: Area;
  readonly path: string;
  readonly description: string;
  /** In milliseconds since 1970. */
  readonly lastUse: number;
  /** It is a temporary file or folder, which a killed process may have left. */
  readonly isTemporary: boolean;
}

/** A build may link such a file after it has been measured. Smaller ones matter too little to be tracked. */
const LARGE_FILE = 2 ** 16;
const TEMPORARY = /^\..*\.paxc-\d+-\d+$/s;

/** When it, or anything directly in it, last changed. Undefined if it is gone. */
export function lastUseOf(path: string): number | undefined {
  const stats = lstatIfPresent(path);
  if (!stats?.isDirectory()) return stats?.mtimeMs;
  return pathsIn(path).reduce(
    (last, child) => Math.max(last, lstatIfPresent(child)?.mtimeMs ?? 0),
    stats.mtimeMs,
  );
}

function measure(root: string): Contents {
  let bytes = 0;
  const linkable = new Map<string, number>();
  const visit = (path: string) => {
    const stats = lstatIfPresent(path);
    if (!stats) return;
    if (stats.isDirectory())
      for (const name of ifPermitted(() => listNames(path)) ?? []) visit(`${path}/${name}`);
    else if (stats.nlink > 1 || stats.size >= LARGE_FILE)
      linkable.set(`${stats.dev}:${stats.ino}:${stats.size}`, stats.size);
    else bytes += stats.size;
  };
  visit(root);
  return { bytes, linkable: [...linkable] };
}

/** Every item in the cache. With `trustsSizes`, a folder that has lain unused is not measured again. */
export function takeInventory({ trustsSizes = false } = {}): Item[] {
  const record = cachePath("sizes");
  const known = new Map(trustsSizes ? readRecord<[string, Contents][]>(record) : []);
  const settled: [string, Contents][] = [];
  const items = AREAS.flatMap((area) =>
    (ifPermitted(() => listEntries(cachePath(area.folder))) ?? []).flatMap(({ name, kind }) => {
      const path = join(cachePath(area.folder), name);
      const isTemporary = TEMPORARY.test(name);
      const lastUse = isTemporary || area.names.test(name) ? ifPermitted(() => lastUseOf(path)) : undefined;
      if (lastUse === undefined) return [];
      const key = `${area.folder}/${name}@${lastUse}`;
      const contents = known.get(key) ?? ifPermitted(() => measure(path));
      if (!contents) return [];
      if (kind === "folder" && Date.now() - lastUse > HOUR) settled.push([key, contents]);
      const describe = area.description;
      const description =
        typeof describe === "string" ? describe : (ifPermitted(() => describe(path)) ?? name);
      return { ...contents, area, path, description, lastUse, isTemporary };
    }),
  );
  if (trustsSizes && (settled.length > 0 || known.size > 0)) ifPermitted(() => writeRecord(record, settled));
  return items;
}

/** The size of a changing set of items, in which a file with several hard links counts once. */
export class Tally {
  bytes = 0;
  readonly #links = new Map<string, number>();

  /** Gives the bytes by which the set grew. */
  add(item: Item): number {
    return this.#change(item, 1);
  }

  /** Gives the bytes by which the set shrank. */
  delete(item: Item): number {
    return this.#change(item, -1);
  }

  #change({ bytes, linkable }: Item, step: 1 | -1): number {
    for (const [file, size] of linkable) {
      const before = this.#links.get(file) ?? 0;
      this.#links.set(file, before + step);
      if (before === 0 || before + step === 0) bytes += size;
    }
    this.bytes += step * bytes;
    return bytes;
  }
}
