import { temporarySibling } from "./atomic.ts";
import { realPathOf, statIfPresent, type FileStats } from "./read.ts";
import { makeFolder, remove, rename, setMode, writeFile } from "./write.ts";

const hasSameOwner = (a: FileStats, b: FileStats): boolean => a.uid === b.uid && a.gid === b.gid;

/** Whether a new folder in its place would have the same owner, group and permissions. True if none is there. */
export function hasDefaultPermissions(folder: string): boolean {
  const stats = statIfPresent(folder);
  if (!stats) return true;
  const sample = temporarySibling(folder);
  try {
    makeFolder(sample);
    const fresh = statIfPresent(sample)!;
    return hasSameOwner(stats, fresh) && stats.mode === fresh.mode;
  } finally {
    remove(sample);
  }
}

/**
 * Changes the content of a user's file, and keeps its permissions, owner and links. That is atomic where a new
 * file can be its equal. Elsewhere it is done in place, once a copy has shown that the disk has room.
 */
export function rewriteFile(path: string, content: string | Uint8Array): void {
  const real = realPathOf(path);
  const stats = statIfPresent(real);
  const staged = temporarySibling(real);
  try {
    writeFile(staged, content, stats?.mode);
    if (stats) setMode(staged, stats.mode);
    if (!stats || (stats.nlink === 1 && hasSameOwner(stats, statIfPresent(staged)!)))
      return rename(staged, real);
  } finally {
    remove(staged);
  }
  writeFile(real, content);
}
