/**
 * The compiler's whole view of the world. Paths use `/`, are normalised, and are relative to the project's
 * folder. Crates that cargo downloaded lie under {@link DOWNLOADED_CRATES}, so no path names this machine.
 */
export interface Sources {
  /** The decoded text, without a byte-order mark, or undefined if there is no such file. */
  read(path: string): string | undefined;
  /** The names in a folder, sorted, with `/` after a subfolder's; undefined if there is no such folder. */
  list(path: string): readonly string[] | undefined;
}

/** The virtual folder of registry and git crates: `~cargo/serde-1.0.200/src/lib.rs`. */
export const DOWNLOADED_CRATES = "~cargo";

/** Unique within one graph, and the same on every machine. */
export type CrateId = string;

export interface Crate {
  readonly id: CrateId;
  readonly packageName: string;
  readonly version: string;
  /** The library target's name, as Rust spells it. */
  readonly libName: string;
  /** The folder of its Cargo.toml; `.` for the project's own. */
  readonly directory: string;
  /** The library's root file. */
  readonly entry: string;
  readonly edition: string;
  readonly isProcMacro: boolean;
  /** The features that are on in this build. */
  readonly features: readonly string[];
  /** Options for this crate alone, such as its build script sets, spelt as in {@link CrateGraph.cfg}. */
  readonly cfg?: readonly string[];
  /** Normal dependencies on this target, by the name that this crate's Rust uses for each. */
  readonly dependencies: Readonly<Record<string, CrateId>>;
  /** Set for a crate that cannot change (registry or git), whose index can be kept under this key. */
  readonly checksum?: string;
}

/** The crates of one build, for one target, as cargo resolved them. */
export interface CrateGraph {
  /** The library that holds the app's roots. */
  readonly root: CrateId;
  readonly crates: Readonly<Record<CrateId, Crate>>;
  /** What `rustc --print cfg` prints for the target and profile: `unix`, `target_os="macos"`. */
  readonly cfg: readonly string[];
}

/**
 * Keeps results of pure work between compilations. `key` holds all that the result depends on, apart from
 * the compiler's own version, and may be long. Results are plain JSON data and are never mutated.
 */
export interface Memo {
  remember<T>(kind: string, key: readonly string[], compute: () => T): T;
  /**
   * For a result that is not plain data, where the memo is in memory. It is cached until the graph changes,
   * or a file that `compute` read through the sources that it was given.
   */
  retain?<T>(graph: CrateGraph, sources: Sources, compute: (sources: Sources) => T): T;
}

export const noMemo: Memo = { remember: (_kind, _key, compute) => compute() };
