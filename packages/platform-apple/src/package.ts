import type { Target } from "@paxc/build";
import type { Profile } from "@paxc/cartridge";
import type { PlanInputs, PlannedFile, Planner } from "@paxc/platform-shared";
import type { Diagnostic } from "@paxc/diagnostics";
import type { AppleSdk, Architecture } from "@paxc/toolchain";

export type AppleTarget = Exclude<Target, "web">;

/** What is compiled for one architecture. Paths are absolute. */
export interface Slice {
  readonly architecture: Architecture;
  readonly library: string;
  readonly launcher: string;
}

/** Folders are absolute. */
export interface PackageRequest {
  readonly target: AppleTarget;
  readonly sdk: AppleSdk;
  readonly profile: Profile;
  /** Holds Cargo.toml and `interfaces/`. */
  readonly projectFolder: string;
  /** That package's name, version and unchecked `[package.metadata.pax]`. */
  readonly host: { readonly name: string; readonly version: string; readonly pax: unknown };
  /** The crate pax-host. */
  readonly hostCrate: string;
  readonly slices: readonly Slice[];
  readonly programs: Readonly<Record<string, Uint8Array>>;
  /** The `assets` folders of the UI package and its libraries. They need not exist. */
  readonly assetFolders: readonly string[];
  /** In place of the metadata's. */
  readonly team?: string | undefined;
  /** Set if the app is to take edits from `paxc run`. */
  readonly live?: { readonly hasIdentity: boolean } | undefined;
  /** Keeps resized icons between builds. Deleting it is safe. */
  readonly cacheFolder?: string | undefined;
}

export type Planning = Planner<PackageRequest>;

export interface PlannedLink {
  readonly path: string;
  /** Relative to the link's folder. */
  readonly target: string;
}

/** What building and launching the app need to know of its package. */
export interface PackageSummary {
  /** Relative to the package. */
  readonly project: string;
  readonly scheme: string;
  readonly bundleIdentifier: string;
  readonly team: string | undefined;
  /** The metadata or an ejected project names one for the app. */
  readonly hasProvisioningProfile?: boolean;
}

export interface PackagePlan {
  /** Sorted by path. */
  readonly files: readonly PlannedFile[];
  readonly links: readonly PlannedLink[];
  readonly summary: PackageSummary;
  readonly inputs: PlanInputs;
  /** Warnings. Errors are thrown, as a `ProjectError`. */
  readonly diagnostics: readonly Diagnostic[];
}
