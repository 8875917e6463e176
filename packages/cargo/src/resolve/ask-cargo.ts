import { lockedPackages, type LockedPackage } from "@paxc/cargo-model";
import {
  parseCargoJson,
  runCargo,
  type CargoResult,
  type CargoRunOptions,
  type Toolchain,
} from "@paxc/toolchain";
import { readText } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Metadata, MetadataPackage } from "./cargo-metadata.ts";
import {
  packagesOfUnits,
  parseTree,
  TREE_ARGUMENTS,
  unitGraphOf,
  type Unit,
  type UnitGraph,
} from "./unit-graph.ts";

export interface CargoContext extends CargoRunOptions {
  readonly toolchain: Toolchain;
  readonly triple: string;
  /** The project's folder, from which cargo finds its configuration. */
  readonly cwd: string;
}

/** Without a network, what cargo has already downloaded may do. If not, the network is the cause to report. */
export async function askCargo(args: readonly string[], context: CargoContext): Promise<CargoResult> {
  const online = await runCargo(context.toolchain, args, context);
  if (!online.isNetworkFailure) return online;
  const offline = await runCargo(context.toolchain, ["--offline", ...args], context);
  return offline.ok ? offline : online;
}

export interface WorkspaceAnswer {
  readonly graph: UnitGraph;
  readonly metadata: Metadata;
  readonly described: ReadonlyMap<Unit, MetadataPackage>;
  readonly lock: string;
  readonly locked: readonly LockedPackage[];
}

/** Has cargo resolve a generated workspace. `ask` runs one of its commands there, and gives what that printed. */
export async function resolveUnits(
  workspace: string,
  rootSlot: string,
  triple: string,
  ask: (...args: string[]) => Promise<string>,
): Promise<WorkspaceAnswer> {
  const metadata = parseCargoJson<Metadata>(
    await ask("metadata", "--format-version=1", "--filter-platform", triple),
  );
  const lock = readText(join(workspace, "Cargo.lock"));
  const units = parseTree(await ask("tree", "--locked", "--target", triple, ...TREE_ARGUMENTS), workspace);
  const rootManifest = join(workspace, rootSlot, "Cargo.toml");
  const root = metadata.packages.find(({ manifest_path }) => manifest_path === rootManifest)!;
  const described = packagesOfUnits(units, metadata, root);
  const locked = lockedPackages(lock);
  return { graph: unitGraphOf(units, described, { workspace, locked }), metadata, described, lock, locked };
}
