import type { CargoFiles } from "@paxc/cargo-model";
import { relative, resolve } from "@paxc/system/path";
import { remembered } from "./memo.ts";
import { exists, followLinks, type ReadableTree } from "./tree.ts";

/** A tree as cargo-model reads it. The virtual paths are the tree's own. */
export class TreeFiles implements CargoFiles {
  readonly root: string;
  readonly #tree: ReadableTree;
  readonly #realPaths = new Map<string, string>();
  readonly #absolutePaths = new Map<string, string>();

  constructor(tree: ReadableTree) {
    this.root = resolve("/", tree.root);
    this.#tree = tree;
  }

  absolutePath(path: string): string {
    return remembered(this.#absolutePaths, path, () => resolve(this.root, path));
  }

  virtualPath(absolute: string): string {
    const isBelow = absolute.startsWith(this.root) && absolute[this.root.length] === "/";
    return isBelow ? absolute.slice(this.root.length + 1) : relative(this.root, absolute) || ".";
  }

  read(path: string): string | undefined {
    return this.#tree.read(path);
  }

  list(folder: string): readonly string[] {
    return this.#tree.entries(folder).map(({ name, isDirectory }) => (isDirectory ? `${name}/` : name));
  }

  exists(absolute: string): boolean {
    return exists(this.#tree, this.virtualPath(absolute));
  }

  followLinks(absolute: string): string {
    return this.absolutePath(this.realPath(this.virtualPath(absolute)));
  }

  /** The same for one of the tree's own paths. */
  realPath(path: string): string {
    return followLinks(this.#tree, path, this.#realPaths);
  }
}
