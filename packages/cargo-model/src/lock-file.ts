import { stringAt, stringsAt } from "./table.ts";
import { parseToml } from "./toml.ts";

export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  /** None for a package on a path. */
  readonly source: string | undefined;
  readonly checksum: string | undefined;
  /** As cargo writes them: `name`, `name version` or `name version (source)`. See {@link isReferenceTo}. */
  readonly dependencies: readonly string[];
}

/** A lock file that is not TOML locks nothing. */
export function lockedPackages(lock: string): LockedPackage[] {
  const entries = parseToml(lock).table["package"];
  return (Array.isArray(entries) ? entries : []).map((entry: unknown) => {
    // A package under `[replace]` has its replacement in place of its dependencies.
    const replacement = stringAt(entry, "replace");
    return {
      name: stringAt(entry, "name") ?? "",
      version: stringAt(entry, "version") ?? "",
      source: stringAt(entry, "source"),
      checksum: stringAt(entry, "checksum"),
      dependencies: replacement === undefined ? stringsAt(entry, "dependencies") : [replacement],
    };
  });
}

export function lockedVersions(lock: string, name: string): string[] {
  return lockedPackages(lock)
    .filter((locked) => locked.name === name)
    .map(({ version }) => version);
}

/** Whether an entry of `dependencies` can mean this package. It has only the parts that tell namesakes apart. */
export function isReferenceTo(reference: string, locked: LockedPackage): boolean {
  const [name, version = locked.version, source] = reference.split(" ");
  const isSource = source === undefined || source === `(${locked.source?.split("#")[0]})`;
  return name === locked.name && version === locked.version && isSource;
}

/** The packages of a lock file, and the edges between them. */
export class LockGraph {
  readonly packages: readonly LockedPackage[];
  readonly #byName = new Map<string, LockedPackage[]>();
  readonly #dependencies = new Map<LockedPackage, LockedPackage[]>();

  constructor(lock: string) {
    this.packages = lockedPackages(lock);
    for (const locked of this.packages) this.#byName.set(locked.name, [...this.named(locked.name), locked]);
  }

  named(name: string): readonly LockedPackage[] {
    return this.#byName.get(name) ?? [];
  }

  dependenciesOf(locked: LockedPackage): readonly LockedPackage[] {
    let found = this.#dependencies.get(locked);
    if (!found) {
      found = locked.dependencies.flatMap((reference) =>
        this.named(reference.split(" ", 1)[0]!).filter((each) => isReferenceTo(reference, each)),
      );
      this.#dependencies.set(locked, found);
    }
    return found;
  }

  /** The roots and all that they depend on, without entering a package that `isFollowed` refuses. */
  closureOf(
    roots: Iterable<LockedPackage>,
    isFollowed: (locked: LockedPackage) => boolean = () => true,
  ): Set<LockedPackage> {
    const closure = new Set([...roots].filter(isFollowed));
    for (const locked of closure)
      for (const next of this.dependenciesOf(locked)) if (isFollowed(next)) closure.add(next);
    return closure;
  }
}

const CRATES_IO = "registry+https://github.com/rust-lang/crates.io-index";

/** The dependency that gives exactly this downloaded package, beside a lock file that has it. */
export function specOfLocked({
  version,
  source = CRATES_IO,
}: Pick<LockedPackage, "version" | "source">): Record<string, string> {
  const common = { version: `=${version}` };
  if (source === CRATES_IO) return common;
  if (!source.startsWith("git+")) return { ...common, "registry-index": source.replace(/^registry\+/, "") };
  const [git = "", query = ""] = source.slice("git+".length).split("#")[0]!.split("?");
  return { ...common, git, ...Object.fromEntries(new URLSearchParams(query)) };
}
