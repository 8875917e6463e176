import satisfies from "semver/functions/satisfies.js";
import { remembered } from "../memo.ts";
import type { Dependency } from "./dependencies.ts";
import { parseTable, stringAt, stringsAt, valueAt } from "./toml.ts";

export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  /** None for a crate on a path. */
  readonly source: string | undefined;
  /** Each is `name`, `name version` or `name version (source)`. */
  readonly dependencies: readonly string[];
}

export function idOf({ name, version, source }: LockedPackage): string {
  return `${name} ${version} ${source}`;
}

export class Lockfile {
  readonly #byName = new Map<string, LockedPackage[]>();
  readonly #closures = new Map<string, ReadonlySet<LockedPackage>>();
  readonly #pins = new Map<string, LockedPackage[]>();
  readonly #dependencies = new Map<LockedPackage, LockedPackage[]>();

  /** A missing or unreadable lock file pins nothing. */
  constructor(text: string | undefined) {
    const entries = valueAt(parseTable(text ?? ""), "package");
    for (const entry of Array.isArray(entries) ? entries : []) {
      const name = stringAt(entry, "name") ?? "";
      const locked = {
        name,
        version: stringAt(entry, "version") ?? "",
        source: stringAt(entry, "source"),
        dependencies: stringsAt(entry, "dependencies"),
      };
      this.#byName.set(name, [...this.#named(name), locked]);
    }
  }

  /** The packages that cargo may take for a dependency. None means that it would have to choose afresh. */
  pinsOf({ name, requirement, git }: Dependency): LockedPackage[] {
    return remembered(this.#pins, `${name} ${requirement} ${git}`, () =>
      this.#named(name).filter(
        ({ version, source }) =>
          (requirement === undefined || satisfies(version, npmRange(requirement))) &&
          (git === undefined || !source?.startsWith("registry+")),
      ),
    );
  }

  /** These packages and all that they depend on. */
  closureOf(packages: Iterable<LockedPackage>): ReadonlySet<LockedPackage> {
    const closure = new Set(packages);
    // Most crates start from the same few packages.
    return remembered(this.#closures, [...closure].map(idOf).sort().join(), () => {
      for (const locked of closure) for (const next of this.#dependenciesOf(locked)) closure.add(next);
      return closure;
    });
  }

  #dependenciesOf(locked: LockedPackage): LockedPackage[] {
    const found =
      this.#dependencies.get(locked) ??
      locked.dependencies.flatMap((reference) => {
        const [name = "", version] = reference.split(" ");
        return this.#named(name).filter((each) => version === undefined || each.version === version);
      });
    this.#dependencies.set(locked, found);
    return found;
  }

  #named(name: string): LockedPackage[] {
    return this.#byName.get(name) ?? [];
  }
}

/** Cargo separates comparisons with commas, and reads a bare version as `^version`. */
function npmRange(requirement: string): string {
  return requirement
    .split(",")
    .map((comparison) => comparison.trim().replace(/^\d[^*]*$/, "^$&"))
    .join(" ");
}
