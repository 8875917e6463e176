import { cachePath } from "@paxc/system";
import { takeInventory, Tally, type Item } from "./inventory.ts";
import { prune } from "./prune.ts";

export interface CacheRow {
  readonly kind: string;
  readonly description: string;
  readonly path: string;
  readonly bytes: number;
  /** How many items it sums. */
  readonly count: number;
  /** An ISO 8601 time. */
  readonly lastUsed: string;
}

export interface CacheReport {
  readonly folder: string;
  /** What the cache holds; after pruning, what is left. */
  readonly bytes: number;
  /** Null if there is none. */
  readonly limit: number | null;
  /** The contents, or what was pruned. The largest comes first. */
  readonly rows: readonly CacheRow[];
}

export function reportContents(limit: number): CacheReport {
  const tally = new Tally();
  const sizes = new Map(takeInventory().map((item) => [item, tally.add(item)]));
  return reportOf(sizes, tally.bytes, limit);
}

export function reportPruning(limit: number, dryRun: boolean): CacheReport {
  const { removed, bytes } = prune(limit, { dryRun });
  return reportOf(removed, bytes, limit);
}

function reportOf(sizes: ReadonlyMap<Item, number>, bytes: number, limit: number): CacheReport {
  const rows = new Map<string, CacheRow>();
  for (const [item, size] of sizes) {
    const { area, description } = item;
    const path = typeof area.description === "string" ? cachePath(area.folder) : item.path;
    const row = rows.get(path);
    const lastUsed = new Date(item.lastUse).toISOString();
    rows.set(path, {
      kind: area.kind,
      description,
      path,
      bytes: (row?.bytes ?? 0) + size,
      count: (row?.count ?? 0) + 1,
      lastUsed: row && row.lastUsed > lastUsed ? row.lastUsed : lastUsed,
    });
  }
  const largestFirst = [...rows.values()].sort((a, b) => b.bytes - a.bytes);
  return { folder: cachePath(), bytes, limit: limit === Infinity ? null : limit, rows: largestFirst };
}
