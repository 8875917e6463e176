import {
  conventionalFiles,
  readLocalPackage,
  readLocalProject,
  selectUiPackage,
  tableAt,
  type LocalPackage,
  type Table,
} from "@paxc/cargo-model";
import type { Crate, CrateId } from "@paxc/rust";
import { digestOfFile, statIfPresent } from "@paxc/system";
import { printCfg } from "@paxc/toolchain";
import { join } from "node:path";
import type { BuildPlan } from "./build-plan.ts";
import { readCargoConfig } from "./cargo-config.ts";
import { describeCrates } from "./describe-crates.ts";
import { diskSources, type Downloads } from "./disk-sources.ts";
import { checkRequirements, notAPaxProject } from "./pax-version.ts";
import type { HostPackage, ProjectPackage } from "./project.ts";
import { resolveWorkspace } from "./resolve-workspace.ts";
import type { CargoContext, ResolveWorkspaceOptions } from "./resolve-workspace.ts";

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
  readonly engineVersion: string;
  readonly wasmBindgenVersion: string | undefined;
  /** The digest of each file that was read, or null for one that was missing. */
  readonly digests: Readonly<Record<string, string | null>>;
  /** Files of which only the presence matters. */
  readonly presence: Readonly<Record<string, boolean>>;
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
  const project = readLocalProject(sources, host, ui, { cargoVersion });
  checkRequirements(project);

  const lockfile = config.lockfilePath ?? join(host.workspace.directory, "Cargo.lock");
  const usersLock = sources.read(sources.virtualPath(lockfile));
  const [resolved, cfg] = await Promise.all([
    resolveWorkspace(project, context, { ...options, usersLock }),
    printCfg(toolchain, triple, config.rustflags),
  ]);
  const wasmBindgen = resolved.built.find((built) => built.package.name === "wasm-bindgen");
  const { root, crates, downloads, specs } = describeCrates(resolved, directory, options.macros);
  const engine = Object.values(crates).find(({ packageName }) => packageName === "pax-engine");
  if (!engine) throw notAPaxProject(ui);

  const digests = new Map(sources.reads.files);
  // Cargo's configuration can patch in packages that we did not read.
  for (const crate of Object.values(crates)) {
    const manifest = join(sources.realPath(crate.directory), "Cargo.toml");
    const isLocal = !crate.checksum && !crate.isProcMacro;
    if (isLocal && !digests.has(manifest)) digests.set(manifest, digestOfFile(manifest));
  }
  const conventional = [...project.packages.values()].flatMap(conventionalFiles);
  const summary = ({ name, version, directory: real }: LocalPackage): ProjectPackage => ({
    name,
    version,
    directory: sources.virtualPath(real),
  });
  const metadata = tableAt(host.manifest, "package", "metadata");
  const resolution = {
    host: { ...summary(host), pax: tableAt(metadata, "pax"), paxc: tableAt(metadata, "paxc") },
    ui: summary(ui),
    root,
    crates,
    downloads,
    cfg,
    rustflags: config.rustflags,
    profiles: tableAt(host.workspace.file.table, "profile"),
    configuredProfiles: tableAt(config.settings, "profile"),
    engineVersion: engine.version,
    wasmBindgenVersion: wasmBindgen?.package.version,
    digests: Object.fromEntries([...digests].map(([path, digest]) => [path, digest ?? null])),
    presence: Object.fromEntries(conventional.map((path) => [path, statIfPresent(path) !== undefined])),
  };
  return { resolution, plan: { workspace: resolved.plan, lock: resolved.lock, config, specs } };
}
