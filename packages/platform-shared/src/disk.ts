import {
  isEditorLock,
  isFile,
  isFolder,
  isMisnamed,
  listEntries,
  readBytes,
  realPathOf,
  statIfPresent,
  type FolderEntry,
} from "@paxc/system";
import { join } from "@paxc/system/path";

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
    return readBytes(path);
  }

  isFile(path: string): boolean {
    this.#files.add(path);
    return isFile(path);
  }

  /** Everything under a folder but `.git` and editors' locks, in a fixed order. A folder that does not exist is empty. */
  tree(root: string, { followLinks }: { followLinks: boolean }): TreeEntry[] {
    const entries: TreeEntry[] = [];
    const visit = (folder: string, prefix: string, ancestors: readonly string[]): void => {
      for (const child of this.#list(folder)) {
        const source = join(folder, child.name);
        const path = prefix + child.name;
        const isLink = child.kind === "link";
        const kind = isLink && followLinks ? kindOfTarget(source) : child.kind;
        if (kind === "folder") {
          const real = isLink ? realPathOf(source) : join(ancestors.at(-1)!, child.name);
          if (ancestors.includes(real)) entries.push({ path, source, kind: "link" });
          else if (child.name !== ".git") visit(source, `${path}/`, [...ancestors, real]);
        } else {
          this.#files.add(source);
          entries.push({ path, source, kind });
        }
      }
    };
    this.#folders.add(root);
    if (isFolder(root)) visit(root, "", [realPathOf(root)]);
    return entries;
  }

  #list(folder: string): FolderEntry[] {
    this.#folders.add(folder);
    return listEntries(folder).filter(({ name }) => !isEditorLock(name));
  }
}

function kindOfTarget(link: string): FolderEntry["kind"] {
  const target = statIfPresent(link);
  if (!target) return "link";
  if (target.isDirectory()) return "folder";
  return target.isFile() ? "file" : "other";
}

/** Completes "it is …" for an entry of the kind `other`. */
export function describeOther(source: string): string {
  return isMisnamed(source) ? "named in an encoding other than UTF-8" : "neither a file nor a folder";
}
