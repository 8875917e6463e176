import { discard } from "../discard.ts";
import { HOUR, ifPermitted } from "../folders.ts";
import { AREAS } from "./areas.ts";
import { hasHeldLock } from "./held-locks.ts";
import { lastUseOf, takeInventory, Tally, type Item } from "./inventory.ts";

/** A build holds no lock on the entries that it reads, so whatever was used this recently stays. */
const IN_USE = HOUR;

export interface Pruned {
  /** Each item that was removed, with the bytes that this freed. */
  readonly removed: ReadonlyMap<Item, number>;
  /** What the cache holds afterwards. */
  readonly bytes: number;
}

/** Removes what is too old, and then the least recently used items until the cache is within `limit`. */
export function prune(limit: number, { dryRun = false, trustsSizes = false } = {}): Pruned {
  const now = Date.now();
  const items = takeInventory({ trustsSizes }).sort((a, b) => a.lastUse - b.lastUse);
  const tally = new Tally();
  for (const item of items) tally.add(item);
  const removed = new Map<Item, number>();
  const tried = new Set<Item>();

  function tryToRemove(item: Item): void {
    if (tried.has(item) || now - item.lastUse < IN_USE) return;
    tried.add(item);
    // Measuring takes a while, and a build may have come to the item since.
    if (isUsedAgain(item) || (ifPermitted(() => hasHeldLock(item)) ?? true)) return;
    ifPermitted(() => {
      if (!dryRun) discard(item.path);
      removed.set(item, tally.delete(item));
    });
  }

  for (const item of items) if (isExpired(item, now - item.lastUse)) tryToRemove(item);

  for (const area of AREAS) {
    if (area.maxBytes === undefined) continue;
    const kept = new Tally();
    for (const item of items.filter((item) => item.area === area && !removed.has(item)).reverse()) {
      kept.add(item);
      if (kept.bytes > area.maxBytes) tryToRemove(item);
    }
  }

  for (const turn of ["first", undefined]) {
    for (const item of items) if (tally.bytes > limit && item.area.evicted === turn) tryToRemove(item);
  }
  return { removed, bytes: tally.bytes };
}

function isExpired({ area, path, isTemporary }: Item, idle: number): boolean {
  return isTemporary || idle > area.maxAge || (ifPermitted(() => area.isAbandoned?.(path, idle)) ?? false);
}

function isUsedAgain({ path, lastUse }: Item): boolean {
  return ifPermitted(() => lastUseOf(path)) !== lastUse;
}
