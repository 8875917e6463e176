import type { TargetConfiguration } from "@nx/devkit";
import type { ProjectKind, Step } from "@paxc/workspace";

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
  readonly extra?: TargetConfiguration;
}

/** Every inferred target, by its default name. */
export const TARGETS: Readonly<Record<string, TargetDefinition>> = {
  manifest: {
    description: "Compile the templates into the app's manifest",
    executor: "manifest",
    kinds: ["app"],
    reads: "declarations",
    output: { option: "manifestPath", folder: "dist/manifest" },
    hasProfiles: true,
  },
  cartridge: {
    description: "Generate the app's bindings and program from its manifest",
    executor: "cartridge",
    kinds: ["app"],
    reads: "declarations",
    after: "manifest",
    output: { option: "cartridgePath", folder: "dist/cartridge" },
    hasProfiles: true,
  },
  "build-web": {
    description: "Build the app's site from its cartridge",
    executor: "web",
    kinds: ["app"],
    reads: "build",
    after: "cartridge",
    output: { option: "outputPath", folder: "dist/web" },
    hasProfiles: true,
  },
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
