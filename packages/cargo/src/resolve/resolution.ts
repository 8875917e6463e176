import {
  conventionalFiles,
  reachablePackages,
  readLocalPackage,
  readLocalProject,
  selectUiPackage,
  tableAt,
  type LocalPackage,
  type Table,
} from "@paxc/cargo-model";
import { ENGINE_PACKAGE, EXPECTED_ENGINE } from "@paxc/pax";
import type { Crate, CrateId } from "@paxc/rust";
import { statIfPresent } from "@paxc/system";
import { printCfg } from "@paxc/toolchain";
import { join } from "@paxc/system/path";
import type { BuildPlan } from "../build-plan.ts";
import { readCargoConfig } from "./cargo-config.ts";
import { describeCrates } from "./describe-crates.ts";
import { diskSources, type Downloads } from "../disk-sources.ts";
import { explainOldFeatures } from "./old-manifest.ts";
import { checkRequirements, notAPaxProject } from "./pax-version.ts";
import type { HostPackage, ProjectPackage } from "../project.ts";
import type { CargoContext } from "./ask-cargo.ts";
import { resolveWorkspace, type ResolveWorkspaceOptions } from "./resolve-workspace.ts";
import { isEngineUnit } from "./unit-graph.ts";

/** All that cargo and the manifests say about a project on one target, as plain data. */
export interface Resolution {
  readonly host: HostPackage;
  readonly ui: ProjectPackage;
  readonly root: CrateId;
  readonly crates: Readonly<Record<CrateId, Crate>>;
  readonly downloads: Downloads;
  /** For rustc's default profile. */
  readonly cfg: readonly string[];
  readonly rustflags: readonly string[];
  /** The root manifest's `[profile]`. */
  readonly profiles: Table;
  /** The `[profile]` of cargo's configuration, which cargo applies over the manifest's. */
  readonly configuredProfiles: Table;
  readonly hasEngine: boolean;
  readonly engineVersion: string;
  readonly wasmBindgenVersion: string | undefined;
  readonly lockfile: string;
  readonly hasBuildScripts: boolean;
  /** The digest of each file that was read, or null for one that was missing. */
  readonly digests: Readonly<Record<string, string | null>>;
  /** Files of which only the presence matters. */
  readonly presence: Readonly<Record<string, boolean>>;
  /** The real folder of each package that is named through a symbolic link. */
  readonly links: Readonly<Record<string, string>>;
}

export async function resolveAfresh(
  context: CargoContext,
  options: Omit<ResolveWorkspaceOptions, "usersLock">,
): Promise<{ resolution: Resolution; plan: BuildPlan }> {
  const { cwd: directory, toolchain, triple } = context;
  const cargoVersion = toolchain.version;
  const sources = diskSources(directory);
  const host = readLocalPackage(sources, directory, { ...options, cargoVersion });
  const config = await readCargoConfig(directory, sources, toolchain, triple);
  const ui =
    options.forTests && host.entry
      ? host
      : selectUiPackage(sources, host, { cargoVersion, searchFiles: diskSources(directory) });
  // Only an app needs a library.
  const project = (options.forTests ? reachablePackages : readLocalProject)(sources, host, ui, {
    cargoVersion,
    config,
  });
  checkRequirements(project);

  const lockfile = config.lockfilePath ?? join(host.workspace.directory, "Cargo.lock");
  const usersLock = sources.read(sources.virtualPath(lockfile));
  const [resolved, cfg] = await Promise.all([
    resolveWorkspace(
      project,
      { ...context, mayPrompt: config.gitFetchWithCli },
      { ...options, usersLock },
    ).catch((error: unknown) => explainOldFeatures(error, project)),
    printCfg(toolchain, triple, config.rustflags),
  ]);
  const wasmBindgen = resolved.graph.units.find(
    ({ name, side }) => name === "wasm-bindgen" && side === "target",
  );
  const { root, crates, downloads, specs } = describeCrates(resolved, directory, options.macros);
  const engine = Object.values(crates).find(({ packageName }) => packageName === ENGINE_PACKAGE);
  if (!engine && !options.forTests) throw notAPaxProject(ui);

  const conventional = [...project.packages.values()].flatMap(conventionalFiles);
  const summary = ({ name, version, directory: real }: LocalPackage): ProjectPackage => ({
    name,
    version,
    directory: sources.virtualPath(real),
  });
  const metadata = tableAt(host.manifest, "package", "metadata");
  const [pax, paxc] = [tableAt(metadata, "pax"), tableAt(metadata, "paxc")];
  const wasmPack = tableAt(metadata, "wasm-pack", "profile", "dev", "wasm-bindgen");
  const keepsDebugInfo = paxc["debug-info"] ?? wasmPack["dwarf-debug-info"];
  const resolution = {
    host: { ...summary(host), pax, paxc, ...(keepsDebugInfo === true && { keepsDebugInfo }) },
    ui: summary(ui),
    root,
    crates,
    downloads,
    cfg,
    rustflags: config.rustflags,
    profiles: tableAt(host.workspace.file.table, "profile"),
    configuredProfiles: tableAt(config.settings, "profile"),
    hasEngine: resolved.graph.units.some(isEngineUnit),
    engineVersion: engine?.version ?? EXPECTED_ENGINE,
    wasmBindgenVersion: wasmBindgen?.version,
    lockfile,
    hasBuildScripts: [...project.packages.values()].some(({ buildScript }) => buildScript !== undefined),
    digests: Object.fromEntries([...sources.reads.files].map(([path, digest]) => [path, digest ?? null])),
    presence: Object.fromEntries(conventional.map((path) => [path, statIfPresent(path) !== undefined])),
    links: Object.fromEntries(sources.reads.links),
  };
  const { workspace, lock, graph } = resolved;
  return { resolution, plan: { workspace, lock, graph, config, specs } };
}
