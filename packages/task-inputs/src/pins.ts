import { LockGraph, type LockedPackage } from "@paxc/cargo-model";
import { COMPILER_PACKAGE, ENGINE_PACKAGE, KIT_PACKAGE, STD_PACKAGE } from "@paxc/pax";
import satisfies from "semver/functions/satisfies.js";
import type { CrateDependency } from "./crates.ts";
import { remembered } from "./memo.ts";

const ENGINE_ROOTS = [KIT_PACKAGE, ENGINE_PACKAGE, STD_PACKAGE, COMPILER_PACKAGE];

export function idOf({ name, version, source }: LockedPackage): string {
  return `${name} ${version} ${source}`;
}

/** Answers what a lock file pins. A missing or unreadable one pins nothing. */
export class Pins {
  /** Its path. */
  readonly lockfile: string;
  readonly #graph: LockGraph;
  readonly #closures = new Map<string, ReadonlySet<LockedPackage>>();
  readonly #onPaths = new Map<ReadonlySet<LockedPackage>, LockedPackage[]>();
  readonly #pins = new Map<string, LockedPackage[]>();

  constructor(lockfile: string, text: string | undefined) {
    this.lockfile = lockfile;
    this.#graph = new LockGraph(text ?? "");
  }

  /** The packages that cargo may take for a dependency. None means that it would have to choose afresh. */
  of({ name, requirement, git }: CrateDependency): LockedPackage[] {
    return remembered(this.#pins, `${name} ${requirement} ${git}`, () =>
      this.#graph
        .named(name)
        .filter(
          ({ version, source }) =>
            (requirement === undefined || satisfies(version, npmRange(requirement))) &&
            (git === undefined || source === undefined || source.startsWith("git+")),
        ),
    );
  }

  /** These packages and all that they depend on. */
  closureOf(packages: Iterable<LockedPackage>): ReadonlySet<LockedPackage> {
    const roots = [...new Set(packages)];
    // Most crates start from the same few packages.
    return remembered(this.#closures, roots.map(idOf).sort().join(), () => this.#graph.closureOf(roots));
  }

  /**
   * The git and registry packages that these lead to, without going through the published engine, whose variables
   * are in `ENGINE_VARIABLES`. A fork of it may read others.
   */
  downloadsFrom(packages: readonly LockedPackage[]): LockedPackage[] {
    const engine = this.closureOf(ENGINE_ROOTS.flatMap((name) => this.#graph.named(name)));
    const isUsers = (locked: LockedPackage) =>
      !(locked.name.startsWith("pax-") && engine.has(locked)) || locked.source?.startsWith("git+") === true;
    return [...this.#graph.closureOf(packages, isUsers)].filter(({ source }) => source !== undefined);
  }

  /** Those of a closure that are not downloaded. */
  onPaths(closure: ReadonlySet<LockedPackage>): LockedPackage[] {
    return remembered(this.#onPaths, closure, () =>
      [...closure].filter(({ source }) => source === undefined),
    );
  }
}

/** Cargo separates comparisons with commas, and reads a bare version as `^version`. */
function npmRange(requirement: string): string {
  return requirement
    .split(",")
    .map((comparison) => comparison.trim().replace(/^\d[^*]*$/, "^$&"))
    .join(" ");
}
