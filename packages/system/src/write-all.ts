import { dirname } from "./path.ts";
import { ancestorsOf } from "./paths.ts";
import { rewriteFile } from "./permissions.ts";
import { lstatIfPresent, readIfPresent } from "./read.ts";
import { remove, removeIfEmpty } from "./write.ts";

/** Writes every file, by its absolute path. If one fails, as on a full disk, all is put back as it was. */
export function writeAllOrNone(files: Iterable<readonly [path: string, content: string | Uint8Array]>): void {
  const undo: (() => void)[] = [];
  try {
    for (const [path, content] of files) {
      const newFolders = ancestorsOf(dirname(path)).filter((folder) => !lstatIfPresent(folder));
      undo.push(() => newFolders.forEach(removeIfEmpty));
      const old = readIfPresent(path);
      rewriteFile(path, content);
      undo.push(() => (old ? rewriteFile(path, old) : remove(path)));
    }
  } catch (error) {
    for (const step of undo.reverse()) {
      try {
        step();
      } catch {
        // The first failure is the one to report, and the other steps may still work.
      }
    }
    throw error;
  }
}
