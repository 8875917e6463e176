import { mergeTables } from "@paxc/cargo-model";
import { keyOf, readRecord, writeRecord } from "@paxc/system";
import { requireTarget } from "@paxc/toolchain";
import type { ResolvedWorkspace, WorkspacePlan } from "../build-plan.ts";
import { provideEngine, type Engine } from "../engine-store/provide-engine.ts";
import type { Project } from "../project.ts";
import type { UnitGraph } from "../resolve/unit-graph.ts";
import type { CargoMessage } from "../wrapper/cargo-messages.ts";
import { ENGINE_FILES } from "../wrapper/plan.ts";
import { rolesForBuild } from "./assign-roles.ts";
import { runCargoIn, type CargoOutcome, type CargoRun, type Workbench } from "./cargo-run.ts";
import { filesNamedBy } from "./rustc-diagnostics.ts";

export interface BuildJob extends Omit<CargoRun, "packages" | "engine"> {
  /** The part of `env` that can change a library. The rest names this machine's tools and folders. */
  readonly keyedEnv?: Readonly<Record<string, string>> | undefined;
}

export function withProfiles(workspace: WorkspacePlan, { cargoProfiles }: Project): WorkspacePlan {
  return { ...workspace, manifest: mergeTables(workspace.manifest, { profile: cargoProfiles }) };
}

/**
 * Compiles the project against the store's engine. If its code turns out to pass a type between the two copies
 * of a duplicated crate, it is compiled again on an engine that shares that crate.
 */
export async function buildOnEngine(bench: Workbench, job: BuildJob): Promise<CargoOutcome> {
  const { project, folder, tool, context } = bench;
  requireTarget(project.toolchain, project.triple);
  if (!project.hasEngine)
    return runCargoIn(bench, { ...job, packages: rolesForBuild(job, folder.workspace, undefined) });
  // A release's bytes must not depend on what earlier builds found.
  const known = project.profile === "debug" ? readRecord<Unified>(folder.record("unified")) : undefined;
  let unified = known?.lock === keyOf(job.lock) ? known.crates : [];
  for (;;) {
    const engine = await provideEngine({
      ...{ context, tool, unified, workspace: job.workspace, graph: job.graph, lock: job.lock },
      config: project.plan().config,
      kind: project.engine,
      profile: project.cargoProfileName,
      optimisedByDefault: project.optimisedByDefault,
      isForLauncher: job.workspace.app.launcher !== undefined,
      description: `Pax ${project.engineVersion}, ${project.triple}, ${project.cargoProfileName === "test" ? "tests" : project.profile}`,
      env: job.env ?? {},
      keyedEnv: job.keyedEnv ?? {},
    });
    const outcome = await runCargoIn(bench, {
      ...job,
      engine,
      packages: rolesForBuild(job, folder.workspace, engine),
    });
    const crossed = engine ? cratesCrossedIn(outcome.messages, engine, job) : [];
    if (crossed.length === 0) return outcome;
    unified = [...unified, ...crossed];
    writeRecord(folder.record("unified"), { lock: keyOf(job.lock), crates: unified });
  }
}

interface Unified {
  readonly lock: string;
  readonly crates: readonly string[];
}

/** The duplicated crates whose copy in the engine an error points at, which the user's code cannot name. */
function cratesCrossedIn(
  messages: readonly CargoMessage[],
  { duplicated }: Engine,
  { graph }: ResolvedWorkspace,
): string[] {
  const errors = messages
    .filter((it) => it.reason === "compiler-message")
    .filter((it) => it.message.level === "error");
  const files = errors.flatMap(({ message }) => filesNamedBy(message));
  const isNamed = (key: string) => files.some((file) => file.startsWith(folderInEngine(key, graph)));
  // Copies that depend on each other are shared together, or not at all.
  return duplicated.some(isNamed) ? [...duplicated] : [];
}

function folderInEngine(key: string, { units }: UnitGraph): string {
  const { name, version } = units.find((unit) => unit.key === key)!;
  return `${ENGINE_FILES}/${name}-${version}/`;
}
