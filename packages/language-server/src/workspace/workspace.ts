import type { Span } from "@paxc/diagnostics";
import { entryOf } from "@paxc/rust";
import { relative } from "@paxc/system/path";
import { documentOf } from "../positions.ts";
import { Snapshot } from "../projects.ts";

/** A stretch of a file, by its real path, which is the same from every crate. */
export interface Place {
  readonly path: string;
  readonly span: Span;
}

/** A package on the user's disk. */
export interface Member {
  readonly folder: string;
  /** The real paths of its Rust, templates and UI tests, whether a build reads them or not. */
  readonly files: readonly string[];
  /** The folders of itself and of the packages that it depends on by path, at any distance. */
  readonly reaches: ReadonlySet<string>;
}

export interface WorkspaceParts {
  /** The folder from which messages name files. */
  readonly root: string;
  readonly members: readonly Member[];
  /** By member's folder. One that cannot be read has the reason instead. */
  readonly crates: ReadonlyMap<string, Snapshot | string>;
  readonly read: (path: string) => string | undefined;
}

/** Several crates at one moment. Each file is read once, so all of them see the same text. */
export class Workspace {
  readonly root: string;
  readonly members: readonly Member[];
  readonly snapshots = new Map<string, Snapshot>();
  readonly failures = new Map<string, string>();
  readonly #parts: WorkspaceParts;
  readonly #texts = new Map<string, string | undefined>();

  constructor(parts: WorkspaceParts) {
    this.#parts = parts;
    this.root = parts.root;
    this.members = parts.members;
    for (const [folder, crate] of parts.crates) {
      if (typeof crate === "string") this.failures.set(folder, crate);
      else this.snapshots.set(folder, this.#viewOf(crate));
    }
  }

  read(path: string): string | undefined {
    return entryOf(this.#texts, path, () => this.#parts.read(path));
  }

  /** The workspace as it would be with these texts. */
  withTexts(changed: ReadonlyMap<string, string>): Workspace {
    return new Workspace({ ...this.#parts, read: (path) => changed.get(path) ?? this.read(path) });
  }

  /** A file that has changed since it was read, if there is one. */
  staleFile(): string | undefined {
    return [...this.#texts].find(([path, text]) => this.#parts.read(path) !== text)?.[0];
  }

  /** The members that can name what a file declares. */
  dependentsOf(path: string): Member[] {
    const owners = this.members.filter(({ files }) => files.includes(path));
    return this.members.filter(({ reaches }) => owners.some(({ folder }) => reaches.has(folder)));
  }

  /** `libs/ui/src/badge.rs:5:12` */
  describe({ path, span }: Place): string {
    const { line, character } = documentOf(this.read(path) ?? "").positionAt(span.start);
    return `${relative(this.root, path)}:${line + 1}:${character + 1}`;
  }

  #viewOf({ input: { graph, sources, memo } }: Snapshot): Snapshot {
    const read = (file: string) => this.read(sources.realPath(file));
    // Without `retain`, a trial edit cannot displace the declarations that the next keystroke needs.
    return new Snapshot({ graph, sources: { ...sources, read }, memo: { remember: memo.remember } }, []);
  }
}

/** Where a name first stands in a text as a whole word. */
export function findWord(text: string, name: string): Span | undefined {
  const start = text.search(new RegExp(`(?<!\\w)${name.replace(/[^\w-]/g, "\\$&")}(?!\\w)`));
  return start === -1 ? undefined : { start, end: start + name.length };
}
