import { UsageError } from "@paxc/diagnostics";
import { digestOfFile, keyOf, isFolder, readIfPresent, realPathOf, remove, withLock } from "@paxc/system";
import { findToolchain, toolchainFiles } from "@paxc/toolchain";
import { join, resolve } from "@paxc/system/path";
import type { BuildPlan } from "../build-plan.ts";
import { cargoEnvironment } from "./cargo-config.ts";
import { diskSources } from "../disk-sources.ts";
import {
  CARGO_PROFILE,
  cfgUnder,
  effectiveProfile,
  mergedProfile,
  optimisedByDefault,
} from "../generate/merge-profiles.ts";
import { PLATFORMS } from "../platforms.ts";
import type { Project, ResolveOptions } from "../project.ts";
import { ResolutionCache, type CachedResolution } from "./resolution-cache.ts";
import { MACRO_CRATE, RUNTIME_CRATE, shippedCrates, supportSources } from "../support-crates.ts";

/** Finds the crates of the project in `folder`. While no manifest, lock or setting changes, this runs no process. */
export async function resolveProject(folder: string, options: ResolveOptions = {}): Promise<Project> {
  const { target = "web", profile = "debug", macros = shippedCrates(), forTests = false } = options;
  if (!isFolder(folder)) throw new UsageError(`there is no folder ${resolve(folder)}`);
  const directory = realPathOf(folder);
  const features = [...new Set(options.features)].sort();
  const wanted = options.triple ?? PLATFORMS[target].triple;
  const toolchain = await findToolchain(directory, wanted);
  const triple = forTests ? toolchain.host : wanted;
  const platformFeature = forTests ? undefined : PLATFORMS[target].feature;

  const conditions = {
    paxc: keyOf(macros, compilerKey(macros)),
    "the toolchain": toolchain.id,
    "the environment": keyOf(cargoEnvironment()),
  };
  const cache = new ResolutionCache(directory, [triple, platformFeature, features, forTests], conditions);

  async function refresh(): Promise<CachedResolution> {
    // Whoever held the lock may have done the work.
    const previous = cache.read();
    const reason = previous ? cache.staleness(previous) : "it has not been resolved before";
    if (reason === undefined) return previous!;
    options.onResolve?.(reason);
    const { resolveAfresh } = await import("./resolution.ts");
    const { signal, onStatus } = options;
    const workspace = join(realPathOf(cache.folder), "workspace");
    // Whoever deletes their lock file wants new versions.
    const hadNoLock = previous?.resolution.digests[previous.resolution.lockfile] === null;
    const previousLock = hadNoLock ? cache.findPlan(previous)?.lock : undefined;
    const { resolution, plan } = await resolveAfresh(
      { toolchain, triple, cwd: directory, signal, onStatus },
      { folder: workspace, previousLock, macros, platformFeature, features, forTests },
    ).finally(() => remove(workspace));
    return cache.write(resolution, plan);
  }

  const known = cache.read();
  const cached =
    known && cache.staleness(known) === undefined
      ? known
      : await withLock(join(cache.folder, "lock"), "this project's dependencies", options, refresh);

  const { resolution } = cached;
  const { host, ui, root, crates, hasEngine, engineVersion, wasmBindgenVersion } = resolution;
  const cargoProfile = mergedProfile(forTests ? "test" : profile, resolution, target);
  const effective = effectiveProfile(profile, cargoProfile, resolution);
  const cargoProfiles = {
    [CARGO_PROFILE[profile]]: cargoProfile,
    ...(forTests && { test: resolution.profiles["test"] }),
  };
  const engine = options.engine ?? (host.paxc["engine"] === "stock" ? "stock" : "tuned");
  let plan: BuildPlan | undefined;
  return {
    directory,
    target,
    triple,
    profile,
    features,
    host,
    ui,
    graph: { root, crates, cfg: cfgUnder(profile, effective, resolution) },
    sources: diskSources(directory, resolution.downloads),
    hasEngine,
    engine,
    engineVersion,
    wasmBindgenVersion,
    toolchain,
    files: [...Object.keys(resolution.digests), ...toolchainFiles(directory)],
    buildKey: keyOf(cached.planKey, triple, profile, engine, cargoProfiles, conditions),
    cargoProfileName: forTests ? "test" : CARGO_PROFILE[profile],
    cargoProfiles,
    effectiveProfile: effective,
    optimisedByDefault: profile === "debug" && !forTests ? optimisedByDefault(resolution, target) : [],
    lockfile: resolution.lockfile,
    hasBuildScripts: resolution.hasBuildScripts,
    plan: () => (plan ??= cache.plan(cached)),
  };
}

/** A bundle has a fingerprint that covers our crates. Run from source, only the crates themselves can tell. */
function compilerKey(macros: string): unknown {
  const crate = (name: string): unknown => [
    digestOfFile(join(macros, name, "Cargo.toml")),
    supportSources(macros, name),
  ];
  return readIfPresent(join(macros, "../fingerprint"))?.toString() ?? [MACRO_CRATE, RUNTIME_CRATE].map(crate);
}
