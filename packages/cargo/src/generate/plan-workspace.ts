import {
  asString,
  crateTypesOf,
  declaredTargetsIn,
  isProcMacro,
  dependenciesOf,
  dependencyOf,
  mapDependencies,
  mapValues,
  omit,
  readLocalPackage,
  stringsIn,
  tableAt,
  type Dependency,
  type LocalPackage,
  type LocalProject,
  type Table,
} from "@paxc/cargo-model";
import { UsageError } from "@paxc/diagnostics";
import { ENGINE_PACKAGE, SUPPORTED_SERIES } from "@paxc/pax";
import { join, relative } from "@paxc/system/path";
import type { UsersPackage, WorkspacePlan } from "../build-plan.ts";
import { packageOfSpec } from "./merge-profiles.ts";
import { withCommonFeatures } from "./common-features.ts";
import { diskSources } from "../disk-sources.ts";
import { isDropped, isEngineCrate, withoutToolingFeatures } from "./pax-features.ts";
import { dependencyOnSlot, GENERATED, generatedPackage, supportSources } from "../support-crates.ts";
import { MACRO_CRATE, RUNTIME_CRATE } from "../support-crates.ts";

export interface PlanOptions {
  readonly macros: string;
  readonly engineVersion: string;
  /** The engine's feature for the platform, which pax-cli also turns on in an app that declares it. */
  readonly platformFeature: string | undefined;
  readonly features: readonly string[];
  readonly forTests: boolean;
  readonly keepsHost?: boolean;
  /** Leaves out our runtime, which would bring the engine into a crate that has no use for it. */
  readonly isPlain?: boolean;
}

/** Profiles treat members of a workspace apart from other packages, so the user's division is kept. */
const MEMBERS = "members";
const OUTSIDERS = "outside";

export function planWorkspace(project: LocalProject, options: PlanOptions): WorkspacePlan {
  const { ui, packages } = project;
  const slots = slotsOf(project);
  const macro = supportCrate(MACRO_CRATE, options, (manifest) => ({
    ...manifest,
    package: { ...tableAt(manifest, "package"), version: options.engineVersion },
  }));
  const runtime = supportCrate(RUNTIME_CRATE, options, (manifest) =>
    withCommonFeatures(
      mapDependencies(manifest, (dependency) => onUsersEngine(dependency, project, slots, options)),
    ),
  );
  const slotAt = ({ packageName, spec }: Dependency): string | undefined => {
    const directory = asString(spec["path"]);
    if (directory === undefined) return undefined;
    return packageName === MACRO_CRATE ? macro.slot : slots.get(packages.get(directory)!);
  };

  function planPackage(local: LocalPackage): UsersPackage {
    const manifest = mapDependencies(
      withoutToolingFeatures(local, { packages, keepsHost: options.keepsHost ?? false }),
      (dependency) => {
        const slot = slotAt(dependency);
        return slot === undefined ? dependency.spec : { ...dependency.spec, ...dependencyOnSlot(slot) };
      },
    );
    const slot = slots.get(local)!;
    const { name, namedDirectory: directory, entry, buildScript } = local;
    const asNamed = (path: string) => join(directory, relative(local.directory, path));
    return {
      slot,
      name,
      manifest: libraryOnly(manifest),
      directory,
      entry: entry && asNamed(entry),
      buildScript: buildScript && asNamed(buildScript),
      declared: declaredTargetsIn(manifest),
      isMember: slot.startsWith(`${MEMBERS}/`),
    };
  }

  const patch = mapValues(withReplacements(project), (entries) =>
    mapValues(entries, (spec, key) => {
      const slot = slotAt(dependencyOf(key, spec));
      return slot === undefined ? spec : { ...spec, path: slot };
    }),
  );
  for (const source of ["crates-io", asString(engineFromGit(project)?.["git"])]) {
    if (source) patch[source] = { ...patch[source], [MACRO_CRATE]: { path: macro.slot } };
  }
  const configPatches = Object.entries(project.configPatches).flatMap(([source, entries]) =>
    Object.entries(entries).flatMap(([key, spec]) => {
      const slot = slotAt(dependencyOf(key, spec));
      return slot === undefined ? [] : { source, key, slot };
    }),
  );

  const app = planPackage(ui);
  const manifest = asApp(
    app.manifest,
    options.isPlain ? {} : { [RUNTIME_CRATE]: dependencyOnSlot(runtime.slot) },
    chosenFeatures(project, options),
  );
  const { table: root } = project.host.workspace.file;
  const workspace = {
    members: [app.slot],
    "default-members": [app.slot],
    exclude: [OUTSIDERS, GENERATED],
    resolver: resolverOf(root),
  };
  return {
    manifest: { "cargo-features": root["cargo-features"], workspace, patch },
    root: project.host.workspace.directory,
    configPatches,
    app: options.forTests ? asTested({ ...app, manifest }, ui) : { ...app, manifest },
    others: [...slots.keys()].filter((local) => local !== ui).map(planPackage),
    macro,
    runtime,
    generated: [],
  };
}

/** Cargo refuses `[replace]` beside the `[patch]` that we need. A patch of the same version has the same effect. */
function withReplacements({ patches, replacements }: LocalProject): LocalProject["patches"] {
  const entries = Object.entries(replacements).map(([id, spec], at) => [
    `replaced-${at}`,
    { ...spec, package: packageOfSpec(id) },
  ]);
  return entries.length === 0 ? patches : { ...patches, "crates-io": Object.fromEntries(entries) };
}

/** Namesakes get a slot each, so that it is cargo that refuses them, if both are used. */
function slotsOf({ packages, host }: LocalProject): Map<LocalPackage, string> {
  const slots = new Map<LocalPackage, string>();
  for (const local of new Set(packages.values())) {
    const group = local.workspace.directory === host.workspace.directory ? MEMBERS : OUTSIDERS;
    const slot = `${group}/${`${local.name}-${local.version}`.replace(/[^\w.-]/g, "_")}`;
    slots.set(local, [...slots.values()].includes(slot) ? `${slot}~${slots.size}` : slot);
  }
  return slots;
}

function supportCrate(name: string, { macros }: PlanOptions, adapt: (manifest: Table) => Table) {
  const files = supportSources(macros, name);
  const { manifest } = readLocalPackage(diskSources(macros), join(macros, name));
  return generatedPackage(name, adapt(libraryOnly(omit(manifest, "lints"))), files);
}

/** Our runtime must be linked to the very engine that the app uses, wherever that comes from. */
function onUsersEngine(
  dependency: Dependency,
  project: LocalProject,
  slots: ReadonlyMap<LocalPackage, string>,
  options: PlanOptions,
): Table {
  const { packageName, spec } = dependency;
  if (!isEngineCrate(dependency)) return spec;
  const local = [...project.packages.values()].find(({ name }) => name === packageName);
  const source = local ? dependencyOnSlot(slots.get(local)!) : engineFromGit(project);
  const features = stringsIn(spec["features"]).concat(
    (packageName === ENGINE_PACKAGE && options.platformFeature) || [],
  );
  return { ...omit(spec, "version"), ...(source ?? { version: SUPPORTED_SERIES }), features };
}

function engineFromGit({ packages, patches, configPatches }: LocalProject): Table | undefined {
  const found = [
    ...[...packages.values()].flatMap(({ manifest }) => dependenciesOf(manifest)),
    ...Object.entries({ ...patches["crates-io"], ...configPatches["crates-io"] }).map(([key, spec]) =>
      dependencyOf(key, spec),
    ),
  ].find((dependency) => isEngineCrate(dependency) && "git" in dependency.spec);
  if (!found) return undefined;
  const { git, branch, tag, rev } = found.spec;
  return { git, branch, tag, rev };
}

/** The first resolver would turn on the Apple chassis in a web build, so a workspace that has it gets the second. */
function resolverOf(root: Table): string {
  const { resolver, edition } = tableAt(root, "package");
  const stated = asString(tableAt(root, "workspace")["resolver"] ?? resolver);
  if (stated !== undefined && stated !== "1") return stated;
  return edition === "2024" ? "3" : "2";
}

function libraryOnly(manifest: Table): Table {
  const about = omit(
    tableAt(manifest, "package"),
    "workspace",
    "resolver",
    "default-run",
    "metadata",
    "build",
  );
  const lib = tableAt(manifest, "lib");
  return {
    ...omit(manifest, "workspace", "patch", "replace", "profile", "bin", "example", "test", "bench"),
    package: about,
    // With no crate type, cargo builds an rlib alone: a dependency needs no cdylib of its own.
    lib: {
      ...omit(lib, "crate-type", "crate_type", "path"),
      ...(isProcMacro(manifest) && { "proc-macro": true }),
    },
  };
}

function chosenFeatures(
  { ui, packages }: LocalProject,
  { features, platformFeature, keepsHost = false }: PlanOptions,
): string[] {
  const declared = Object.keys(tableAt(ui.manifest, "features"));
  const dependencies = dependenciesOf(ui.manifest);
  const wanted = features.map((name) =>
    name.startsWith(`${ui.name}/`) ? name.slice(ui.name.length + 1) : name,
  );
  const exists = (name: string): boolean =>
    declared.includes(name) ||
    dependencies.some(({ key, spec }) => name.startsWith(`${key}/`) || (name === key && spec["optional"]));
  const unknown = wanted.find((name) => !exists(name) && name !== platformFeature);
  if (unknown !== undefined) {
    const choices = declared.length > 0 ? `; it has ${declared.join(", ")}` : "";
    throw new UsageError(`\`${ui.name}\` has no feature \`${unknown}\`${choices}`);
  }
  return wanted
    .concat(platformFeature ?? [])
    .filter((name) => exists(name) && name !== "default" && !isDropped(ui, name, { packages, keepsHost }));
}

function asApp(manifest: Table, ours: Table, chosen: readonly string[]): Table {
  const features = tableAt(manifest, "features");
  const defaults = [...new Set([...stringsIn(features["default"]), ...chosen])];
  return {
    ...manifest,
    lib: { ...tableAt(manifest, "lib"), "crate-type": ["cdylib"] },
    features: defaults.length > 0 ? { ...features, default: defaults } : features,
    dependencies: { ...tableAt(manifest, "dependencies"), ...ours },
  };
}

/** The app as an ordinary library, which its integration tests can link. */
function asTested(app: UsersPackage, { manifest: original }: LocalPackage): UsersPackage {
  const lib = omit(tableAt(app.manifest, "lib"), "crate-type");
  // Cargo runs no doc tests of a library that Rust cannot link.
  const isLinkable = crateTypesOf(original).some((type) => ["lib", "rlib", "proc-macro"].includes(type));
  const manifest = { ...app.manifest, lib: isLinkable ? lib : { ...lib, doctest: false } };
  return { ...app, manifest, isTested: true };
}
