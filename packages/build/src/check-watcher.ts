import { isInside, Watcher, type Change } from "@paxc/system";
import { relative, resolve } from "@paxc/system/path";
import { setTimeout as sleep } from "node:timers/promises";

/** A save is often several writes and a rename. */
const SETTLING_MS = 40;

/** Waits for edits to a project, for a caller that checks it again after each. */
export class SourceWatcher {
  readonly #ignores: (change: Change) => boolean;
  #watcher: Watcher | undefined;
  #paths: readonly string[] = [];
  /** When the caller may have begun to read the project. */
  #since = Infinity;
  #hasChanged = false;
  #failure: Error | undefined;
  #wake: (() => void) | undefined;

  /** `ignores` is for what the caller itself writes into the project. */
  constructor(ignores: (change: Change) => boolean = () => false) {
    this.#ignores = ignores;
  }

  /** Watches all that lies under `folders`, and `files`, in place of what was watched before. */
  cover(folders: readonly string[], files: readonly string[]): void {
    const paths = [...folders, ...files].map((path) => resolve(path));
    if (this.#paths.some((path) => !paths.includes(path))) this.close();
    this.#paths = paths;
    this.#watcher ??= new Watcher(
      (change) => this.#onChange(change),
      (error) => {
        this.#failure = error;
        this.#wake?.();
      },
    );
    this.#watcher.cover(paths, this.#since);
    this.#since = Math.min(this.#since, Date.now());
  }

  /** Resolves once something has changed since the last call, or on an abort. */
  async nextChange(signal: AbortSignal): Promise<void> {
    if (!this.#hasChanged && !this.#failure && !signal.aborted) {
      await new Promise<void>((resolve) => signal.addEventListener("abort", (this.#wake = () => resolve())));
      signal.removeEventListener("abort", this.#wake!);
    }
    if (this.#failure) throw this.#failure;
    await sleep(SETTLING_MS);
    this.#hasChanged = false;
    this.#since = Date.now();
  }

  close(): void {
    this.#watcher?.close();
    this.#watcher = undefined;
  }

  /** Hidden files, such as an editor's settings, count only where they were asked for by name. */
  #onChange(change: Change): void {
    if (this.#ignores(change)) return;
    const { path } = change;
    const isHiddenIn = (root: string) => `/${relative(root, path)}`.includes("/.");
    if (!this.#paths.some((root) => isInside(root, path) && !isHiddenIn(root))) return;
    this.#hasChanged = true;
    this.#wake?.();
  }
}
