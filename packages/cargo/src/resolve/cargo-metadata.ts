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
  readonly links: string | null;
  readonly features: Readonly<Record<string, unknown>>;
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

/** A package that has none is known by its first target. */
export function libraryOf({ targets }: MetadataPackage): MetadataTarget {
  const isLibrary = (kind: string) => kind.endsWith("lib") || kind === "proc-macro";
  return targets.find(({ kind }) => kind.some(isLibrary)) ?? targets[0]!;
}
