import type { CargoConfig, DeclaredTargets, Table } from "@paxc/cargo-model";
import type { CrateId } from "@paxc/rust";
import type { UnitGraph } from "./resolve/unit-graph.ts";

/** A package whose files we write. `slot` is its folder, two levels down in the workspace. */
export interface GeneratedPackage {
  readonly slot: string;
  readonly manifest: Table;
  readonly files: Readonly<Record<string, string>>;
  /** It is the same for every app, so is compiled with the engine. */
  readonly isInEngine?: boolean;
}

/** One of the user's packages: a manifest of ours, which names the user's sources by their absolute paths. */
export interface UsersPackage {
  readonly slot: string;
  readonly name: string;
  /** It lacks the paths of the library and the build script. */
  readonly manifest: Table;
  /** Absolute, as are `entry` and `buildScript`. Like cargo's, they may lead through a symbolic link. */
  readonly directory: string;
  readonly entry: string | undefined;
  readonly buildScript: string | undefined;
  /** Of the user's workspace. */
  readonly isMember: boolean;
  readonly declared: DeclaredTargets;
  /** Whether its tests are built. */
  readonly isTested?: boolean;
  /** Whether its examples and benchmarks are built with them. */
  readonly isLinted?: boolean;
  /** Set if it is built as an executable: a file of the user's, or a `main` of ours. It may then have no `entry`. */
  readonly launcher?: { readonly name: string } & ({ readonly path: string } | { readonly source: string });
}

/** A cargo workspace, as data. Its packages find each other by slot, so cargo's hashes name no folder of this machine. */
export interface WorkspacePlan {
  readonly manifest: Table;
  /** The root of the user's own workspace. */
  readonly root: string;
  /** The `[patch]` of cargo's configuration, for those entries that must lead to a slot instead. */
  readonly configPatches: readonly { readonly source: string; readonly key: string; readonly slot: string }[];
  readonly app: UsersPackage;
  readonly others: readonly UsersPackage[];
  readonly macro: GeneratedPackage;
  readonly runtime: GeneratedPackage;
  readonly generated: readonly GeneratedPackage[];
}

/** A workspace that cargo has resolved. */
export interface ResolvedWorkspace {
  readonly workspace: WorkspacePlan;
  readonly lock: string;
  readonly graph: UnitGraph;
}

export interface BuildPlan extends ResolvedWorkspace {
  readonly config: CargoConfig;
  /** How a generated package depends on each crate of the graph. */
  readonly specs: Readonly<Record<CrateId, Table>>;
}

export function usersPackages({ app, others }: WorkspacePlan): UsersPackage[] {
  return [app, ...others];
}
