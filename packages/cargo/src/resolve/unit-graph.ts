import type { LockedPackage } from "@paxc/cargo-model";
import { SPARE_FEATURES } from "@paxc/pax/build";
import { isInside, keyOf, listFilesUnder, streamDigest } from "@paxc/system";
import { cargoHome } from "@paxc/toolchain";
import { dirname, join, portable, relative } from "@paxc/system/path";
import { isEngineCrate } from "../generate/pax-features.ts";
import { RUNTIME_CRATE } from "../support-crates.ts";
import type { Metadata, MetadataPackage } from "./cargo-metadata.ts";

/** A package as cargo compiles it for one side: the target, or the host, for macros and build scripts. */
export interface Unit {
  /** The same in every workspace: a name, a version, and a slot or any source but crates.io. */
  readonly key: string;
  readonly name: string;
  readonly version: string;
  readonly side: "target" | "host";
  readonly isProcMacro: boolean;
  readonly features: readonly string[];
  /** Positions in the list of units. A tested package's dev-dependencies are among them. */
  readonly dependencies: readonly number[];
  readonly buildDependencies: readonly number[];
}

export interface UnitPackage {
  /** Its slot, if it lies in the generated workspace, and otherwise its folder. */
  readonly directory: string;
  /** None for a package on a path. */
  readonly source: string | undefined;
  readonly checksum: string | undefined;
  /** A digest of its files if it is vendored, and part of the engine or built on it. No checksum vouches for those. */
  readonly content: string | undefined;
  /** Its build script passes values to those of its dependents. */
  readonly hasLinks: boolean;
  /** Those of its spare features that this version declares. */
  readonly spareFeatures: readonly string[];
}

export interface UnitGraph {
  /** The root is the first. */
  readonly units: readonly Unit[];
  /** By key. Cargo does not describe one that only a macro or build script needs, and only on this kind of host. */
  readonly packages: Readonly<Record<string, UnitPackage>>;
}

/** `cargo metadata` joins the features of every platform and of both sides. Only `cargo tree` tells them apart. */
export const TREE_ARGUMENTS = [
  "--edges=normal,build,dev",
  "--prefix=indent",
  "--charset=ascii",
  "--format=#{f}#{p}",
];

const INDENT = 4;
const UNIT_LINE = /^([ |`-]*)#([^#]*)#(\S+) v(\S+)( \(proc-macro\))?(?: \((?!\*\)$)(.*?)\))?( \(\*\))?$/;
const SECTION_LINE = /^([ |]*)\[(build|dev)-dependencies\]$/;

type Growing = Unit & { readonly dependencies: number[]; readonly buildDependencies: number[] };

/** `workspace` is the folder that cargo was asked about. */
export function parseTree(tree: string, workspace: string): Unit[] {
  const units: Growing[] = [];
  const positions = new Map<string, number>();
  /** The unit at each depth of the current branch, and whether its build dependencies are being listed. */
  const branch: { unit: Growing; isBuild: boolean }[] = [];
  for (const line of tree.split(/\r?\n/)) {
    const section = SECTION_LINE.exec(line);
    if (section) branch[section[1]!.length / INDENT]!.isBuild = section[2] === "build";
    const [, indent, features = "", name = "", version = "", macro, origin] = UNIT_LINE.exec(line) ?? [];
    if (indent === undefined) continue;

    const parent = branch[indent.length / INDENT - 1];
    const side = macro || parent?.isBuild || parent?.unit.side === "host" ? "host" : "target";
    const key = [name, version, ...(origin === undefined ? [] : [slotOr(portable(origin), workspace)])].join(
      " ",
    );
    if (!positions.has(`${side} ${key}`)) {
      positions.set(`${side} ${key}`, units.length);
      const unit = { key, name, version, side, isProcMacro: macro !== undefined } as const;
      units.push({
        ...unit,
        features: features.split(",").filter(Boolean),
        dependencies: [],
        buildDependencies: [],
      });
    }
    const position = positions.get(`${side} ${key}`)!;
    const edges = parent?.isBuild ? parent.unit.buildDependencies : parent?.unit.dependencies;
    if (!edges?.includes(position)) edges?.push(position);
    branch[indent.length / INDENT] = { unit: units[position]!, isBuild: false };
  }
  return units;
}

function slotOr(path: string, workspace: string): string {
  return path.startsWith(workspace) && isInside(workspace, path) ? relative(workspace, path) : path;
}

/** What the metadata says of each unit's package, found along the edges, as two sources may share a name and version. */
export function packagesOfUnits(
  units: readonly Unit[],
  { packages, resolve }: Metadata,
  root: MetadataPackage,
): Map<Unit, MetadataPackage> {
  const byId = new Map(packages.map((entry) => [entry.id, entry]));
  const edges = new Map(
    resolve.nodes.map(({ id, deps }) => [id, deps.flatMap(({ pkg }) => byId.get(pkg) ?? [])]),
  );
  const found = new Map([[units[0]!, root]]);
  for (const [parent, { id }] of found) {
    for (const unit of [...parent.dependencies, ...parent.buildDependencies].map((at) => units[at]!)) {
      const namesakes = edges
        .get(id)!
        .filter(({ name, version }) => name === unit.name && version === unit.version);
      const isFromCratesIo = unit.key === `${unit.name} ${unit.version}`;
      const match = namesakes.find(
        ({ source }) => isFromCratesIo === (source?.startsWith("registry+") ?? false),
      );
      if (namesakes.length > 0 && !found.has(unit)) found.set(unit, match ?? namesakes[0]!);
    }
  }
  return found;
}

export function unitGraphOf(
  units: readonly Unit[],
  described: ReadonlyMap<Unit, MetadataPackage>,
  { workspace, locked }: { readonly workspace: string; readonly locked: readonly LockedPackage[] },
): UnitGraph {
  const checksums = new Map(locked.map((it) => [`${it.name} ${it.version} ${it.source}`, it.checksum]));
  const usesEngine = ({ dependencies }: Unit) => dependencies.some((at) => isEngineUnit(units[at]!));
  const shared = [...closureOf(units, units.filter(isEngineUnit)), ...units.filter(usesEngine)];
  const isShared = new Set(shared.map(({ key }) => key));
  const packages = [...described].map(
    ([{ key }, { name, version, source, links, features, manifest_path }]) => [
      key,
      {
        directory: slotOr(dirname(manifest_path), workspace),
        source: source ?? undefined,
        checksum: checksums.get(`${name} ${version} ${source}`),
        content: source !== null && isShared.has(key) ? vendoredContent(dirname(manifest_path)) : undefined,
        hasLinks: links !== null,
        spareFeatures: Object.hasOwn(SPARE_FEATURES, name)
          ? SPARE_FEATURES[name]!.filter((it) => it in features)
          : [],
      },
    ],
  );
  return { units, packages: Object.fromEntries(packages) };
}

function vendoredContent(directory: string): string | undefined {
  if (isInside(cargoHome(), directory)) return undefined;
  return keyOf(listFilesUnder(directory).map((path) => [path, streamDigest(join(directory, path))]));
}

/** One of Pax's crates, or our runtime, as it is linked into the app. */
export function isEngineUnit({ name, side }: Unit): boolean {
  return side === "target" && (name === RUNTIME_CRATE || isEngineCrate({ packageName: name }));
}

/** `roots` and all that they need. */
export function closureOf(units: readonly Unit[], roots: Iterable<Unit>): Set<Unit> {
  const closure = new Set(roots);
  for (const { dependencies, buildDependencies } of closure) {
    for (const at of [...dependencies, ...buildDependencies]) closure.add(units[at]!);
  }
  return closure;
}
