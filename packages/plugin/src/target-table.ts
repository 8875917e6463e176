import type { TargetConfiguration } from "@nx/devkit";
import type { ProjectKind, Purpose, Step } from "@paxc/task-inputs";

export type Platform = "web" | "macos" | "ios";

export interface TargetDefinition {
  readonly description: string;
  /** The executor's name in executors.json. */
  readonly executor: string;
  readonly kinds: readonly ProjectKind[];
  /** Which of the project's inputs it reads. Without any, it is not cached. */
  readonly reads?: Step;
  /** `build` by default. */
  readonly purpose?: Purpose;
  /** The targets whose output it may take. It takes that of the first that is on and serves its platform. */
  readonly after?: readonly string[];
  /** The option that names its output, and that option's default under the project. */
  readonly output?: { readonly option: string; readonly folder: string };
  /** It has the configurations `production` and `development`. */
  readonly hasProfiles?: boolean;
  /** The platform that it builds for. */
  readonly platform?: Platform;
  /** It writes a folder for each of these platforms that is built. */
  readonly serves?: readonly Platform[];
  /** The target whose settings in nx.json it shares, and without which it is off. */
  readonly follows?: string;
  readonly extra?: TargetConfiguration;
}

function buildFor(platform: Platform, product: string): TargetDefinition {
  return {
    description: `Build ${product} from its cartridge`,
    executor: platform,
    platform,
    kinds: ["app"],
    reads: "build",
    after: ["cartridge", "cartridge-apple"],
    output: { option: "outputPath", folder: `dist/${platform}` },
    hasProfiles: true,
  };
}

const SERVER: TargetConfiguration = { continuous: true, readyWhen: { logMatches: "http://" } };

/** Every inferred target, by its default name. */
export const TARGETS: Readonly<Record<string, TargetDefinition>> = {
  manifest: {
    description: "Compile the templates into the app's manifest",
    executor: "manifest",
    kinds: ["app"],
    reads: "declarations",
    output: { option: "manifestPath", folder: "dist/manifest" },
    serves: ["web"],
    hasProfiles: true,
  },
  cartridge: {
    description: "Generate the app's bindings and program from its manifest",
    executor: "cartridge",
    kinds: ["app"],
    reads: "declarations",
    after: ["manifest"],
    output: { option: "cartridgePath", folder: "dist/cartridge" },
    serves: ["web"],
    hasProfiles: true,
  },
  // Apart from the web's, so that a web build does none of this work.
  "cartridge-apple": {
    description: "Generate the app's bindings and program for macOS and iOS",
    executor: "cartridge",
    kinds: ["app"],
    reads: "declarations",
    output: { option: "cartridgePath", folder: "dist/cartridge-apple" },
    serves: ["macos", "ios"],
    follows: "cartridge",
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
    purpose: "preview",
  },
  lint: {
    description: "Report what rustc and clippy find in the project",
    executor: "lint",
    kinds: ["app", "library", "crate"],
    reads: "build",
    purpose: "lint",
  },
  test: {
    description: "Run the project's Rust tests and UI tests",
    executor: "test",
    kinds: ["app", "library", "crate"],
    reads: "build",
    purpose: "test",
    // So that a hit under `--update`, `--trace` or `--junit` leaves what a run would.
    extra: {
      outputs: ["{projectRoot}/tests/screenshots", "{projectRoot}/.pax/test/results", "{options.junit}"],
    },
  },
  fmt: { description: "Format the project's templates", executor: "fmt", kinds: ["app", "library"] },
  serve: {
    description: "Build the app and serve it on this machine",
    executor: "serve",
    kinds: ["app"],
    extra: SERVER,
  },
  preview: {
    description: "Serve a gallery of the project's components and previews",
    executor: "preview",
    kinds: ["app", "library"],
    extra: SERVER,
  },
  "build-preview": {
    description: "Write a gallery of the project's components and previews, as a static site",
    executor: "build-preview",
    kinds: ["app", "library"],
    reads: "build",
    purpose: "preview",
    output: { option: "outputPath", folder: "dist/preview" },
  },
};
