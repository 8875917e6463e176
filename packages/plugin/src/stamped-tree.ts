import { stampOf, statIfPresent } from "@paxc/system";
import { resolve } from "@paxc/system/path";
import { DiskTree, remembered, type Entry, type ReadableTree } from "@paxc/task-inputs";

/** A file system may give one time to two writes this close, and the second would go unseen. */
export const SETTLING_MS = 2000;

/**
 * Of each path that was asked for, or null for one that was missing. A path that was listed ends in `/`. It counts
 * as missing if it is a file, so an edit to a template, which is listed only to see that it is no folder, changes nothing.
 */
export type Stamps = readonly (readonly [path: string, stamp: string | null])[];

/** A workspace's files, each of which is stamped once, before it is first read. */
export class StampedTree {
  /** Whether unchanged stamps will prove that all is unchanged. */
  isSettled = true;
  readonly #disk: DiskTree;
  readonly #stamps = new Map<string, string | null>();
  readonly #settledBefore: number;

  constructor(root: string, now: number) {
    this.#disk = new DiskTree(root);
    this.#settledBefore = now - SETTLING_MS;
  }

  isUnchanged(stamps: Stamps): boolean {
    return stamps.every(([path, stamp]) => this.#stampOf(path) === stamp);
  }

  /** What `compute` gives, and the stamps of what it read to do so. */
  track<Result>(compute: (tree: ReadableTree) => Result): { result: Result; stamps: Stamps } {
    const stamps = new Map<string, string | null>();
    const note = (path: string) => stamps.set(path, this.#stampOf(path));
    const result = compute({
      root: this.#disk.root,
      read: (path) => {
        note(path);
        return this.#disk.read(path);
      },
      entries: (folder): readonly Entry[] => {
        note(`${folder}/`);
        const entries = this.#disk.entries(folder);
        // What a link leads to can change while its folder does not.
        for (const { name, link, isBroken } of entries)
          if (link !== undefined || isBroken) note(`${folder}/${name}`);
        return entries;
      },
    });
    return { result, stamps: [...stamps] };
  }

  #stampOf(path: string): string | null {
    return remembered(this.#stamps, path, () => {
      const stats = statIfPresent(resolve(this.#disk.root, path));
      if (!stats || (path.endsWith("/") && !stats.isDirectory())) return null;
      if (stats.ctimeMs > this.#settledBefore) this.isSettled = false;
      return stampOf(stats);
    });
  }
}
