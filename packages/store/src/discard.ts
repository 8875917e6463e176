import { exists, remove, temporarySibling, tryRename } from "@paxc/system";
import { ifPermitted } from "./folders.ts";

/** Removes `path` atomically: no one sees a part of it. What an interruption leaves beside it is pruned later. */
export function discard(path: string): void {
  if (!exists(path)) return;
  const aside = temporarySibling(path);
  if (tryRename(path, aside, "ENOENT")) ifPermitted(() => remove(aside));
}
