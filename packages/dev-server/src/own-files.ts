import { ancestorsOf } from "@paxc/system";
import { relative, resolve } from "@paxc/system/path";

/** Tells the user's files among those that a page names. It may name any, so only what the build read is opened. */
export class OwnFiles {
  readonly directory: string;
  readonly #inputs: () => ReadonlySet<string>;

  constructor(directory: string, inputs: () => ReadonlySet<string>) {
    this.directory = directory;
    this.#inputs = inputs;
  }

  /** Its path from the project's folder. `named` is absolute, or from the root of the Cargo workspace, as rustc has it. */
  find(named: string): string | undefined {
    const path = ancestorsOf(this.directory)
      .map((folder) => resolve(folder, named))
      .findLast((it) => this.#inputs().has(it));
    return path === undefined ? undefined : relative(this.directory, path);
  }
}
