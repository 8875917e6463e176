/** What we read of `cargo metadata --format-version 1`. */
export interface Metadata {
  readonly packages: readonly MetadataPackage[];
  readonly resolve: { readonly nodes: readonly MetadataNode[] };
}

export interface MetadataPackage {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  /** Null for a path package. */
  readonly source: string | null;
  readonly manifest_path: string;
  readonly targets: readonly MetadataTarget[];
}

export interface MetadataTarget {
  readonly name: string;
  readonly kind: readonly string[];
  readonly src_path: string;
  readonly edition: string;
}

export interface MetadataNode {
  readonly id: string;
  readonly deps: readonly { readonly name: string; readonly pkg: string }[];
}

export function libraryOf({ targets }: MetadataPackage): MetadataTarget {
  return targets.find(({ kind }) => kind.some((name) => name.endsWith("lib") || name === "proc-macro"))!;
}

/** A package as it is built for the target. */
export interface BuiltPackage {
  readonly package: MetadataPackage;
  readonly features: readonly string[];
  /** By extern name. */
  readonly dependencies: Map<string, BuiltPackage>;
}

export const TREE_ARGUMENTS = ["--edges=normal", "--prefix=depth", "--format=|{f}|{p}"];

/**
 * The packages that are linked into `root`, itself first, and the macros that they use. `cargo metadata` knows
 * names and places, but joins the features of every platform; only `cargo tree` tells what a build really has.
 */
export function builtPackages(metadata: Metadata, tree: string, root: MetadataPackage): BuiltPackage[] {
  const packages = new Map(metadata.packages.map((entry) => [entry.id, entry]));
  const edges = new Map(metadata.resolve.nodes.map(({ id, deps }) => [id, deps]));
  const built = new Map<MetadataPackage, BuiltPackage>();
  /** The package at each depth of the current branch; undefined for a macro, whose dependencies run on the host. */
  const branch: (BuiltPackage | undefined)[] = [];

  for (const [, level, features, name, version] of tree.matchAll(/^(\d+)\|(.*?)\|(\S+) v(\S+)/gm)) {
    const depth = Number(level);
    const parent = branch[depth - 1];
    branch[depth] = undefined;
    const edge = edges.get(parent?.package.id ?? "")?.find(({ pkg }) => {
      const candidate = packages.get(pkg)!;
      return candidate.name === name && candidate.version === version;
    });
    const found = depth === 0 ? root : edge && packages.get(edge.pkg);
    if (!found) continue;
    if (!built.has(found)) {
      built.set(found, {
        package: found,
        features: features!.split(",").filter(Boolean),
        dependencies: new Map(),
      });
    }
    if (edge) parent!.dependencies.set(edge.name, built.get(found)!);
    if (!libraryOf(found).kind.includes("proc-macro")) branch[depth] = built.get(found);
  }
  return [...built.values()];
}
