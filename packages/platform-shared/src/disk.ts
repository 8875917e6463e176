import { readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from "node:fs";
import { join } from "node:path";

/** Absolute paths that a plan depends on, beside its request. Some were looked for and do not exist. */
export interface PlanInputs {
  /** Read or to be copied. What was compiled is not among them: its hashes are in the request. */
  readonly files: readonly string[];
  /** Listed, each one level deep. */
  readonly folders: readonly string[];
}

export interface TreeEntry {
  /** From the tree's root, with `/`. */
  readonly path: string;
  readonly source: string;
  /** A link is one that was not followed: by choice, or because it is broken or circular. */
  readonly kind: "file" | "link" | "other";
}

/** Every read that planning makes goes through here, so that none is missing from the plan's inputs. */
export class Disk {
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();

  get inputs(): PlanInputs {
    return { files: [...this.#files].sort(), folders: [...this.#folders].sort() };
  }

  read(path: string): Buffer {
    this.#files.add(path);
    return readFileSync(path);
  }

  isFile(path: string): boolean {
    this.#files.add(path);
    return targetOf(path)?.isFile() ?? false;
  }

  /** Everything under a folder but `.git`, in a fixed order. A folder that does not exist is empty. */
  tree(root: string, { followLinks }: { followLinks: boolean }): TreeEntry[] {
    const entries: TreeEntry[] = [];
    const visit = (folder: string, prefix: string, ancestors: readonly string[]): void => {
      for (const child of this.#list(folder)) {
        const source = join(folder, child.name);
        const path = prefix + child.name;
        const isLink = child.isSymbolicLink();
        const target = isLink ? (followLinks ? targetOf(source) : undefined) : child;
        if (target?.isDirectory()) {
          const real = isLink ? realpathSync(source) : join(ancestors.at(-1)!, child.name);
          if (ancestors.includes(real)) entries.push({ path, source, kind: "link" });
          else if (child.name !== ".git") visit(source, `${path}/`, [...ancestors, real]);
        } else {
          this.#files.add(source);
          entries.push({ path, source, kind: !target ? "link" : target.isFile() ? "file" : "other" });
        }
      }
    };
    this.#folders.add(root);
    if (targetOf(root)?.isDirectory()) visit(root, "", [realpathSync(root)]);
    return entries;
  }

  #list(folder: string): Dirent[] {
    this.#folders.add(folder);
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

function targetOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (["ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
