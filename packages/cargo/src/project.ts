import type { CargoFiles } from "@paxc/cargo-model";
import type { Profile } from "@paxc/cartridge";
import type { CrateGraph, Sources } from "@paxc/rust";
import type { Waiting } from "@paxc/system";
import type { Toolchain } from "@paxc/toolchain";
import type { BuildPlan } from "./build-plan.ts";

export type Target = "web" | "macos" | "ios" | "ipados";

/** With or without our changes to Pax's crates. */
export type EngineKind = "tuned" | "stock";

export interface ResolveOptions extends Waiting {
  /** `web` by default. */
  readonly target?: Target;
  /** One of the several that an Apple target has. By default, that of its arm64 devices. */
  readonly triple?: string | undefined;
  /** `debug` by default. It changes only `cfg` and what is built: both profiles share one resolution. */
  readonly profile?: Profile;
  /** Features to turn on beside the default ones. */
  readonly features?: readonly string[];
  /** By default, what `[package.metadata.paxc]` says, or else `tuned`. */
  readonly engine?: EngineKind | undefined;
  /** For this machine and not `target`, with the dev-dependencies and the tests of the package itself. */
  readonly forTests?: boolean;
  /** The folder that holds our `pax-macro` and `paxc-runtime`; by default, the one that paxc ships. */
  readonly macros?: string;
  /** Called, with the reason, if the cached resolution cannot be used and cargo has to run. */
  readonly onResolve?: (reason: string) => void;
  /** Cargo's own status lines, such as `Updating crates.io index`. */
  readonly onStatus?: (line: string) => void;
}

/** A package on the user's disk. */
export interface ProjectPackage {
  readonly name: string;
  readonly version: string;
  /** Its folder, as a path of {@link Sources}: `.` for the project's own. */
  readonly directory: string;
}

/** The package that the user named. Its metadata, `assets/` and `public/` describe the app. */
export interface HostPackage extends ProjectPackage {
  /** `[package.metadata.pax]`, unchecked. */
  readonly pax: Readonly<Record<string, unknown>>;
  /** `[package.metadata.paxc]`, unchecked. */
  readonly paxc: Readonly<Record<string, unknown>>;
  /** Present if it asks for DWARF in a debug build's wasm, in wasm-pack's words or in ours. */
  readonly keepsDebugInfo?: boolean;
}

/** What a compilation asked of the disk, by real path. A value is undefined if there was nothing there. */
export interface SourceReads {
  /** The digest of each file's bytes, as `digestOfFile` gives it. */
  readonly files: ReadonlyMap<string, string | undefined>;
  readonly folders: ReadonlyMap<string, readonly string[] | undefined>;
  /** Where each path that has a symbolic link in it led. */
  readonly links: ReadonlyMap<string, string>;
}

/** `read` throws a ProjectError for a file that is not text. */
export interface DiskSources extends Sources, CargoFiles {
  /** The absolute path on this machine. */
  realPath(path: string): string;
  /** The inverse of {@link realPath}. */
  virtualPath(realPath: string): string;
  /** Everything asked for so far, but for downloaded crates, which cannot change. */
  readonly reads: SourceReads;
  /** A view that reads the disk anew, but for the files that this one has read and `keeps` holds for. */
  again(keeps: (path: string) => boolean): DiskSources;
}

export interface Project {
  /** Absolute, with no symbolic link in it. */
  readonly directory: string;
  readonly target: Target;
  readonly triple: string;
  readonly profile: Profile;
  /** Those that were asked for, beside the default ones. */
  readonly features: readonly string[];
  readonly host: HostPackage;
  /** The package of the graph's root: the host, unless `metadata.pax.cartridge` names another. */
  readonly ui: ProjectPackage;
  readonly graph: CrateGraph;
  /** A new view for each call of `resolveProject`. */
  readonly sources: DiskSources;
  /** False only for a plain crate, which can be resolved only `forTests`. */
  readonly hasEngine: boolean;
  /** As it was asked for. An engine of another version is stock either way. */
  readonly engine: EngineKind;
  readonly engineVersion: string;
  /** Undefined if nothing in the build uses wasm-bindgen. */
  readonly wasmBindgenVersion: string | undefined;
  readonly toolchain: Toolchain;
  /** The real paths, present or not, that the resolution depends on: manifests, the lock file, cargo's configuration. */
  readonly files: readonly string[];
  /** Changes with anything but sources and bindings that changes what cargo builds: versions, profiles, flags, toolchain. */
  readonly buildKey: string;
  /** Cargo's name for the profile: `dev`, `release` or `test`. */
  readonly cargoProfileName: string;
  /** The generated workspace's `[profile]`: our defaults, with the settings of the user's manifest over them. */
  readonly cargoProfiles: Readonly<Record<string, unknown>>;
  /** The profile in use, with cargo's configuration and variables over that. */
  readonly effectiveProfile: Readonly<Record<string, unknown>>;
  /** The packages that are optimised by our defaults for a debug build, and not by the user's choice. */
  readonly optimisedByDefault: readonly string[];
  /** The real path of the user's lock file, present or not. */
  readonly lockfile: string;
  /** Whether one of the user's packages has a build script. */
  readonly hasBuildScripts: boolean;
  /** For this package's own use. It is parsed on demand, as a build with nothing to do does not need it. */
  plan(): BuildPlan;
}
