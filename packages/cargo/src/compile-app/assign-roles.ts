// Cargo sees the whole graph, so it unifies features as it always does. These decide which units rustc is run for.
import { mapValues } from "@paxc/cargo-model";
import { ancestorsOf, isInside } from "@paxc/system";
import { relative, resolve } from "@paxc/system/path";
import { usersPackages, type ResolvedWorkspace, type UsersPackage } from "../build-plan.ts";
import type { Engine } from "../engine-store/provide-engine.ts";
import { otherTargetsOf } from "../generate/targets.ts";
import { closureOf, type Unit, type UnitGraph } from "../resolve/unit-graph.ts";
import { generatedRemap, keyOfGenerated } from "../support-crates.ts";
import { packageId, type PlannedPackage, type Role } from "../wrapper/plan.ts";

/** The units to compile, and the keys of the packages whose build scripts must run. */
interface Needs {
  readonly units: ReadonlySet<Unit>;
  readonly scripts: ReadonlySet<string>;
}

/** All but what the engine stands for, and the macros and build scripts that only the engine needs. */
export function rolesForBuild(
  resolved: ResolvedWorkspace,
  folder: string,
  engine: Engine | undefined,
): PlannedPackage[] {
  // Cargo's tree does not show the target's side of a macro's tests.
  if (!engine) return plan(resolved, folder, needsOf(resolved.graph, [], []), "compile", () => undefined);
  const storedAs = (key: string) => (engine.duplicated.includes(key) ? undefined : engine.libraries[key]);
  const compiled = resolved.graph.units.filter(
    ({ side, key }) => side === "target" && storedAs(key) === undefined,
  );
  return plan(resolved, folder, needsOf(resolved.graph, compiled, compiled), "skip", storedAs);
}

/** The build scripts of the user's packages alone. */
export function rolesForScripts(resolved: ResolvedWorkspace, folder: string): PlannedPackage[] {
  const { units, packages } = resolved.graph;
  const places = usersPackages(resolved.workspace).flatMap((it) =>
    it.buildScript ? [it.slot, it.directory] : [],
  );
  const owners = units.filter(({ key }) => places.includes(packages[key]?.directory ?? ""));
  return plan(resolved, folder, needsOf(resolved.graph, [], owners), "defer", () => undefined);
}

function needsOf(
  { units, packages }: UnitGraph,
  libraries: readonly Unit[],
  scriptOwners: readonly Unit[],
): Needs {
  const at = (position: number) => units[position]!;
  const owners = new Set(scriptOwners);
  // A script is given the values of those of its package's dependencies that have `links`.
  for (const { dependencies } of owners) {
    for (const dependency of dependencies.map(at))
      if (packages[dependency.key]?.hasLinks) owners.add(dependency);
  }
  const onHost = [
    ...libraries.flatMap(({ dependencies }) => dependencies.map(at).filter(({ side }) => side === "host")),
    ...[...owners].flatMap(({ buildDependencies }) => buildDependencies.map(at)),
  ];
  const needed = new Set([...libraries, ...closureOf(units, onHost)]);
  return { units: needed, scripts: new Set([...needed, ...owners].map(({ key }) => key)) };
}

function plan(
  { workspace, graph }: ResolvedWorkspace,
  folder: string,
  needs: Needs,
  otherwise: Role,
  storedAs: (key: string) => string | undefined,
): PlannedPackage[] {
  const users = usersPackages(workspace);
  const generated = [workspace.macro, workspace.runtime, ...workspace.generated];
  const compiled = new Set([...needs.units].map(({ side, key }) => `${side} ${key}`));
  const role = (isNeeded: boolean): Role => (isNeeded ? "compile" : otherwise);
  const placed = (directory: string) => {
    // Under a `paths` override, cargo reads the user's own manifest.
    const own = users.find((it) => it.slot === directory || it.directory === directory);
    const ours = generated.find(({ slot }) => slot === directory);
    return {
      package: resolve(folder, directory),
      ...(own && {
        id: packageId(own.slot),
        home: own.directory,
        member: own.isMember,
        ...mapValues(otherTargetsOf(own), (targets) => targets.map(({ name }) => name)),
        remap: remapOf(own, workspace.root),
      }),
      ...(ours && { remap: generatedRemap(ours) }),
    };
  };

  const described = Object.entries(graph.packages).map(([key, { directory }]) => ({
    id: packageId(key),
    ...placed(directory),
    target: role(compiled.has(`target ${key}`)),
    host: role(compiled.has(`host ${key}`)),
    script: role(needs.scripts.has(key)),
    stored: storedAs(key),
  }));
  const isDescribed = new Set(described.map((it) => it.package));
  // Bindings and the like join the workspace after it is resolved.
  const added = generated.map((it) => {
    const stored = storedAs(keyOfGenerated(it));
    return {
      id: packageId(it.slot),
      ...placed(it.slot),
      stored,
      target: stored ? otherwise : role(otherwise === "skip"),
    };
  });
  const undescribed = users.map(({ slot }) => ({ id: packageId(slot), ...placed(slot) }));
  return [...described, ...[...added, ...undescribed].filter((it) => !isDescribed.has(it.package))];
}

/** Files are named from the workspace's root, as under cargo. Cargo would name one outside it by its absolute path. */
function remapOf({ directory, entry, buildScript }: UsersPackage, root: string): string[] {
  const roots = [entry, buildScript].filter((path) => path !== undefined);
  const top = ancestorsOf(directory).find((folder) => roots.every((path) => isInside(folder, path)))!;
  const outside = isInside(root, top) ? [] : [`${top}=${relative(root, top)}`];
  // Of several prefixes that match, rustc takes the last, and the root may lie inside `top`.
  return [...outside, `${root}=`];
}
