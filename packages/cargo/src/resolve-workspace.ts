import { lockedVersions, type LocalProject } from "@paxc/cargo-model";
import { EXPECTED_ENGINE, isSupported } from "@paxc/pax";
import { cachePath, readRecord, writeRecord } from "@paxc/system";
import { runCargo } from "@paxc/toolchain";
import type { CargoOptions, CargoResult, Toolchain } from "@paxc/toolchain";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cargoFailure } from "./cargo-failure.ts";
import { builtPackages, TREE_ARGUMENTS, type Metadata } from "./cargo-metadata.ts";
import type { Resolved } from "./describe-crates.ts";
import { checkEngineVersion } from "./pax-version.ts";
import { planWorkspace, type PlanOptions } from "./plan-workspace.ts";
import { withUsersPaths, writeWorkspace } from "./write-workspace.ts";

export interface CargoContext extends CargoOptions {
  readonly toolchain: Toolchain;
  readonly triple: string;
  /** The project's folder, from which cargo finds its configuration. */
  readonly cwd: string;
}

export interface ResolveWorkspaceOptions extends Omit<PlanOptions, "engineVersion"> {
  /** Where to write the workspace. The caller has it to itself. */
  readonly folder: string;
  /** The user's lock file. */
  readonly usersLock: string | undefined;
  /** The lock of this project's last resolution. */
  readonly previousLock: string | undefined;
}

const linkName = (): string => "sources";

/** Has cargo resolve the generated workspace. The user's own is never resolved, so its lock is never written. */
export async function resolveWorkspace(
  project: LocalProject,
  context: CargoContext,
  options: ResolveWorkspaceOptions,
): Promise<Resolved> {
  const { folder, usersLock, previousLock } = options;
  // Projects with no lock all start from one, or each new release of any dependency would rebuild the engine.
  const sharedSeed = cachePath("toolchains", `seed-${context.toolchain.version}`);
  const seed = usersLock ?? previousLock ?? readRecord<string>(sharedSeed);

  async function attempt(engineVersion: string, mayRetry: boolean): Promise<Resolved> {
    const plan = planWorkspace(project, { ...options, engineVersion });
    writeWorkspace(folder, plan, seed, linkName);
    async function ask(...args: string[]): Promise<string> {
      const result = await askCargo([...args, "--manifest-path", join(folder, "Cargo.toml")], context);
      if (result.ok) return result.stdout;
      // A fault in a manifest is better told about the user's file than about our copy of it.
      if (/failed to (parse|load) manifest|-->.*Cargo\.toml/.test(result.cause))
        await checkManifests(context);
      const cause = withUsersPaths(result.cause, folder, plan, linkName).replaceAll(
        folder,
        () => project.host.workspace.directory,
      );
      const manifests = [...project.packages.values(), project.host.workspace].map(({ file }) => file);
      throw cargoFailure({ ...result, cause }, manifests);
    }

    const metadata: Metadata = JSON.parse(
      await ask("metadata", "--format-version=1", "--filter-platform", context.triple),
    );
    const lock = readFileSync(join(folder, "Cargo.lock"), "utf8");
    const engines = lockedVersions(lock, "pax-engine");
    for (const version of engines) checkEngineVersion(project, version);
    // Our macro crate replaces the real one only if it has the engine's version.
    if (mayRetry && engines[0] !== undefined && engines[0] !== engineVersion)
      return attempt(engines[0], false);

    const tree = await ask("tree", "--locked", "--target", context.triple, ...TREE_ARGUMENTS);
    const appManifest = join(folder, plan.app.slot, "Cargo.toml");
    const app = metadata.packages.find(({ manifest_path }) => manifest_path === appManifest)!;
    return { folder, plan, lock, built: builtPackages(metadata, tree, app) };
  }

  const seeded = lockedVersions(seed ?? "", "pax-engine").find(isSupported);
  const resolved = await attempt(seeded ?? EXPECTED_ENGINE, true);
  const isPublishedEngine = /^name = "pax-engine"\n.*\nsource = "registry/m.test(resolved.lock);
  if (seed === undefined && isPublishedEngine) writeRecord(sharedSeed, resolved.lock);
  return resolved;
}

/** Has cargo read the user's own manifests. This resolves nothing, so it writes and downloads nothing. */
async function checkManifests(context: CargoContext): Promise<void> {
  const result = await runCargo(context.toolchain, ["metadata", "--format-version=1", "--no-deps"], context);
  if (!result.ok) throw cargoFailure(result, []);
}

/** Without a network, what cargo has already downloaded may do. If not, the network is the cause to report. */
export async function askCargo(
  args: readonly string[],
  context: Omit<CargoContext, "triple">,
): Promise<CargoResult> {
  const online = await runCargo(context.toolchain, args, context);
  if (!online.isNetworkFailure) return online;
  const offline = await runCargo(context.toolchain, ["--offline", ...args], context);
  return offline.ok ? offline : online;
}
