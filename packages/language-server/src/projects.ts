import { analyse, type Declarations, declarationsOf, type ProjectInput } from "@paxc/analysis";
import { loadProject, RecentMemo } from "@paxc/build";
import type { DiskSources } from "@paxc/cargo";
import { check } from "@paxc/check";
import { checkPreviews, checkTypes } from "@paxc/compiler";
import { applyPolicy, type Diagnostic, ProjectError } from "@paxc/diagnostics";
import { entryOf } from "@paxc/rust";
import { ancestorsOf, exists } from "@paxc/system";
import { dirname, join } from "@paxc/system/path";

/** The text of each open document, by its real path, with `\n` for line ends. */
export type OpenTexts = (path: string) => string | undefined;

/** A crate as the editor has it at one moment. */
export class Snapshot {
  readonly input: ProjectInput & { readonly sources: Pick<DiskSources, "realPath" | "virtualPath"> };
  readonly #allowed: readonly string[];
  #declarations: Declarations | undefined;

  constructor(input: Snapshot["input"], allowed: readonly string[]) {
    this.input = input;
    this.#allowed = allowed;
  }

  get declarations(): Declarations {
    return (this.#declarations ??= declarationsOf(this.input));
  }

  /** Includes unused components and previews. `changed` overrides files, to test a quick fix. */
  diagnostics(changed: Readonly<Record<string, string>> = {}): Diagnostic[] {
    const { sources: current } = this.input;
    const sources = { list: current.list, read: (path: string) => changed[path] ?? current.read(path) };
    try {
      const input = { ...this.input, sources };
      const analysis = analyse(input, { includeUnused: true });
      const { diagnostics } = check(analysis, sources, { isIncremental: true });
      return applyPolicy(
        [...diagnostics, ...checkTypes(input, { analysis }), ...checkPreviews(input, { analysis })],
        {
          allow: this.#allowed,
        },
      );
    } catch (error) {
      if (error instanceof ProjectError) return [...error.diagnostics];
      throw error;
    }
  }
}

/** The crates that the open documents belong to. Parsed files are cached between edits. */
export class Projects {
  readonly #memos = new Map<string, RecentMemo>();
  readonly #openTexts: OpenTexts;
  readonly #features: readonly string[];

  constructor(openTexts: OpenTexts, features: readonly string[]) {
    this.#openTexts = openTexts;
    this.#features = features;
  }

  static folderOf(file: string): string | undefined {
    return ancestorsOf(dirname(file)).find((folder) => exists(join(folder, "Cargo.toml")));
  }

  /** The editor's text of a file that it has open. */
  openText(path: string): string | undefined {
    return this.#openTexts(path);
  }

  /** Throws a ProjectError if cargo cannot resolve the crate. */
  async snapshotOf(folder: string): Promise<Snapshot> {
    const { graph, sources: disk, memo, allow } = await loadProject(folder, { features: this.#features });
    // One request reads each file several times.
    const texts = new Map<string, string | undefined>();
    const textOf = (path: string) => this.#openTexts(disk.realPath(path)) ?? disk.read(path);
    const sources = { ...disk, read: (path: string) => entryOf(texts, path, () => textOf(path)) };
    const recent = entryOf(this.#memos, folder, () => new RecentMemo());
    return new Snapshot({ graph, sources, memo: recent.over(memo) }, allow);
  }
}
