import { exists, isFolder, listEntries, readIfPresent, realPathOf, writeAllOrNone } from "@paxc/system";
import { basename, join, portable, relative, resolve } from "@paxc/system/path";
import { remembered } from "./memo.ts";
import type { Entry, Tree } from "./tree.ts";

export interface Change {
  readonly kind: "create" | "update";
  readonly path: string;
}

/** The files under a folder. Each folder is listed once; writes can be read back, but are listed only after `save`. */
export class DiskTree implements Tree {
  readonly root: string;
  readonly #listings = new Map<string, Entry[]>();
  readonly #written = new Map<string, string>();

  constructor(root: string) {
    this.root = portable(root);
  }

  read(path: string): string | undefined {
    return this.#written.get(path) ?? this.#readSaved(path);
  }

  entries(folder: string): readonly Entry[] {
    return remembered(this.#listings, folder, () => this.#list(folder));
  }

  #list(folder: string): Entry[] {
    const path = resolve(this.root, folder);
    // Most paths that are asked for are no folders, and an exception costs many times this.
    return (isFolder(path) ? listEntries(path) : []).map(({ name, kind }) =>
      kind === "link" ? this.#follow(join(path, name)) : { name, isDirectory: kind === "folder" },
    );
  }

  write(path: string, text: string): void {
    if (text === this.#readSaved(path)) this.#written.delete(path);
    else this.#written.set(path, text);
  }

  changes(): Change[] {
    return [...this.#written.keys()].map((path) => ({
      kind: this.#readSaved(path) === undefined ? "create" : "update",
      path,
    }));
  }

  save(): void {
    writeAllOrNone([...this.#written].map(([path, text]) => [resolve(this.root, path), text]));
    this.#written.clear();
    this.#listings.clear();
  }

  #readSaved(path: string): string | undefined {
    return readIfPresent(resolve(this.root, path))?.toString();
  }

  #follow(path: string): Entry {
    const name = basename(path);
    if (!exists(path)) return { name, isDirectory: false, isBroken: true };
    const link = relative(realPathOf(this.root), realPathOf(path)) || ".";
    return { name, isDirectory: isFolder(path), link };
  }
}
