import { digestOf, readIfPresent, stampOf, statIfPresent } from "@paxc/system";
import { watch, type FSWatcher } from "chokidar";
import { existsSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";

export interface Change {
  readonly path: string;
  /** It came or went, rather than being written to. */
  readonly isMove: boolean;
  /** It is missing or empty, as a file is half-way through many editors' saves. */
  readonly mayBeHalfSaved: boolean;
  /** Its content is what it was at its last change. */
  readonly isRepeat: boolean;
}

/** What editors leave beside a file as they save it, and logs. */
const LITTER =
  /^(?:\d{4,}|\.?#.*|\.DS_Store|nohup\.out|sed\w{6})$|(?:~|___|\.sw[a-px]|\.tmp(?:\..*)?|\.log)$/;
const NEVER_SOURCES = new Set([".pax", ".git", ".nx", ".turbo", "node_modules"]);
const LARGEST_COMPARED = 1 << 20;

function isIgnored(path: string): boolean {
  const name = basename(path);
  // `src/target/` may be a module, and `public/dist/` a library.
  if (name === "target" || name === "dist") return existsSync(join(dirname(path), "Cargo.toml"));
  return NEVER_SOURCES.has(name) || (LITTER.test(name) && !statIfPresent(path)?.isDirectory());
}

/** Watches a growing set of folders and files. */
export class Watcher {
  readonly #onChange: (change: Change) => void;
  readonly #onError: (error: Error) => void;
  readonly #watchers: FSWatcher[] = [];
  readonly #roots = new Set<string>();
  readonly #seen = new Map<string, { stamp: string | undefined; content: string | undefined }>();

  constructor(onChange: (change: Change) => void, onError: (error: Error) => void) {
    this.#onChange = onChange;
    this.#onError = onError;
  }

  /** Adds those of `paths` that exist and are not watched yet. What has changed in them after `since` is told. */
  cover(paths: Iterable<string>, since: number): void {
    const added = [...new Set(paths)].filter((path) => !this.#covers(path) && existsSync(path));
    if (added.length === 0) return;
    for (const path of added) this.#roots.add(path);

    const ignored = (path: string) => !added.includes(path) && isIgnored(path);
    const watcher = watch(added, { ignored, atomic: false, ignorePermissionErrors: true });
    let isReady = false;
    watcher.on("ready", () => (isReady = true));
    watcher.on("error", (error) => this.#onError(error as Error));
    watcher.on("all", (event, path, stats) => {
      if (!isReady && event.startsWith("add") && (stats?.isDirectory() || (stats?.ctimeMs ?? 0) < since))
        return;
      if (!this.#seen.has(path) || this.#seen.get(path)!.stamp !== stampOf(path))
        this.#tell(path, event !== "change");
    });
    // chokidar's own events come some milliseconds later, and it drops one that closely follows another.
    watcher.on("raw", (event, name, details) => {
      const { watchedPath } = details as { watchedPath?: string };
      if (!name || !watchedPath) return;
      const isOfFile = basename(watchedPath) === name && !existsSync(join(watchedPath, name));
      const path = isOfFile ? watchedPath : join(watchedPath, name);
      if (this.#covers(path) && !ignored(path)) this.#tell(path, event === "rename");
    });
    this.#watchers.push(watcher);
  }

  async close(): Promise<void> {
    await Promise.all(this.#watchers.splice(0).map((watcher) => watcher.close()));
  }

  #covers(path: string): boolean {
    return this.#roots.has(path) || [...this.#roots].some((root) => path.startsWith(root + sep));
  }

  #tell(path: string, isMove: boolean): void {
    try {
      const stats = statIfPresent(path);
      const stamp = stampOf(path);
      const mayBeHalfSaved = !stats || (stats.isFile() && stats.size === 0);
      const bytes = stats?.isFile() && stats.size < LARGEST_COMPARED ? readIfPresent(path) : undefined;
      const last = this.#seen.get(path)?.content;
      const content = mayBeHalfSaved ? last : bytes ? digestOf(bytes) : stamp;
      this.#seen.set(path, { stamp, content });
      this.#onChange({ path, isMove, mayBeHalfSaved, isRepeat: !mayBeHalfSaved && content === last });
    } catch {
      // It cannot be read. If that matters, the build says so.
      this.#onChange({ path, isMove, mayBeHalfSaved: false, isRepeat: false });
    }
  }
}
