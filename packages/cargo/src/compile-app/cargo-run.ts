import { tableAt } from "@paxc/cargo-model";
import { distinct, hasErrors, ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { digestOf, keyOf, readRecord, remove, withLock, writeIfChanged, writeRecord } from "@paxc/system";
import { requireRecent, type CargoProgress } from "@paxc/toolchain";
import { dirname, join } from "@paxc/system/path";
import { usersPackages, type ResolvedWorkspace, type WorkspacePlan } from "../build-plan.ts";
import type { CargoOptions, CompileInputs } from "../build-types.ts";
import { cargoFailure } from "../cargo-failure.ts";
import type { Engine } from "../engine-store/provide-engine.ts";
import { keepLock, patchArguments, withUsersFolders, writeWorkspace } from "../generate/write-workspace.ts";
import type { Project } from "../project.ts";
import type { CargoContext } from "../resolve/ask-cargo.ts";
import type { Artifact, CargoMessage, CompilerMessage } from "../wrapper/cargo-messages.ts";
import { isLeftOut, type PlannedPackage } from "../wrapper/plan.ts";
import { recordedInputs } from "../wrapper/recorded-inputs.ts";
import { runWrapped, targetIn, type WrappedRun } from "../wrapper/run-wrapped.ts";
import { provideWrapper, type WrapperTool } from "../wrapper/wrapper-tool.ts";
import { ArtifactLedger } from "./artifact-ledger.ts";
import { BuildFolder, type Product } from "./build-folder.ts";
import { collectInputs, currentRecords, noteInputs } from "./collect-inputs.ts";
import { Placeholders } from "./placeholders.ts";
import { replayOf } from "./replay-of.ts";
import { isForTarget } from "./replay.ts";
import { fromRustc, usersPathsOf } from "./rustc-diagnostics.ts";
import { SourceHistory } from "./source-history.ts";
import { stampsFor } from "./stamps.ts";

/** A project's build folder, for as long as it is held. */
export interface Workbench {
  readonly project: Project;
  readonly folder: BuildFolder;
  readonly tool: WrapperTool;
  readonly context: CargoContext & CargoOptions;
}

export interface CargoRun extends ResolvedWorkspace {
  readonly command: readonly string[];
  readonly passedOn?: readonly string[] | undefined;
  readonly packages: readonly PlannedPackage[];
  readonly engine?: Engine | undefined;
  /** Without them, the app's root starts nothing. */
  readonly bindings?: string | undefined;
  readonly env?: Readonly<Record<string, string>> | undefined;
  readonly cargoEnv?: Readonly<Record<string, string>> | undefined;
  readonly linter?: Linter | undefined;
  /** Lets the last calls of rustc be repeated without cargo, where that comes to the same. */
  readonly mayReplay?: boolean | undefined;
  /** For rustc, on each of the user's libraries. */
  readonly ownFlags?: readonly string[] | undefined;
}

/** It takes the place of rustc for the workspace's members. */
export interface Linter {
  readonly program: string;
  /** Changes with the settings that it reads, where cargo would not notice. */
  readonly key: string;
  /** Whether a finding is no fault of the linted crate's. */
  excuses(finding: CompilerMessage): boolean;
}

export interface CargoOutcome {
  readonly messages: readonly CargoMessage[];
  /** The app's own. */
  readonly artifacts: readonly Artifact[];
  /** The target's libraries of all the user's packages. */
  readonly ownArtifacts: readonly Artifact[];
  readonly engine: Engine | undefined;
  readonly inputs: CompileInputs;
  readonly compiled: readonly string[];
  readonly skippedCargo: boolean;
  /** Gives rustc's warnings, or throws if the build failed of anything but an error that the linter excuses. */
  check(): Diagnostic[];
}

/** Holds the project's own build folder while `work` runs. No other project ever waits for it. */
export async function withBuildFolder<Result>(
  project: Project,
  product: Product,
  options: CargoOptions,
  work: (bench: Workbench) => Promise<Result>,
): Promise<Result> {
  const { toolchain, triple, directory } = project;
  requireRecent(toolchain);
  const { signal, jobs, color, onProgress, onStatus, onWait, onNotice } = options;
  const watching = { signal, jobs, color, onProgress, onStatus, onWait, onNotice };
  const tool = await provideWrapper(toolchain, project.plan().config, {
    ...watching,
    onWarning: onNotice,
    directory,
  });
  const folder = new BuildFolder(project, product);
  return withLock(folder.lock, "this project's build folder", options, () => {
    folder.open(tool.id);
    return work({ project, folder, tool, context: { ...watching, toolchain, triple, cwd: directory } });
  });
}

export async function runCargoIn(bench: Workbench, run: CargoRun): Promise<CargoOutcome> {
  const { project, folder, tool, context } = bench;
  const { workspace, engine, bindings, linter } = run;
  const config = { ...project.plan().config, ...(linter && { rustcWorkspaceWrapper: linter.program }) };
  const ledger = new ArtifactLedger(folder.record("ledger"));
  const wasDamaged = ledger.removeDamaged();
  const history = new SourceHistory(folder.record("history"));
  writeWorkspace(folder.workspace, workspace, run.lock);
  if (bindings !== undefined) writeIfChanged(folder.bindings, bindings);

  const appFolder = join(folder.workspace, workspace.app.slot);
  const packages = run.packages.map((planned) => ({
    ...planned,
    ...(planned.package === appFolder && bindings !== undefined && { bindings: folder.bindings }),
    ...(planned.home !== undefined && run.ownFlags && { targetFlag: run.ownFlags }),
  }));
  const wrapped: WrappedRun = {
    ...{ tool, config, packages, folder: folder.path, env: run.env, cargoEnv: run.cargoEnv },
    command: [...run.command, ...patchArguments(folder.workspace, workspace)],
    passedOn: run.passedOn,
    slot: workspace.app.slot,
    profile: project.cargoProfileName,
    color: context.color,
    stamps: stampsOf(folder, packages, run, history),
    settings: {
      ...{ root: workspace.root, engine: engine?.folder, engineId: engine?.id, linkPath: engine?.linkPaths },
      printsCommands: run.mayReplay,
      // A downloaded crate's macros may read these and tell nobody.
      salt: Object.keys(config.env).length > 0 ? [keyOf(tableAt(config.settings, "env"), config.env)] : [],
    },
  };
  const replay = run.mayReplay ? replayOf(wrapped, run, bench) : undefined;
  const replayed = wasDamaged
    ? undefined
    : await replay?.run(tool.path, recordedInputs(folder.path), context);
  const placeholders =
    engine && !replayed ? new Placeholders(linter ? `${engine.id}-lint` : engine.id, tool) : undefined;
  placeholders?.seed(targetIn(folder.path));
  // Cargo may leave any of the outputs changed.
  if (!replayed) remove(folder.record("replay"));
  const onProgress = context.onProgress && withoutLeftOut(context.onProgress, run);
  const outcome = replayed ?? (await runWrapped(wrapped, { ...context, onProgress }));
  const { result, messages, compiled } = outcome;

  const artifacts = messages.filter((message) => message.reason === "compiler-artifact");
  const isApps = ({ manifest_path, target }: Artifact) =>
    dirname(manifest_path) === appFolder && !target.kind.includes("custom-build");
  ledger.add(artifacts);
  if (result.ok) placeholders?.keep(targetIn(folder.path), packages, messages);
  const records = currentRecords(recordedInputs(folder.path), packages);
  noteInputs(history, records);
  if (replayed) replay!.keep(records);
  else replay?.learn(outcome, records);
  if (messages.length > 0 && !replayed) keepLock(folder.workspace);
  const isOwn = (it: Artifact) =>
    isForTarget(it, project.triple) &&
    packages.some((planned) => planned.home !== undefined && planned.package === dirname(it.manifest_path));
  return {
    messages,
    compiled: [...(engine?.compiled ?? []), ...compiled],
    artifacts: artifacts.filter(isApps),
    ownArtifacts: artifacts.filter(isOwn),
    engine,
    skippedCargo: replayed !== undefined,
    inputs: collectInputs(records, workspace, Object.keys(engine?.variables ?? {})),
    check() {
      const findings = messages.filter((message) => message.reason === "compiler-message");
      const excused = findings.filter((finding) => linter?.excuses(finding));
      const diagnostics = collectDiagnostics(
        bench,
        workspace,
        findings.filter((it) => !excused.includes(it)),
      );
      if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
      if (result.ok || excused.some(({ message }) => message.level === "error")) return diagnostics;
      throw cargoFailure(
        { ...result, cause: withUsersFolders(result.cause, folder.workspace, workspace) },
        [],
      );
    },
  };
}

function stampsOf(
  folder: BuildFolder,
  packages: readonly PlannedPackage[],
  run: CargoRun,
  history: SourceHistory,
) {
  const stamps = stampsFor(packages, {
    history,
    records: recordedInputs(folder.path),
    engineId: run.engine?.id,
    root: run.workspace.root,
    linter: run.linter?.key,
    bindings: run.bindings && digestOf(run.bindings),
    scripted: usersPackages(run.workspace).flatMap(({ buildScript, directory }) =>
      buildScript ? directory : [],
    ),
  });
  // With the last build's stamps, cargo does not ask for a deferred unit unless it has really changed.
  if (packages.some(({ target }) => target === "defer"))
    return { ...readRecord<Record<string, string>>(folder.record("stamps")), ...stamps };
  writeRecord(folder.record("stamps"), stamps);
  return stamps;
}

/** Cargo also names the units that it is merely given empty outputs for. */
function withoutLeftOut(
  onProgress: (progress: CargoProgress) => void,
  { graph, packages, workspace }: CargoRun,
) {
  const idle = packages.filter(isLeftOut).map((planned) => planned.package);
  const idleNames = new Set(
    [
      ...graph.units.filter(({ key }) =>
        idle.some((path) => path.endsWith(graph.packages[key]?.directory ?? "\0")),
      ),
      ...workspace.generated
        .filter(({ isInEngine }) => isInEngine)
        .map(({ manifest }) => tableAt(manifest, "package")),
    ].map(({ name }) => name),
  );
  return (progress: CargoProgress) =>
    onProgress({ ...progress, active: progress.active.filter((name) => !idleNames.has(name)) });
}

function collectDiagnostics(
  { project, folder }: Workbench,
  workspace: WorkspacePlan,
  messages: readonly CompilerMessage[],
) {
  const { graph, directory } = project;
  const usersFolders = usersPackages(workspace).flatMap((it) => [
    join(folder.workspace, it.slot),
    it.directory,
  ]);
  const usersPath = usersPathsOf(workspace, directory);
  const fallbackFile = graph.crates[graph.root]!.entry;
  const diagnostics = messages.flatMap(({ message, manifest_path }) => {
    const isUsers = usersFolders.includes(dirname(manifest_path));
    return fromRustc(message, { isUsers, fallbackFile, usersPath }) ?? [];
  });
  // A crate that build scripts use too is compiled twice, and says everything twice.
  return distinct(diagnostics);
}
