import { mapValues, specOfLocked, tableAt, type Table } from "@paxc/cargo-model";
import { BINDS_TWO_COPIES, DUPLICABLE_CRATES, SPARE_FEATURE_NEEDS } from "@paxc/pax/build";
import { cachePath, keyOf, makeTemporaryFolder, readRecord, realPathOf, remove } from "@paxc/system";
import { writeRecord } from "@paxc/system";
import { runCargo } from "@paxc/toolchain";
import { join } from "@paxc/system/path";
import gte from "semver/functions/gte.js";
import type { GeneratedPackage, WorkspacePlan } from "../build-plan.ts";
import { cargoFailure } from "../cargo-failure.ts";
import { isEngineCrate } from "../generate/pax-features.ts";
import { writePackages } from "../generate/write-workspace.ts";
import type { CargoContext } from "../resolve/ask-cargo.ts";
import {
  closureOf,
  isEngineUnit,
  parseTree,
  TREE_ARGUMENTS,
  type Unit,
  type UnitGraph,
} from "../resolve/unit-graph.ts";
import { sharingRustcInfo } from "../rustc-info.ts";
import { dependencyOnSlot, GENERATED } from "../support-crates.ts";

/** The slot of the empty package that stands for an app in the engine's own workspace. */
export const ENGINE_ROOT = "members/paxc-engine";

export interface EngineInputs {
  readonly workspace: WorkspacePlan;
  readonly graph: UnitGraph;
  readonly lock: string;
  /** The keys of crates that must not have two copies. */
  readonly unified: readonly string[];
  /** Flags can turn on a dependency for some `cfg`. */
  readonly rustflags: readonly string[];
}

/** The engine as cargo resolves it alone, at the project's versions. */
export interface ResolvedEngine {
  /** The root package's. */
  readonly dependencies: Table;
  readonly patch: Table;
  readonly units: readonly Unit[];
  /** The keys of its crates that the project compiles again, with the features that it needs. */
  readonly duplicated: readonly string[];
  /** Where it differs from the usual engine, because a crate had to be shared. */
  readonly widened: readonly {
    readonly name: string;
    readonly features: readonly string[];
    readonly by: string;
  }[];
}

/** Our packages that are the same for every app. */
export function enginePackagesOf({ macro, runtime, generated }: WorkspacePlan): GeneratedPackage[] {
  return [macro, runtime, ...generated.filter(({ isInEngine }) => isInEngine)];
}

/** Undefined if part of the engine is on the user's disk. It can then change, and is built with the project. */
export async function resolveEngine(
  inputs: EngineInputs,
  context: CargoContext,
): Promise<ResolvedEngine | undefined> {
  const { workspace, graph, unified, rustflags } = inputs;
  const reach = closureOf(graph.units, graph.units.filter(isEngineUnit));
  const isLocal = ({ key }: Unit) => {
    const found = graph.packages[key];
    return found !== undefined && found.source === undefined && !found.directory.startsWith(`${GENERATED}/`);
  };
  if ([...reach].some(isLocal)) return undefined;

  const conflicts = conflictsIn(graph, reach, unified);
  const described = [...reach].map(({ key, side, features, dependencies }) => [
    ...[key, side, features, graph.packages[key]?.checksum],
    dependencies.map((at) => graph.units[at]!.key),
  ]);
  const ours = enginePackagesOf(workspace).map(({ slot }) => slot);
  const rules = [DUPLICABLE_CRATES, spareFeaturesOf(graph, reach), [...conflicts].sort()];
  const key = keyOf(described.sort(), ours, rules, patchFor(workspace, reach), rustflags, context.triple);
  // Projects that differ only outside the engine share the answer, which spares a new one from asking cargo.
  const record = cachePath("resolutions", `engine-${keyOf(key, context.toolchain.id)}`);
  let resolved = readRecord<Awaited<ReturnType<typeof widenUntilShared>>>(record);
  if (!resolved) writeRecord(record, (resolved = await widenUntilShared(inputs, reach, conflicts, context)));
  return {
    ...resolved,
    widened: resolved.widened.map((it) => ({ ...it, by: userOf(it.name, graph, reach) })),
  };
}

/** Two copies of web-sys need the engine's to be adapted, for a wasm-bindgen that understands that. */
export function mayDuplicateWebSys(units: readonly Unit[]): boolean {
  return units.some(({ name, version }) => name === "wasm-bindgen" && gte(version, BINDS_TWO_COPIES));
}

/** The keys of the duplicable crates that need a single copy in this project. */
function conflictsIn(
  { units }: UnitGraph,
  reach: ReadonlySet<Unit>,
  unified: readonly string[],
): Set<string> {
  const conflicts = new Set(unified);
  for (const user of units.filter((unit) => unit.side === "target" && !reach.has(unit))) {
    const used = user.dependencies.map((at) => units[at]!).filter((unit) => reach.has(unit));
    for (const { key, name } of used.filter(isDuplicable)) {
      if (used.some((other) => DUPLICABLE_CRATES[name]!.includes(other.name))) conflicts.add(key);
    }
  }
  if (!mayDuplicateWebSys(units))
    for (const { key, name } of reach) if (name === "web-sys") conflicts.add(key);
  return conflicts;
}

export function isDuplicable({ name, side }: Unit): boolean {
  return side === "target" && Object.hasOwn(DUPLICABLE_CRATES, name);
}

function spareFeaturesOf(
  { packages }: UnitGraph,
  reach: ReadonlySet<Unit>,
): Record<string, readonly string[]> {
  const names = new Set([...reach].map(({ name }) => name));
  const isUsable = (feature: string) =>
    !(feature in SPARE_FEATURE_NEEDS) || names.has(SPARE_FEATURE_NEEDS[feature]!);
  const spare = [...reach]
    .filter(({ side }) => side === "target")
    .map(({ key }) => [key, packages[key]?.spareFeatures.filter(isUsable) ?? []] as const)
    .filter(([, features]) => features.length > 0);
  return Object.fromEntries(spare.sort());
}

/**
 * Starts from the engine's own features. Wherever the project has more of a crate that cannot be duplicated,
 * the engine takes those too, which may in turn bring in crates or features.
 */
async function widenUntilShared(
  inputs: EngineInputs,
  reach: ReadonlySet<Unit>,
  conflicts: ReadonlySet<string>,
  context: CargoContext,
) {
  const { workspace, graph } = inputs;
  const spare = spareFeaturesOf(graph, reach);
  const linked = [...reach].filter(({ side, isProcMacro }) => side === "target" || isProcMacro);
  const isOurs = ({ key }: Unit) => graph.packages[key]?.source === undefined;
  const pinned = new Set(linked.filter((unit) => isEngineCrate({ packageName: unit.name }) && !isOurs(unit)));
  const patch = patchFor(workspace, reach);
  const widened: { name: string; features: string[] }[] = [];

  for (;;) {
    const named = linked.filter((unit) => pinned.has(unit) || (unit.side === "target" && unit.key in spare));
    const dependencies = Object.fromEntries([
      ...enginePackagesOf(workspace)
        .filter((it) => it !== workspace.macro)
        .map(({ slot, manifest }) => [tableAt(manifest, "package")["name"], dependencyOnSlot(slot)]),
      ...named.map((unit, at) => {
        const features = [...(pinned.has(unit) ? unit.features : []), ...(spare[unit.key] ?? [])];
        const source = specOfLocked({ version: unit.version, source: graph.packages[unit.key]!.source });
        return [`crate-${at}`, { ...source, package: unit.name, "default-features": false, features }];
      }),
    ]);
    const units = await askAbout({ dependencies, patch, lock: inputs.lock }, workspace, context);

    const own = new Map(units.map((unit) => [`${unit.side} ${unit.key}`, unit]));
    const lacking = (unit: Unit): string[] => {
      const has = own.get(`${unit.side} ${unit.key}`)?.features;
      // `default` only names other features, which are compared themselves.
      return has ? unit.features.filter((feature) => feature !== "default" && !has.includes(feature)) : [];
    };
    const narrow = linked.filter((unit) => lacking(unit).length > 0);
    const duplicated = withDependents(
      graph,
      narrow.filter((it) => isDuplicable(it) && !conflicts.has(it.key)),
      conflicts,
    );
    const toWiden = narrow.filter((unit) => !duplicated.has(unit) && !pinned.has(unit) && !isOurs(unit));
    if (toWiden.length === 0) {
      return { dependencies, patch, units, duplicated: [...duplicated].map(({ key }) => key), widened };
    }
    for (const unit of toWiden) {
      pinned.add(unit);
      widened.push({ name: unit.name, features: lacking(unit) });
    }
  }
}

/** A duplicable crate follows its dependency, so that the two copies that the user's code sees fit together. */
function withDependents(
  { units }: UnitGraph,
  first: readonly Unit[],
  conflicts: ReadonlySet<string>,
): Set<Unit> {
  const duplicated = new Set(first);
  for (const dependency of duplicated) {
    for (const unit of units.filter((it) => isDuplicable(it) && !conflicts.has(it.key))) {
      if (unit.dependencies.some((at) => units[at] === dependency)) duplicated.add(unit);
    }
  }
  return duplicated;
}

/** Our macro crate, and the user's patches that give one of the engine's crates another download. */
function patchFor({ manifest, macro }: WorkspacePlan, reach: ReadonlySet<Unit>): Table {
  const names = new Set([...reach].map(({ name }) => name));
  const applies = ([key, value]: [string, unknown]): boolean => {
    const { path, package: name = key } = tableAt(value);
    return path === undefined ? names.has(String(name)) : path === macro.slot;
  };
  return mapValues(tableAt(manifest, "patch"), (entries) =>
    Object.fromEntries(Object.entries(tableAt(entries)).filter(applies)),
  );
}

/** The crate of the user's, or of their dependencies, that brings in one of the engine's. */
function userOf(name: string, { units }: UnitGraph, reach: ReadonlySet<Unit>): string {
  const users = units.filter(
    (unit) => !reach.has(unit) && unit.dependencies.some((at) => units[at]!.name === name),
  );
  return (
    users
      .map((unit) => `\`${unit.name}\``)
      .slice(0, 3)
      .join(" or ") || "another feature"
  );
}

type EngineManifests = Pick<ResolvedEngine, "dependencies" | "patch"> & Pick<EngineInputs, "lock">;

export function writeEngineWorkspace(
  folder: string,
  { dependencies, patch, lock }: EngineManifests,
  workspace: WorkspacePlan,
  { profile, isForTests = false }: { readonly profile?: Table; readonly isForTests?: boolean } = {},
): void {
  const root = {
    slot: ENGINE_ROOT,
    manifest: {
      package: { name: "paxc-engine", version: "0.0.0", edition: "2021" },
      // What the root is linked as decides how cargo compiles its dependencies for LTO.
      lib: isForTests ? {} : { "crate-type": ["cdylib"] },
      dependencies,
    },
    files: { "src/lib.rs": "" },
  };
  const members = {
    ...tableAt(workspace.manifest, "workspace"),
    members: [ENGINE_ROOT],
    "default-members": [ENGINE_ROOT],
  };
  const manifest = {
    "cargo-features": workspace.manifest["cargo-features"],
    workspace: members,
    patch,
    profile,
  };
  writePackages(folder, manifest, [root, ...enginePackagesOf(workspace)], lock);
}

async function askAbout(manifests: EngineManifests, workspace: WorkspacePlan, context: CargoContext) {
  const folder = realPathOf(makeTemporaryFolder("paxc-engine-"));
  try {
    writeEngineWorkspace(folder, manifests, workspace);
    const args = [
      "tree",
      `--manifest-path=${join(folder, "Cargo.toml")}`,
      `--target=${context.triple}`,
      ...TREE_ARGUMENTS,
    ];
    const ask = (...more: string[]) =>
      runCargo(context.toolchain, [...args, ...more], {
        ...context,
        env: sharingRustcInfo(context.toolchain),
        onProgress: undefined,
        workspace: folder,
      });
    // The project's own resolution has fetched all that this needs, unless cargo has cleaned up since.
    const offline = await ask("--offline");
    const result = offline.ok ? offline : await ask();
    if (!result.ok) throw cargoFailure(result, []);
    return parseTree(result.stdout, folder);
  } finally {
    remove(folder);
  }
}
