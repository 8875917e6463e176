import { watch, type FSWatcher } from "node:fs";
import { digestOf } from "./digest.ts";
import { hasErrorCode } from "./errors.ts";
import { EDITOR_TEMP_FILES, isBuildOutput } from "./ignore.ts";
import { listNames } from "./list.ts";
import { basename, dirname, join, portable } from "./path.ts";
import { ancestorsOf, isInside } from "./paths.ts";
import { exists, readIfPresent, readLink, realPathOf, stampOf, statIfPresent } from "./read.ts";
import type { FileStats } from "./read.ts";
import { isWindows } from "./windows/is-windows.ts";
import { watchOnWindows } from "./windows/watch.ts";

export interface Change {
  readonly path: string;
  /** It came or went, rather than being written to. */
  readonly isMove: boolean;
  /** It is missing or empty, as a file is half-way through many editors' saves. */
  readonly mayBeHalfSaved: boolean;
  /** Its content is what it was at its last change. */
  readonly isRepeat: boolean;
}

export interface WatcherOptions {
  /** Looks at every file this often, for a mount that sends no file events. */
  readonly pollMs?: number;
}

/** What was at a watched path when it was last looked at. */
interface Known {
  readonly stamp: string;
  /** Of a folder: the names in it, and where it really is. */
  readonly folder?: { readonly names: Set<string>; readonly realPath: string };
}

/** Our own output may be sent to one of these, and must not set off another build. */
const LOGS = /^nohup\.out$|\.log$/;
const LARGEST_COMPARED = 1 << 20;
/** Long enough for macOS to have started its stream of events again. */
const CATCH_UP_MS = 250;

/** Containers on mounts that send no events set this for all their tools. */
function pollingFromEnvironment(): number | undefined {
  return /^(?:1|true)$/i.test(process.env["CHOKIDAR_USEPOLLING"] ?? "") ? 100 : undefined;
}

/** What cannot be read counts as missing. If that matters, the build says so. */
function quietly<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/**
 * Watches a growing set of folders and files, less build output and editors' temporary files.
 *
 * Folders are watched one by one, as a recursive watch would enter `target`. An event only says where to look:
 * what is reported comes from comparing the disk with what is known, so a folder may be swapped whole.
 */
export class Watcher {
  readonly #onChange: (change: Change) => void;
  readonly #onError: (error: Error) => void;
  readonly #poll: NodeJS.Timeout | undefined;
  readonly #roots = new Set<string>();
  readonly #known = new Map<string, Known>();
  readonly #contents = new Map<string, string>();
  readonly #handles = new Map<string, FSWatcher>();
  #hasFailed = false;
  #catchUp: NodeJS.Timeout | undefined;
  #isCatchingUp = false;

  constructor(
    onChange: (change: Change) => void,
    onError: (error: Error) => void,
    { pollMs = pollingFromEnvironment() }: WatcherOptions = {},
  ) {
    this.#onChange = onChange;
    this.#onError = onError;
    const lookAtAll = () => this.#roots.forEach((root) => this.#look(root));
    this.#poll = pollMs === undefined ? undefined : setInterval(lookAtAll, pollMs);
  }

  /** Adds absolute paths, which need not exist yet. Files in them that changed after `since` are reported. */
  cover(paths: Iterable<string>, since: number = Infinity): void {
    for (const path of [...paths].map(portable)) {
      if (this.#roots.has(path) || this.#known.has(path)) continue;
      // What a root's own rules leave out stays out, but for a crate, which may come from node_modules.
      const isUnderRoot = ancestorsOf(path).some((above) => this.#roots.has(above));
      if (isUnderRoot && !exists(join(path, "Cargo.toml"))) continue;
      this.#roots.add(path);
      this.#watchFromAbove(path);
      this.#look(path, { since });
    }
  }

  close(): void {
    clearInterval(this.#poll);
    clearTimeout(this.#catchUp);
    for (const handle of this.#handles.values()) handle.close();
    this.#handles.clear();
  }

  /** A root may be created, replaced or removed, and so may the folders above it. */
  #watchFromAbove(root: string): void {
    const step = ancestorsOf(root).find((path) => exists(dirname(path))) ?? root;
    const folder = dirname(step);
    this.#listen(`above ${root}`, folder, (name) => {
      if (name !== null && name !== basename(step) && name !== basename(folder)) return;
      this.#watchFromAbove(root);
      this.#look(root, { isNamed: step === root && name === basename(root) && this.#known.has(root) });
    });
    // It may have been made before the watch began.
    if (step !== root && exists(step)) this.#watchFromAbove(root);
  }

  /**
   * Brings what is known of `path` up to date. `since` is for a first look. `isNamed` says that an event named
   * the path: two writes within one tick of the clock leave the same stamp.
   */
  #look(path: string, { since, isNamed = false }: { since?: number; isNamed?: boolean } = {}): void {
    const stats = quietly(() => statIfPresent(path));
    const before = this.#known.get(path);
    if (!before && this.#isIgnored(path, stats)) return;
    if (stats?.isDirectory()) return this.#lookInFolder(path, before, since);

    this.#forget(path);
    if (stats) {
      this.#remember(path, { stamp: stampOf(stats) });
      this.#followLink(path);
    }
    const isNews =
      since === undefined ? isNamed || before?.stamp !== stampOf(stats) : stats && stats.ctimeMs >= since;
    if (isNews) this.#report(path, stats, !before !== !stats);
  }

  #lookInFolder(path: string, before: Known | undefined, since: number | undefined): void {
    const realPath = quietly(() => realPathOf(path)) ?? path;
    const isCircular = (above: string) => {
      const real = this.#known.get(above)?.folder?.realPath;
      return real !== undefined && isInside(realPath, real);
    };
    if (realPath !== path && ancestorsOf(dirname(path)).some(isCircular)) return;

    const names = before?.folder?.names ?? new Set();
    this.#remember(path, { stamp: "folder", folder: { names, realPath } });
    // Always anew: a folder that was removed and made again may even have the same inode.
    this.#listen(path, path, (name) => {
      if (name === null) return this.#look(path);
      // An event about the folder itself comes under its own name.
      this.#look(join(path, name), { isNamed: name !== basename(path) || names.has(name) });
    });
    if (!before?.folder && since === undefined)
      this.#onChange({ path, isMove: true, mayBeHalfSaved: false, isRepeat: false });
    for (const name of new Set([...names, ...(quietly(() => listNames(path)) ?? [])]))
      this.#look(join(path, name), { since });
  }

  /** An edit to a linked file is announced only in the folder where it really is. */
  #followLink(path: string): void {
    const target = quietly(() => readLink(path) && realPathOf(path));
    if (!target) return;
    this.#listen(path, dirname(target), (name) => {
      if (name === null || name === basename(target)) this.#look(path, { isNamed: true });
    });
  }

  #isIgnored(path: string, stats: FileStats | undefined): boolean {
    if (this.#roots.has(path)) return false;
    if (!stats?.isFile() && isBuildOutput(path)) return true;
    return !stats?.isDirectory() && (EDITOR_TEMP_FILES.test(basename(path)) || LOGS.test(basename(path)));
  }

  #remember(path: string, known: Known): void {
    this.#known.set(path, known);
    this.#known.get(dirname(path))?.folder?.names.add(basename(path));
  }

  /** A linked file's target is still watched, since it may be half-way through a save. */
  #forget(path: string): void {
    for (const name of [...(this.#known.get(path)?.folder?.names ?? [])]) this.#look(join(path, name));
    this.#known.delete(path);
    this.#known.get(dirname(path))?.folder?.names.delete(basename(path));
    if (!this.#handles.has(path) || quietly(() => readLink(path))) return;
    this.#handles.get(path)!.close();
    this.#handles.delete(path);
    this.#catchUpSoon();
  }

  /** On macOS all watches share one stream. It starts again when one opens or closes, and drops what comes meanwhile. */
  #catchUpSoon(): void {
    if (process.platform !== "darwin") return;
    clearTimeout(this.#catchUp);
    this.#catchUp = setTimeout(() => {
      this.#isCatchingUp = true;
      for (const root of this.#roots) this.#look(root);
      this.#isCatchingUp = false;
    }, CATCH_UP_MS);
  }

  /** Replaces the watch that is kept under `key`. The old one closes last, so that no event falls between. */
  #listen(key: string, folder: string, onName: (name: string | null) => void): void {
    if (this.#poll) return;
    const old = this.#handles.get(key);
    // A watch on macOS is of a path, so holds for a folder that was made again.
    if (old && this.#isCatchingUp) return;
    try {
      const handle = (isWindows ? watchOnWindows : watch)(folder, (_, name) => onName(name));
      this.#handles.set(
        key,
        handle.on("error", () => onName(null)),
      );
      this.#catchUpSoon();
    } catch (error) {
      this.#handles.delete(key);
      if (!this.#hasFailed && !hasErrorCode(error, "ENOENT", "ENOTDIR", "EACCES", "EPERM")) {
        this.#hasFailed = true;
        this.#onError(error as Error);
      }
    }
    old?.close();
  }

  #report(path: string, stats: FileStats | undefined, isMove: boolean): void {
    const mayBeHalfSaved = !stats || stats.size === 0;
    if (mayBeHalfSaved) return this.#onChange({ path, isMove, mayBeHalfSaved, isRepeat: false });
    const bytes = stats.size < LARGEST_COMPARED ? quietly(() => readIfPresent(path)) : undefined;
    const [last, content] = [this.#contents.get(path), bytes ? digestOf(bytes) : stampOf(stats)];
    this.#contents.set(path, content);
    this.#onChange({ path, isMove, mayBeHalfSaved, isRepeat: content === last });
  }
}
