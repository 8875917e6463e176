import { patchEntries, patchesIn, replacementsIn, type LockedPackage } from "@paxc/cargo-model";
import type { CargoSettings } from "./cargo-settings.ts";
import type { Crate, CrateDependency, Crates } from "./crates.ts";
import type { Pins } from "./pins.ts";
import { uncacheable, type UncacheableReason } from "./uncacheable.ts";

/** All that is compiled into an app. */
export interface Closure {
  /** Those on paths, the app first. */
  readonly crates: readonly Crate[];
  /** The locked packages that those crates name. */
  readonly direct: readonly LockedPackage[];
  readonly packages: ReadonlySet<LockedPackage>;
  /** The names of the packages that are patched. */
  readonly patched: ReadonlySet<string>;
  /** Why the files at hand do not settle what gets built. */
  readonly uncacheableReasons: readonly UncacheableReason[];
}

export interface ClosureContext {
  readonly crates: Crates;
  readonly pins: Pins;
  readonly settings: CargoSettings;
}

export function closureOf(
  app: Crate,
  { crates, pins, settings }: ClosureContext,
  forTests: boolean,
): Closure {
  const local = new Set([app]);
  const direct = new Set<LockedPackage>();
  const patched = new Set<string>();
  const reasons = settings.brokenFile ? [uncacheable.brokenFile(settings.brokenFile)] : [];
  const pending = [app];

  function addCrate(crate: Crate | undefined, place: string): void {
    if (!crate) reasons.push(uncacheable.missingCrate(place));
    else if (!local.has(crate)) {
      local.add(crate);
      pending.push(crate);
    }
  }

  function addDependency(dependency: CrateDependency, mustBePinned: boolean): void {
    const { name, directory } = dependency;
    if (directory !== undefined) return addCrate(crates.at(directory), `in ${directory}`);
    const found = pins.of(dependency);
    for (const pin of found) direct.add(pin);
    if (found.length === 0 && mustBePinned) reasons.push(uncacheable.unpinned(pins.lockfile, name));
  }

  function addDependencies(crate: Crate): void {
    if (crate.brokenManifest) reasons.push(uncacheable.brokenFile(crate.brokenManifest));
    // Cargo locks the optional dependencies of members only.
    const isMember = crate.workspace.directory === app.workspace.directory;
    for (const dependency of crate.dependencies) {
      const isBuilt = !dependency.isDev || (forTests && crate === app);
      if (isBuilt) addDependency(dependency, isMember || !dependency.isOptional);
    }
  }

  if (app.uiPackage !== undefined) addCrate(crates.uiOf(app), `named ${app.uiPackage} among the members`);
  const offered = new Set([...workspacePatches(app, crates), ...settings.patches]);
  let packages: ReadonlySet<LockedPackage> = new Set();
  // A patch may lead to a crate on a path, whose dependencies may be patched in turn.
  while (pending.length > 0) {
    for (let crate = pending.pop(); crate; crate = pending.pop()) addDependencies(crate);
    packages = pins.closureOf(direct);
    for (const patch of offered) {
      if (![...packages].some(({ name }) => name === patch.name)) continue;
      offered.delete(patch);
      patched.add(patch.name);
      if (patch.directory !== undefined) addDependency(patch, true);
      else if (pins.of(patch).length === 0) reasons.push(uncacheable.unpinned(pins.lockfile, patch.name));
    }
  }

  const isAmong = (found: Iterable<Crate>, name: string) => [...found].some((crate) => crate.name === name);
  for (const { name } of pins.onPaths(packages)) {
    // A member can be the namesake of a downloaded package.
    if (isAmong(local, name) || isAmong(crates.membersAt(app.workspace.directory), name)) continue;
    reasons.push(uncacheable.unlocated(pins.lockfile, name));
  }
  return { crates: [...local], direct: [...direct], packages, patched, uncacheableReasons: reasons };
}

function workspacePatches({ local: { workspace } }: Crate, crates: Crates): CrateDependency[] {
  const patches = patchEntries(patchesIn(workspace.file.table, workspace.directory));
  return [...patches, ...replacementsIn(workspace)].map((patch) => crates.describe(patch));
}
