import { join } from "node:path/posix";
import type { Crate, Crates } from "../cargo/crates.ts";
import { patchesOf, type Patch } from "../cargo/dependencies.ts";
import type { LockedPackage, Lockfile } from "../cargo/lockfile.ts";

/** All that is compiled into an app. */
export interface Closure {
  /** Those on paths, the app first. */
  readonly crates: readonly Crate[];
  readonly packages: ReadonlySet<LockedPackage>;
  readonly patches: readonly Patch[];
  /** Why the files at hand do not settle what gets built. */
  readonly doubts: readonly string[];
}

export function closureOf(
  app: Crate,
  crates: Crates,
  lockfile: Lockfile,
  { forTests = false } = {},
): Closure {
  const local = new Set([app]);
  const pins = new Set<LockedPackage>();
  const patches = new Set<Patch>();
  const doubts: string[] = [];
  const pending = [app];

  function addCrate(directory: string): void {
    const crate = crates.at(directory);
    if (!crate) doubts.push(`there is no crate in ${directory}`);
    else if (!local.has(crate)) {
      local.add(crate);
      pending.push(crate);
    }
  }

  function addDependencies(crate: Crate): void {
    if (crate.brokenManifest) doubts.push(`${crate.brokenManifest} is not valid TOML`);
    // Cargo locks the optional dependencies of members only.
    const isMember = crate.workspace.directory === app.workspace.directory;
    for (const dependency of crate.dependencies.filter(
      ({ isDev }) => !isDev || (forTests && crate === app),
    )) {
      if (dependency.directory !== undefined) {
        addCrate(dependency.directory);
        continue;
      }
      const found = lockfile.pinsOf(dependency);
      for (const pin of found) pins.add(pin);
      if (found.length === 0 && (isMember || !dependency.isOptional)) {
        doubts.push(`${join(app.workspace.directory, "Cargo.lock")} does not pin ${dependency.name}`);
      }
    }
  }

  const offered = patchesOf(app.workspace);
  let packages: ReadonlySet<LockedPackage> = new Set();
  // A patch may lead to a crate on a path, whose dependencies may be patched in turn.
  while (pending.length > 0) {
    for (let crate = pending.pop(); crate; crate = pending.pop()) addDependencies(crate);
    packages = lockfile.closureOf(pins);
    for (const patch of offered) {
      if (![...packages].some(({ name }) => name === patch.name)) continue;
      patches.add(patch);
      if (patch.directory !== undefined) addCrate(patch.directory);
    }
  }
  return { crates: [...local], packages, patches: [...patches], doubts };
}
