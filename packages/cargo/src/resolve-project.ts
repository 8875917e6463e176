import { UsageError } from "@paxc/diagnostics";
import { cachePath, digestOf, digestOfFile, findToolchain, keyOf, readIfPresent } from "@paxc/toolchain";
import {
  readRecord,
  statIfPresent,
  toolchainFiles,
  WASM_TRIPLE,
  withLock,
  writeRecord,
} from "@paxc/toolchain";
import { mkdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import type { BuildPlan } from "./build-plan.ts";
import { cargoEnvironment } from "./cargo-config.ts";
import { diskSources } from "./disk-sources.ts";
import { cfgUnder, mergedProfile } from "./merge-profiles.ts";
import { relativeTo } from "./paths.ts";
import type { Project, ResolveOptions, Target } from "./project.ts";
import type { Resolution } from "./resolution.ts";
import { MACRO_CRATE, RUNTIME_CRATE, shippedMacros, supportSources } from "./support-crates.ts";

const PLATFORMS: Readonly<Record<Target, { triple: string; platformFeature: string }>> = {
  web: { triple: WASM_TRIPLE, platformFeature: "web" },
  macos: { triple: "aarch64-apple-darwin", platformFeature: "macos" },
  ios: { triple: "aarch64-apple-ios", platformFeature: "ios" },
  ipados: { triple: "aarch64-apple-ios", platformFeature: "ios" },
};

interface Cached {
  /** A key for each thing, other than the project's files, that the resolution was made under. */
  readonly conditions: Readonly<Record<string, string>>;
  readonly resolution: Resolution;
  /** The {@link BuildPlan}, as JSON. */
  readonly plan: string;
  readonly planDigest: string;
}

/** Finds the crates of the project in `folder`. While no manifest, lock or setting changes, this runs no process. */
export async function resolveProject(folder: string, options: ResolveOptions = {}): Promise<Project> {
  const { target = "web", profile = "debug", macros = shippedMacros() } = options;
  if (!statIfPresent(folder)?.isDirectory()) throw new UsageError(`there is no folder ${resolve(folder)}`);
  const directory = realpathSync(folder);
  const features = [...new Set(options.features)].sort();
  const { triple, platformFeature } = PLATFORMS[target];
  const toolchain = await findToolchain(directory, triple);

  const conditions = {
    paxc: keyOf(macros, compilerKey(macros)),
    "the toolchain": toolchain.id,
    "the environment": keyOf(cargoEnvironment()),
  };
  const entry = cachePath("resolutions", keyOf(directory, triple, features));
  const record = join(entry, "resolution");

  async function refresh(): Promise<Cached> {
    const previous = readRecord<Cached>(record);
    const reason = previous ? staleness(previous, conditions, directory) : "it has not been resolved before";
    if (reason === undefined) return previous!;
    options.onResolve?.(reason);
    const { resolveAfresh } = await import("./resolution.ts");
    mkdirSync(entry, { recursive: true });
    const { signal, onStatus } = options;
    const fresh = await resolveAfresh(
      { toolchain, triple, cwd: directory, signal, onStatus },
      {
        folder: join(realpathSync(entry), "workspace"),
        previousLock: previous && (JSON.parse(previous.plan) as BuildPlan).lock,
        macros,
        platformFeature,
        features,
      },
    );
    const plan = JSON.stringify(fresh.plan);
    writeRecord(record, { conditions, resolution: fresh.resolution, plan, planDigest: digestOf(plan) });
    // Through JSON, so that a fresh resolution is exactly what a cached one will be.
    return {
      conditions,
      resolution: JSON.parse(JSON.stringify(fresh.resolution)),
      plan,
      planDigest: digestOf(plan),
    };
  }

  const known = readRecord<Cached>(record);
  const { resolution, plan, planDigest } =
    known && staleness(known, conditions, directory) === undefined
      ? known
      : await withLock(join(entry, "lock"), "this project's dependencies", options, refresh);

  const { host, ui, root, crates, engineVersion, wasmBindgenVersion } = resolution;
  const cargoProfile = mergedProfile(profile, resolution.profiles);
  return {
    directory,
    target,
    triple,
    profile,
    host,
    ui,
    graph: { root, crates, cfg: cfgUnder(profile, cargoProfile, resolution) },
    sources: diskSources(directory, resolution.downloads),
    engineVersion,
    wasmBindgenVersion,
    toolchain,
    files: [...Object.keys(resolution.digests), ...toolchainFiles(directory)],
    buildKey: keyOf(planDigest, triple, profile, cargoProfile, conditions),
    cargoProfile,
    plan: () => JSON.parse(plan),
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

/** Why `cached` no longer holds, if it does not. */
function staleness(cached: Cached, conditions: Cached["conditions"], directory: string): string | undefined {
  const { digests, presence, downloads } = cached.resolution;
  const condition = Object.keys(conditions).find((name) => conditions[name] !== cached.conditions[name]);
  if (condition) return `${condition} changed`;
  const file =
    Object.keys(digests).find((path) => (digestOfFile(path) ?? null) !== digests[path]) ??
    Object.keys(presence).find((path) => (statIfPresent(path) !== undefined) !== presence[path]);
  if (file) return `${relativeTo(directory, file)} changed`;
  // Cargo cleans up sources that it has not used for a while.
  const lost = Object.keys(downloads).find((name) => !statIfPresent(downloads[name]!));
  return lost && `cargo no longer has ${lost}`;
}
