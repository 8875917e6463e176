// Finds the files of this repository that a folder's code refers to. All paths are from the root, with `/`.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path/posix";

const GENERATED = ["node_modules", "dist", "target", ".pax"];
const IS_CODE = /\.[cm]?[jt]s$/;
/** Every quoted package name or relative path, so that `new URL("../a.json", …)` counts like an import. */
const REFERENCE = /"(?:@paxc\/([\w-]+)[\w/-]*|(\.\.?\/[^"?\n]+)(?:\?text)?)"/g;
const PACKAGE_SOURCES = /^packages\/[^/]+\/src(?=\/)/;

export const isWithin = (path, folder) => path === folder || path.startsWith(`${folder}/`);

/** Reads each file once, so it must not outlive an edit. */
export class Imports {
  #root;
  #direct = new Map();

  constructor(root) {
    this.#root = root;
  }

  /** "file", "folder", or undefined if nothing is there. */
  kindOf(path) {
    try {
      return statSync(join(this.#root, path)).isDirectory() ? "folder" : "file";
    } catch {
      return undefined;
    }
  }

  /** The code in a folder, or the file itself. */
  codeIn(path) {
    const kind = this.kindOf(path);
    if (kind !== "folder") return kind && IS_CODE.test(path) ? [path] : [];
    return readdirSync(join(this.#root, path))
      .filter((name) => !GENERATED.includes(name))
      .flatMap((name) => this.codeIn(join(path, name)));
  }

  /** What a file or folder refers to outside itself. A package's sources are one unit, given as their folder. */
  direct(path) {
    if (!this.#direct.has(path)) {
      const found = this.codeIn(path).flatMap((file) => this.#referencesIn(file));
      this.#direct.set(path, [...new Set(found)].filter((other) => !isWithin(other, path)).sort());
    }
    return this.#direct.get(path);
  }

  /** The paths, with all that they refer to at any distance. */
  closure(paths) {
    const reached = new Set(paths);
    // Iterating a Set also visits what is added along the way.
    for (const path of reached) for (const other of this.direct(path)) reached.add(other);
    return [...reached].sort();
  }

  #referencesIn(file) {
    const text = readFileSync(join(this.#root, file), "utf8");
    return [...text.matchAll(REFERENCE)].flatMap(([, name, relative]) => {
      if (name) return `packages/${name}/src`;
      const path = join(dirname(file), relative).replace(/\/$/, "");
      if (path.startsWith("..") || path === "." || isWithin(file, path)) return [];
      if (path.split("/").some((segment) => GENERATED.includes(segment))) return [];
      // A module that is gone stays an input, so that deleting it affects its importers.
      if (!IS_CODE.test(path) && !this.kindOf(path)) return [];
      return PACKAGE_SOURCES.exec(path)?.[0] ?? path;
    });
  }
}
