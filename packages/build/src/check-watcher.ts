import { readdirSync, watch, type FSWatcher } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const BUILD_PRODUCTS = new Set(["target", "dist", "node_modules"]);
/** What editors leave beside a file as they save it. */
const LITTER = /^[.#]|^\d+$|(?:~|\.sw\w|\.tmp)$/;
/** A save is often several writes and a rename. */
const SETTLING_MS = 40;

const matters = (name: string) => !BUILD_PRODUCTS.has(name) && !LITTER.test(name);

/** Waits for edits to a project. Folders are watched one by one, as a recursive watch would enter `target`. */
export class SourceWatcher {
  #watchers: FSWatcher[] = [];
  #hasChanged = false;
  #wake: (() => void) | undefined;

  /** Watches all that lies under `folders`, and `files`, in place of what was watched before. */
  cover(folders: readonly string[], files: readonly string[]): void {
    const earlier = this.#watchers;
    this.#watchers = [];
    const all = new Set(folders);
    for (const folder of all) {
      this.#watch(folder, matters);
      for (const name of subfoldersOf(folder).filter(matters)) all.add(join(folder, name));
    }
    for (const file of files)
      if (!all.has(dirname(file))) this.#watch(dirname(file), (name) => name === basename(file));
    for (const watcher of earlier) watcher.close();
  }

  /** Resolves once something has changed since the last call, or on an abort. */
  async nextChange(signal: AbortSignal): Promise<void> {
    if (!this.#hasChanged && !signal.aborted) {
      await new Promise<void>((resolve) => signal.addEventListener("abort", (this.#wake = () => resolve())));
      signal.removeEventListener("abort", this.#wake!);
    }
    await sleep(SETTLING_MS);
    this.#hasChanged = false;
  }

  close(): void {
    this.cover([], []);
  }

  #watch(folder: string, wanted: (name: string) => boolean): void {
    const onEvent = (_: unknown, name: string | null) => {
      if (name !== null && !wanted(name)) return;
      this.#hasChanged = true;
      this.#wake?.();
    };
    try {
      this.#watchers.push(watch(folder, onEvent).on("error", () => onEvent("error", null)));
    } catch (error) {
      if (!["ENOENT", "ENOTDIR", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
}

function subfoldersOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? entry.name : [],
    );
  } catch {
    // It was removed or cannot be read, which the check itself reports if it matters.
    return [];
  }
}
