import type { ExpressionReport } from "./expressions/index.ts";

export type Profile = "debug" | "release";

export type Expressions = "compiled" | "interpreted";

/** One `runnable!` or `#[main]` root, as a host selects it. */
export interface CartridgeEntry {
  /** The name that a host passes as `entry`. */
  readonly name: string;
  /** The key of this root's program in {@link Cartridge.programs}. */
  readonly program: string;
}

/**
 * Rust that joins the engine to the app. In a debug build that interprets its expressions, it depends on Rust declarations alone.
 *
 * Cargo builds it in a generated workspace, where:
 * - `pax-macro` is patched with crates/pax-macro;
 * - crates/paxc-runtime is a dependency of the app's crate;
 * - so is each of `libraries`, which has `paxc-runtime` and the crate that it binds as dependencies;
 * - the app's crate alone is compiled as a cdylib, with `PAXC_BINDINGS` naming the file that holds `app`.
 */
export interface Bindings {
  /** Included in the app's own crate. */
  readonly app: string;
  /** Crates that `app` names but that the app may depend on only indirectly: extern name to crate id. */
  readonly externs: Readonly<Record<string, string>>;
  readonly libraries: readonly LibraryBindings[];
  /** The crate has no macro to include `app`, and so no type that it needs. `app` is then compiled in its place. */
  readonly isWholeCrate?: true;
}

/** Bindings of a crate that cannot change, such as pax-std. They are the same for every app, so are built once. */
export interface LibraryBindings {
  /** The generated package's name, such as `paxc-bindings-pax-std`. */
  readonly packageName: string;
  /** Its dependencies beside `paxc-runtime`: extern name to crate id. */
  readonly externs: Readonly<Record<string, string>>;
  /** Its lib.rs. */
  readonly source: string;
}

export interface Cartridge {
  readonly bindings: Bindings;
  /** The templates of each root, in the engine's binary manifest format, by file name. */
  readonly programs: Readonly<Record<string, Uint8Array>>;
  readonly entries: readonly CartridgeEntry[];
  /** If expressions are compiled: each that is not constant, in the crates that the user can change. */
  readonly expressions?: readonly ExpressionReport[];
  /** Set in a gallery's cartridge, whose one program is JSON that each frame encodes. */
  readonly gallery?: {
    /** What it can show, as JSON. */
    readonly catalogue: string;
    /** Changes with the program, and is far quicker to make. */
    readonly programKey: string;
  };
}
