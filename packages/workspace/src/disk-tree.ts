import { mkdirSync, readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import type { Entry, Tree } from "./tree.ts";

export interface Change {
  readonly kind: "create" | "update";
  readonly path: string;
}

/** The files under a folder. Writes can be read back at once, but are listed only after `save`. */
export class DiskTree implements Tree {
  readonly root: string;
  readonly #written = new Map<string, string>();

  constructor(root: string) {
    this.root = root;
  }

  read(path: string): string | undefined {
    return this.#written.get(path) ?? this.#readSaved(path);
  }

  entries(folder: string): Entry[] {
    const found = unlessMissing(() => readdirSync(resolve(this.root, folder), { withFileTypes: true }));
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
    for (const [path, text] of this.#written) {
      mkdirSync(dirname(resolve(this.root, path)), { recursive: true });
      writeFileSync(resolve(this.root, path), text);
    }
    this.#written.clear();
  }

  #readSaved(path: string): string | undefined {
    return unlessMissing(() => readFileSync(resolve(this.root, path), "utf8"));
  }

  #follow(folder: string, name: string): Entry {
    const target = unlessMissing(() => realpathSync(resolve(this.root, folder, name)));
    if (target === undefined) return { name, isDirectory: false };
    const link = relative(realpathSync(this.root), target).replaceAll(sep, "/") || ".";
    return { name, isDirectory: statSync(target).isDirectory(), link };
  }
}

function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (["ENOENT", "ENOTDIR", "EISDIR", "ELOOP"].includes(code)) return undefined;
    throw error;
  }
}
