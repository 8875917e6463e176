import type { Table } from "@paxc/cargo-model";
import type { CrateId } from "@paxc/rust";
import type { CargoConfig } from "./cargo-config.ts";

/** A package whose files we write. `slot` is its folder, two levels down in the workspace. */
export interface GeneratedPackage {
  readonly slot: string;
  readonly manifest: Table;
  readonly files: Readonly<Record<string, string>>;
}

/** One of the user's packages: a manifest of ours, whose sources are reached through a symbolic link. */
export interface LinkedPackage {
  readonly slot: string;
  readonly name: string;
  /** It lacks the paths of the library and the build script, which depend on the link's name. */
  readonly manifest: Table;
  readonly directory: string;
  /** What the link points to: `directory`, or the folder above it that also holds a root file from outside. */
  readonly linked: string;
  /** `linked`, relative to the project. */
  readonly shownAs: string;
  /** Relative to `linked`, as is `buildScript`. */
  readonly entry: string | undefined;
  readonly buildScript: string | undefined;
  /** Set if its tests are built: its own `[[test]]` tables. */
  readonly tests?: readonly Table[];
  /** Set if it is built as an executable: a file under `linked`, or a `main` of ours. It may then have no `entry`. */
  readonly launcher?: { readonly name: string } & ({ readonly path: string } | { readonly source: string });
}

/** A cargo workspace, as data. No path in its manifests names this machine, so cargo's hashes do not either. */
export interface WorkspacePlan {
  readonly manifest: Table;
  readonly app: LinkedPackage;
  readonly others: readonly LinkedPackage[];
  readonly macro: GeneratedPackage;
  readonly runtime: GeneratedPackage;
  readonly generated: readonly GeneratedPackage[];
}

export interface BuildPlan {
  readonly workspace: WorkspacePlan;
  readonly lock: string;
  readonly config: CargoConfig;
  /** How a generated package depends on each crate of the graph. */
  readonly specs: Readonly<Record<CrateId, Table>>;
}
