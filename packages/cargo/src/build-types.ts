import type { Bindings } from "@paxc/cartridge";
import type { Diagnostic } from "@paxc/diagnostics";
import type { CargoOptions as ToolOptions, CargoProgress } from "@paxc/toolchain";

export type { CargoProgress };

export interface CargoOptions extends ToolOptions {
  /** Whether `rendered` has terminal colours. */
  readonly color?: boolean;
  /** Told what should stay on the screen, such as why another engine is compiled. */
  readonly onNotice?: (message: string) => void;
}

export interface CompileOptions extends CargoOptions {
  readonly bindings: Bindings;
  /** A gallery is built apart from the app of the same crate. */
  readonly isGallery?: boolean;
  /** The file to write the linked library to. It appears whole or not at all. */
  readonly output: string;
  /** Keeps function names in a release build. */
  readonly profiling?: boolean;
  /** Links the code that swaps templates into a running page. For debug builds for the web. */
  readonly swappable?: boolean;
  /** Links a module for each of the web's renderers, where that can be done. `modulesByRenderer` unpacks them. */
  readonly perRenderer?: boolean;
  /** Gives the user's crates debug information, in a build folder of their own. */
  readonly describesTypes?: boolean;
  /**
   * May take the linker's place. If it gives true, nothing is written to `output`. A build that has this is one that
   * is made often, so cargo is skipped where only sources have changed.
   */
  readonly link?: (request: LinkRequest | undefined) => Promise<boolean>;
}

/** What there is to link. The files last only as long as the call that is given this. */
export interface LinkRequest {
  /** A digest of the stored engine's libraries, if there is one. */
  readonly engineId: string | undefined;
  /** The folder that rustc names the user's files from. */
  readonly workspaceRoot: string;
  /** The app's own. */
  readonly objects: readonly string[];
  /** The rlibs of the user's other crates; of the engine and the standard library; and of the rest. */
  readonly ownLibraries: readonly string[];
  readonly engineLibraries: readonly string[];
  readonly otherLibraries: readonly string[];
  /** As Rust names them. The app is one. */
  readonly ownCrates: readonly string[];
  /** Whether any of those is. */
  readonly isOptimised: boolean;
  readonly exports: readonly string[];
  /** The linker's other arguments, less its search path. */
  readonly flags: readonly string[];
}

/** What rustc and build scripts read of the user's. While these, the bindings and `buildKey` stand, so does the output. */
export interface CompileInputs {
  /** Real paths. One that a build script watches may be missing. */
  readonly files: readonly string[];
  /** Real paths of folders that a build script watches, with all that is in them. */
  readonly folders: readonly string[];
  /** Real paths of folders in which only the names matter. */
  readonly listings: readonly string[];
  /** The names of environment variables. */
  readonly env: readonly string[];
  /** Those that the engine's own crates read. */
  readonly engineEnv: readonly string[];
}

export interface Compiled {
  readonly inputs: CompileInputs;
  /** rustc's warnings about the user's own code. */
  readonly warnings: readonly Diagnostic[];
  /** The crates that rustc compiled, as against those that were fresh or stored. */
  readonly rebuilt: readonly string[];
  /** rustc was run as cargo ran it last, and cargo was not. */
  readonly skippedCargo?: boolean;
}
