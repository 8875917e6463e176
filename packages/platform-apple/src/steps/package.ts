import type { CartridgeResult, Session } from "@paxc/build";
import type { Destination, Step, StepResult } from "@paxc/steps";
import type { AppleSdk } from "@paxc/toolchain";
import type { AppleChoices } from "../choices.ts";
import type { PackageRequest, PackageSummary, Slice } from "../package.ts";

export interface SliceDigests {
  /** Of the library and the launcher. */
  readonly digests: readonly string[];
}

export interface PackageParts {
  readonly cartridge: CartridgeResult;
  readonly slices: readonly (Slice & SliceDigests)[];
  readonly sdk: AppleSdk;
  readonly team: string | undefined;
  readonly live: PackageRequest["live"];
  readonly destination: Omit<Destination, "lock">;
}

/** Each file's path and digest, or a link's path and target. */
export type PackageListing = readonly (
  { readonly path: string; readonly digest: string } | { readonly path: string; readonly link: string }
)[];

/** The libraries, the programs, Pax's host and the project's metadata to an Xcode project. */
export function packageStep(session: Session, parts: PackageParts): Step<PackageSummary, PackageListing> {
  const { host, engineVersion } = session.project;
  return {
    name: "package",
    record: session.statePath(`package-step-${parts.destination.key}`),
    settings: {
      "the cartridge": parts.cartridge.digest,
      "a binary": parts.slices,
      "the package's metadata": host,
      "the engine's version": engineVersion,
      "the team": parts.team,
      "whether edits are followed": parts.live,
    },
    run: async (context) => (await import("./assemble.ts")).assemblePackage(session, parts, context),
  };
}

export interface AppParts {
  readonly packaged: StepResult<PackageSummary, PackageListing>;
  /** Where that package is. */
  readonly folder: string;
  readonly destination: Destination;
  readonly choices: AppleChoices;
  readonly identity: string | undefined;
}

export interface BuiltApp {
  /** Relative to the output. */
  readonly app: string;
  readonly isSigned: boolean;
}

export function xcodeStep(session: Session, parts: AppParts): Step<BuiltApp> {
  return {
    name: "xcodebuild",
    record: session.statePath(`xcodebuild-${parts.destination.key}`),
    settings: {
      "the package": parts.packaged.digest,
      "Xcode's version": parts.choices.xcode,
      "the device": parts.choices.device?.kind === "device" && parts.choices.device.id,
      "the signing identity": parts.identity,
    },
    run: async (context) => ({
      summary: await (await import("./assemble.ts")).assembleApp(session, parts, context),
    }),
  };
}
