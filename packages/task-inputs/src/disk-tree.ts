import { writeAllOrNone } from "@paxc/system";
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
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
    this.root = root;
  }

  read(path: string): string | undefined {
    return this.#written.get(path) ?? this.#readSaved(path);
  }

  entries(folder: string): readonly Entry[] {
    return remembered(this.#listings, folder, () => this.#list(folder));
  }

  #list(folder: string): Entry[] {
    const found = unlessMissing(resolve(this.root, folder), (path) =>
      readdirSync(path, { withFileTypes: true }),
    );
    return (found ?? [])
      .map((entry) =>
        entry.isSymbolicLink()
          ? this.#follow(folder, entry.name)
          : { name: entry.name, isDirectory: entry.isDirectory() },
      )
      .sort((a, b) => (a.name < b.name ? -1 : 1));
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
    return unlessMissing(resolve(this.root, path), (file) => readFileSync(file, "utf8"));
  }

  #follow(folder: string, name: string): Entry {
    const target = unlessMissing(resolve(this.root, folder, name), (path) => realpathSync(path));
    if (target === undefined) return { name, isDirectory: false };
    const link = relative(realpathSync(this.root), target).replaceAll(sep, "/") || ".";
    return { name, isDirectory: statSync(target).isDirectory(), link };
  }
}

function unlessMissing<T>(path: string, read: (path: string) => T): T | undefined {
  // Most paths that are asked for do not exist, and an exception costs many times this.
  if (!existsSync(path)) return undefined;
  try {
    return read(path);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (["ENOENT", "ENOTDIR", "EISDIR", "ELOOP"].includes(code)) return undefined;
    throw error;
  }
}
