import type { TargetConfiguration } from "@nx/devkit";
import type { ProjectKind, Step } from "@paxc/task-inputs";

export interface TargetDefinition {
  readonly description: string;
  /** The executor's name in executors.json. */
  readonly executor: string;
  readonly kinds: readonly ProjectKind[];
  /** Which of the project's inputs it reads. Without any, it is not cached. */
  readonly reads?: Step;
  readonly readsTests?: boolean;
  /** The target whose output it takes. */
  readonly after?: string;
  /** The option that names its output, and that option's default under the project. */
  readonly output?: { readonly option: string; readonly folder: string };
  /** It has the configurations `production` and `development`. */
  readonly hasProfiles?: boolean;
  /** The platform that it builds for. */
  readonly platform?: "web" | "macos" | "ios";
  /** It writes a folder for each platform that is built. */
  readonly servesPlatforms?: boolean;
  readonly extra?: TargetConfiguration;
}

function buildFor(platform: "web" | "macos" | "ios", product: string): TargetDefinition {
  return {
    description: `Build ${product} from its cartridge`,
    executor: platform,
    platform,
    kinds: ["app"],
    reads: "build",
    after: "cartridge",
    output: { option: "outputPath", folder: `dist/${platform}` },
    hasProfiles: true,
  };
}

/** Every inferred target, by its default name. */
export const TARGETS: Readonly<Record<string, TargetDefinition>> = {
  manifest: {
    description: "Compile the templates into the app's manifest",
    executor: "manifest",
    kinds: ["app"],
    reads: "declarations",
    output: { option: "manifestPath", folder: "dist/manifest" },
    servesPlatforms: true,
    hasProfiles: true,
  },
  cartridge: {
    description: "Generate the app's bindings and program from its manifest",
    executor: "cartridge",
    kinds: ["app"],
    reads: "declarations",
    after: "manifest",
    output: { option: "cartridgePath", folder: "dist/cartridge" },
    servesPlatforms: true,
    hasProfiles: true,
  },
  "build-web": buildFor("web", "the app's site"),
  "build-macos": buildFor("macos", "the app for macOS"),
  "build-ios": buildFor("ios", "the app for iOS"),
  check: {
    description: "Report the mistakes in the project's templates",
    executor: "check",
    kinds: ["app", "library"],
    // A template may name an asset that is not there.
    reads: "build",
  },
  test: {
    description: "Run the project's Rust tests and UI tests",
    executor: "test",
    kinds: ["app", "library"],
    reads: "build",
    readsTests: true,
    // So that a hit under `--update` leaves what a run would.
    extra: { outputs: ["{projectRoot}/tests/screenshots"] },
  },
  fmt: { description: "Format the project's templates", executor: "fmt", kinds: ["app", "library"] },
  serve: {
    description: "Build the app and serve it on this machine",
    executor: "serve",
    kinds: ["app"],
    extra: { continuous: true, readyWhen: { logMatches: "http://127.0.0.1:" } },
  },
};
