import { isPaxPackage, isProcMacro, lockedVersions, type LocalProject } from "@paxc/cargo-model";
import type { SourceFile } from "@paxc/diagnostics";
import { ENGINE_PACKAGE, EXPECTED_ENGINE, isSupported } from "@paxc/pax";
import { runCargo } from "@paxc/toolchain";
import { join } from "@paxc/system/path";
import type { WorkspacePlan } from "../build-plan.ts";
import { cargoFailure } from "../cargo-failure.ts";
import { planWorkspace, type PlanOptions } from "../generate/plan-workspace.ts";
import { patchArguments, withUsersFolders, writeWorkspace } from "../generate/write-workspace.ts";
import { sharingRustcInfo } from "../rustc-info.ts";
import { askCargo, resolveUnits, type CargoContext, type WorkspaceAnswer } from "./ask-cargo.ts";
import { checkEngineVersion } from "./pax-version.ts";
import { seedLock, shareEngineVersions } from "./seed-lock.ts";
import { isEngineUnit } from "./unit-graph.ts";

export interface ResolveWorkspaceOptions extends Omit<PlanOptions, "engineVersion" | "isPlain"> {
  /** Where to write the workspace. The caller has it to itself. */
  readonly folder: string;
  /** The user's lock file. */
  readonly usersLock: string | undefined;
  /** The lock of this project's last resolution, if the user had none then. */
  readonly previousLock: string | undefined;
}

export interface Resolved extends WorkspaceAnswer {
  /** Where `workspace` was written for cargo to resolve it. */
  readonly folder: string;
  readonly workspace: WorkspacePlan;
}

/** Has cargo resolve the generated workspace. The user's own is never resolved, so its lock is never written. */
export async function resolveWorkspace(
  project: LocalProject,
  context: CargoContext,
  options: ResolveWorkspaceOptions,
): Promise<Resolved> {
  const { folder, usersLock, previousLock } = options;
  const seed = usersLock ?? seedLock(project, context.toolchain, previousLock);
  const manifests = [...project.packages.values(), project.host.workspace].map(({ file }) => file);

  async function attempt(engineVersion: string, isPlain: boolean, mayRetry = true): Promise<Resolved> {
    const workspace = planWorkspace(project, { ...options, engineVersion, isPlain });
    const answer = await resolvePlanned(workspace, { folder, seed, manifests }, context);
    const engines = answer.locked.filter(({ name }) => name === ENGINE_PACKAGE).map(({ version }) => version);
    for (const version of engines) checkEngineVersion(project, version);
    // A macro and all that it uses are compiled for the host, where the store's engine cannot stand in.
    if (isPlain && answer.graph.units.some(isEngineUnit) && !isProcMacro(project.ui.manifest))
      return attempt(engineVersion, false);
    // Our macro crate replaces the real one only if it has the engine's version.
    if (mayRetry && engines[0] !== undefined && engines[0] !== engineVersion)
      return attempt(engines[0], isPlain, false);
    return { ...answer, folder, workspace };
  }

  const seeded = lockedVersions(seed ?? "", ENGINE_PACKAGE).find(isSupported);
  const { ui } = project;
  const mayBePlain = options.forTests && (!isPaxPackage(ui) || isProcMacro(ui.manifest));
  const resolved = await attempt(seeded ?? EXPECTED_ENGINE, mayBePlain);
  if (seed === undefined) shareEngineVersions(resolved.lock, context.toolchain);
  return resolved;
}

interface Scratch {
  readonly folder: string;
  /** The lock to start from. */
  readonly seed: string | undefined;
  /** The user's own, in which a fault is placed. */
  readonly manifests: readonly SourceFile[];
}

export function resolvePlanned(
  workspace: WorkspacePlan,
  { folder, seed, manifests }: Scratch,
  context: CargoContext,
): Promise<WorkspaceAnswer> {
  writeWorkspace(folder, workspace, seed);
  const common = [`--manifest-path=${join(folder, "Cargo.toml")}`, ...patchArguments(folder, workspace)];
  return resolveUnits(folder, workspace.app.slot, context.triple, async (...args) => {
    const result = await askCargo([...args, ...common], {
      ...context,
      env: sharingRustcInfo(context.toolchain),
      onProgress: undefined,
      workspace: folder,
    });
    if (result.ok) return result.stdout;
    // A fault in a manifest is better told about the user's file than about our copy of it.
    if (/failed to (parse|load) manifest|-->.*Cargo\.toml/.test(result.cause)) await checkManifests(context);
    throw cargoFailure({ ...result, cause: withUsersFolders(result.cause, folder, workspace) }, manifests);
  });
}

/** Has cargo read the user's own manifests. This resolves nothing, so it writes and downloads nothing. */
async function checkManifests(context: CargoContext): Promise<void> {
  const result = await runCargo(context.toolchain, ["metadata", "--format-version=1", "--no-deps"], context);
  if (!result.ok) throw cargoFailure(result, []);
}
