import {
  asString,
  dependenciesOf,
  mapDependencies,
  mapValues,
  stringsIn,
  tableAt,
  type Dependency,
  type LocalPackage,
  type Table,
} from "@paxc/cargo-model";
import { KIT_PACKAGE } from "@paxc/pax";

export interface FeatureScope {
  readonly packages: ReadonlyMap<string, LocalPackage>;
  /** True for the executable that starts the native host. */
  readonly keepsHost: boolean;
}

/**
 * The manifest of `owner` with no way left to turn on Pax's design-time tools, which only pax-cli can drive,
 * or the native host, which no library needs. Features stay declared, so `cfg(feature = "standalone")` is false and raises no lint.
 */
export function withoutToolingFeatures(owner: LocalPackage, scope: FeatureScope): Table {
  const manifest = mapDependencies(owner.manifest, (dependency) => ({
    ...dependency.spec,
    features: stringsIn(dependency.spec["features"]).filter(
      (name) => !isDroppedFrom(dependency, name, scope),
    ),
  }));
  const features = mapValues(tableAt(manifest, "features"), (values) =>
    stringsIn(values).filter((value) => !isDropped(owner, value, scope)),
  );
  return { ...manifest, features };
}

/** Whether `value`, as `owner` would write it in `[features]` (`name`, `dep/name`, `dep?/name`), is left off. */
export function isDropped(owner: LocalPackage, value: string, scope: FeatureScope): boolean {
  const foreign = foreignFeature(owner, value);
  if (foreign) return isDroppedFrom(foreign.dependency, foreign.name, scope);
  if (value === "designtime" && dependenciesOf(owner.manifest).some(isEngineCrate)) return true;
  if (value === "standalone" && scope.keepsHost) return false;
  // An unrelated crate may use either word for something of its own.
  return (value === "standalone" || value === "designtime") && reachesTooling(owner, value, scope, new Set());
}

export function isEngineCrate({ packageName }: Pick<Dependency, "packageName">): boolean {
  return /^pax-(kit|engine|std|macro|runtime|runtime-api|manifest|message|language|host|chassis-\w+)$/.test(
    packageName,
  );
}

function isTooling(dependency: Dependency, name: string, { keepsHost }: FeatureScope): boolean {
  return name === "host"
    ? !keepsHost && dependency.packageName === KIT_PACKAGE
    : name === "designtime" && isEngineCrate(dependency);
}

function isDroppedFrom(dependency: Dependency, name: string, scope: FeatureScope): boolean {
  const local = localPackageOf(dependency, scope);
  return isTooling(dependency, name, scope) || (local !== undefined && isDropped(local, name, scope));
}

function reachesTooling(owner: LocalPackage, value: string, scope: FeatureScope, seen: Set<string>): boolean {
  const visit = `${owner.directory}\0${value}`;
  if (seen.has(visit)) return false;
  seen.add(visit);
  const foreign = foreignFeature(owner, value);
  if (!foreign) {
    const implied = stringsIn(tableAt(owner.manifest, "features")[value]);
    return implied.some((next) => reachesTooling(owner, next, scope, seen));
  }
  const local = localPackageOf(foreign.dependency, scope);
  if (isTooling(foreign.dependency, foreign.name, scope)) return true;
  return local !== undefined && reachesTooling(local, foreign.name, scope, seen);
}

function foreignFeature(
  owner: LocalPackage,
  value: string,
): { dependency: Dependency; name: string } | undefined {
  const [key, name] = value.split(/\??\//);
  const dependency = dependenciesOf(owner.manifest).find((candidate) => candidate.key === key);
  return dependency && name !== undefined ? { dependency, name } : undefined;
}

function localPackageOf(
  { packageName, spec }: Dependency,
  { packages }: FeatureScope,
): LocalPackage | undefined {
  const directory = asString(spec["path"]);
  // With no path, it is local only if a patch makes it so.
  if (directory === undefined) return [...packages.values()].find(({ name }) => name === packageName);
  return packages.get(directory);
}
