import { cachePath, isLocked, listEntries } from "@paxc/system";
import { basename, join } from "@paxc/system/path";
import type { Item } from "./inventory.ts";

/** Whether a living process holds a lock that is anywhere in the item, or that guards it from outside. */
export function hasHeldLock({ area, path }: Item): boolean {
  const guard =
    area.folder === "store/pending" ? cachePath("locks", `store-${basename(path)}`) : `${path}.lock`;
  return isLocked(guard) || isLockedWithin(path);
}

function isLockedWithin(folder: string): boolean {
  return (
    isLocked(folder) ||
    listEntries(folder).some(({ name, kind }) => kind === "folder" && isLockedWithin(join(folder, name)))
  );
}
