import { createHash } from "node:crypto";

/** `path` is relative to the output folder and uses `/`. */
export type PlannedFile =
  | { readonly kind: "bytes"; readonly path: string; readonly bytes: Uint8Array }
  | { readonly kind: "copy"; readonly path: string; readonly source: string };

export function written(path: string, content: string | Uint8Array): PlannedFile {
  return { kind: "bytes", path, bytes: typeof content === "string" ? Buffer.from(content) : content };
}

export function copied(path: string, source: string): PlannedFile {
  return { kind: "copy", path, source };
}

/** The part of a file's name that changes with its content. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/** A plan's files by path, which knows when a file and a folder would need the same name. */
export class FileSet {
  readonly #files = new Map<string, PlannedFile>();
  readonly #folders = new Set<string>();

  get(path: string): PlannedFile | undefined {
    return this.#files.get(path);
  }

  /** Replaces any file at the same path. */
  set(file: PlannedFile): void {
    this.#files.set(file.path, file);
    for (const folder of foldersAbove(file.path)) this.#folders.add(folder);
  }

  deleteWhere(isUnwanted: (path: string) => boolean): void {
    for (const path of this.#files.keys()) if (isUnwanted(path)) this.#files.delete(path);
  }

  /** The file or folder that stands where a file at `path`, or one of its folders, would go. */
  obstacleTo(path: string): string | undefined {
    if (this.#files.has(path) || this.#folders.has(path)) return path;
    return foldersAbove(path).find((folder) => this.#files.has(folder));
  }

  sorted(): PlannedFile[] {
    return [...this.#files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }
}

function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}
