import type { EngineKind, Target } from "@paxc/cargo";
import type { Expressions, Profile } from "@paxc/cartridge";
import type { Diagnostic } from "@paxc/diagnostics";
import type { BuildEvent, StepName, StepReport } from "@paxc/steps";

export type { BuildEvent, EngineKind, StepName, StepReport, Target };

export interface ProjectOptions {
  /** The folder of the crate's Cargo.toml. Other relative paths count from the working folder. */
  readonly directory: string;
  /** `web` by default. */
  readonly target?: Target;
  /** `debug` by default, except for a manifest, which is a release build's. */
  readonly profile?: Profile;
  /** Cargo features to turn on beside the default ones. */
  readonly features?: readonly string[];
  /** With or without our changes to Pax's crates. By default what Cargo.toml says, or else `tuned`. */
  readonly engine?: EngineKind | undefined;
  readonly denyWarnings?: boolean;
  /** Codes of warnings to silence. */
  readonly allow?: readonly string[];
  /** How many steps, and how many of cargo's jobs, may run at once. By default, one per core. */
  readonly jobs?: number;
  readonly onEvent?: (event: BuildEvent) => void;
  readonly signal?: AbortSignal;
}

export interface ManifestOptions extends ProjectOptions {
  /** The root, of several, whose manifest is wanted. */
  readonly entry?: string;
  /** A file for that one manifest. */
  readonly outFile?: string;
  /** Indents that manifest, for people to read. */
  readonly pretty?: boolean;
  /** A folder for every root's manifest, which `writeCartridge` takes as `manifestFolder`. */
  readonly out?: string;
}

export interface CartridgeOptions extends ProjectOptions {
  /** `.pax/cartridge/<profile>/<target>` under the project by default. */
  readonly out?: string;
  /** What `writeManifest` wrote, to be used in place of the project's templates. */
  readonly manifestFolder?: string;
  /** By default, `compiled` in a release build. */
  readonly expressions?: Expressions;
}

export interface AppOptions extends ProjectOptions {
  /** `.pax/build/<profile>/<target>` under the project by default. */
  readonly out?: string;
  /** What `writeCartridge` wrote, to be used in place of compiling the project's templates. */
  readonly cartridgeFolder?: string;
  /** The URL path that the site is served under, such as `/shop/`; or `./`, for any folder. */
  readonly basePath?: string;
  /** For `nx-pax/vite`: the files that another app's page mounts, in place of a site. */
  readonly embedded?: boolean;
  /** The gallery of a crate's components and previews, in place of its app. It is a debug build for the web. */
  readonly gallery?: boolean;
  /** Writes a gallery even if some previews have errors, which it then shows in their place. */
  readonly keepGoing?: boolean;
  /** The root, of several, that the page mounts, or that a native app starts unless its `main` names one. */
  readonly entry?: string;
  /** A release build that keeps its functions' names. */
  readonly profiling?: boolean;
  /** Adds a `.gz` and a `.br` beside each file that shrinks, for servers that send those. */
  readonly precompress?: boolean;
  /** Asks for {@link BuildResult.sizes}. */
  readonly sizeReport?: boolean;
  /** By default, `compiled` in a release build. */
  readonly expressions?: Expressions;
  /** For Apple: an Xcode project, or that and the app. By default `app` where Xcode is, and under `CI`. */
  readonly stage?: "package" | "app";
  /** For Apple. By default `universal` in a release build for macOS, and otherwise this Mac's, or arm64. */
  readonly arch?: "arm64" | "x86_64" | "universal";
  /** `simulator` or `device`, with or without `:NAME`; or a name alone. By default `device` in a release build. */
  readonly iosDevice?: string;
  /** The id of the Apple team that signs the app. */
  readonly team?: string;
  /** The name or SHA-1 of the certificate that signs it. */
  readonly signingIdentity?: string;
}

export type GalleryOptions = Omit<ProjectOptions, "target" | "profile"> &
  Pick<AppOptions, "out" | "basePath" | "keepGoing">;

/**
 * Faults of the project are data: they come back here, and leave the last good output in place.
 * Wrong options throw `UsageError`, a missing tool `ToolError`, and an abort the signal's reason.
 */
export interface BuildResult {
  readonly success: boolean;
  /** After `allow` and `denyWarnings`. A skipped step's warnings are repeated. */
  readonly diagnostics: readonly Diagnostic[];
  /** The absolute path of what was written. */
  readonly output?: string;
  /** The absolute path of the `.app`, if one was made. */
  readonly appBundle?: string | undefined;
  /** What the user should know of a build that succeeded. */
  readonly notice?: string | undefined;
  readonly steps: readonly StepReport[];
  /** The wasm's bytes by crate, largest first. Generic code counts for the crate that declares it. */
  readonly sizes?: readonly { readonly name: string; readonly bytes: number }[];
}

export interface RunnableApp extends BuildResult {
  /** Starts the app, and gives whether it ended well. Absent if the build failed. */
  launch?(onOutput: (line: string) => void): Promise<boolean>;
}

export interface ManifestResult extends BuildResult {
  /** The manifest as JSON text, when neither `out` nor `outFile` was given. */
  readonly json?: string;
}
