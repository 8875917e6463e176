import { distinct, hasErrors, ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { withLock } from "@paxc/system";
import { requireRecent, requireTarget, type CargoOptions } from "@paxc/toolchain";
import { dirname, join } from "node:path";
import { ArtifactLedger } from "./artifact-ledger.ts";
import { BuildFolder } from "./build-folder.ts";
import type { WorkspacePlan } from "./build-plan.ts";
import { isApp, type Build } from "./build.ts";
import { cargoFailure } from "./cargo-failure.ts";
import { parseMessages, type Artifact, type CargoMessage } from "./cargo-messages.ts";
import { CARGO_PROFILE } from "./merge-profiles.ts";
import type { Project } from "./project.ts";
import { askCargo } from "./resolve-workspace.ts";
import { fromRustc } from "./rustc-diagnostics.ts";
import { SourceHistory } from "./source-history.ts";
import { linkedPackages, withUsersPaths, writeWorkspace } from "./write-workspace.ts";

export interface CargoJob {
  readonly workspace: WorkspacePlan;
  readonly command: readonly string[];
  /** Without them, the app's root starts nothing. */
  readonly bindings?: string;
  readonly linking?: Linking | undefined;
  /** In place of the project's resolved lock file. */
  readonly lock?: string | undefined;
  readonly env?: Readonly<Record<string, string>>;
}

/** How a platform links. `folder` is its own, for as long as the build lasts. */
export interface Linking {
  /** For the app's rustc alone. */
  readonly flags: readonly string[];
  /** Gives cargo's variables. */
  prepare(folder: string): Readonly<Record<string, string>>;
  /** Throws if what was linked could not be loaded. */
  check(folder: string): void;
}

export interface CargoOutcome {
  readonly messages: readonly CargoMessage[];
  readonly artifacts: readonly Artifact[];
  /** Gives rustc's warnings, or throws a ProjectError if the build failed. */
  check(): Diagnostic[];
}

/** Runs cargo in the machine's build folder, which is still held while `take` takes what was built. */
export async function withCargo<Result>(
  project: Project,
  { workspace: planned, command, bindings, linking, ...job }: CargoJob,
  options: CargoOptions & { readonly color?: boolean },
  take: (build: Build, outcome: CargoOutcome) => Result,
): Promise<Result> {
  const { toolchain, triple, directory: cwd } = project;
  requireRecent(toolchain);
  requireTarget(toolchain, triple);
  const profile = CARGO_PROFILE[project.profile];
  const workspace = {
    ...planned,
    manifest: { profile: { [profile]: project.cargoProfile }, ...planned.manifest },
  };
  const [plan, folder] = [project.plan(), new BuildFolder(project)];

  return withLock(folder.lock, "the engine's build folder", options, async () => {
    const ledger = new ArtifactLedger(folder.ledger);
    ledger.removeDamaged();
    const history = new SourceHistory(
      folder.history + (workspace.app.launcher ? "-launcher" : ""),
      linkedPackages(workspace),
    );
    const build = { project, folder, workspace, history };
    writeWorkspace(folder.workspace, workspace, job.lock ?? plan.lock, history.linkNameOf);
    const env = {
      ...folder.prepare(project, { ...plan, workspace }, bindings),
      ...linking?.prepare(folder.linker),
      ...job.env,
    };

    const args = [
      ...command,
      `--manifest-path=${join(folder.workspace, workspace.app.slot, "Cargo.toml")}`,
      `--target=${triple}`,
      `--profile=${profile}`,
      `--message-format=${options.color ? "json-diagnostic-rendered-ansi" : "json"}`,
      ...(linking ? ["--", ...linking.flags] : []),
    ];
    const { signal, jobs, onProgress, onStatus } = options;
    const context = { toolchain, cwd, env, signal, jobs, onProgress, onStatus };
    const result = await askCargo(args, context);
    const messages = parseMessages(result.stdout);
    const artifacts = messages.filter((message) => message.reason === "compiler-artifact");
    ledger.add(artifacts.filter((artifact) => !isApp(build, artifact) && !artifact.executable));
    const check = () => {
      const diagnostics = collectDiagnostics(build, messages);
      if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
      if (!result.ok) throw cargoFailure({ ...result, cause: translate(build, result.cause) }, []);
      linking?.check(folder.linker);
      return diagnostics;
    };
    return take(build, { messages, artifacts, check });
  });
}

function translate({ folder, workspace, history }: Build, text: string): string {
  return withUsersPaths(text, folder.workspace, workspace, history.linkNameOf);
}

function collectDiagnostics(build: Build, messages: readonly CargoMessage[]): Diagnostic[] {
  const { graph } = build.project;
  const usersFolders = linkedPackages(build.workspace).map(({ slot }) => join(build.folder.workspace, slot));
  const diagnostics = messages
    .filter((message) => message.reason === "compiler-message")
    .flatMap(({ message, manifest_path }) => {
      const isUsers = usersFolders.includes(dirname(manifest_path));
      const fallbackFile = graph.crates[graph.root]!.entry;
      return (
        fromRustc(message, { isUsers, fallbackFile, withUsersPaths: (text) => translate(build, text) }) ?? []
      );
    });
  // A crate that build scripts use too is compiled twice, and says everything twice.
  return distinct(diagnostics);
}
