import { hasErrors, ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { requireRecent, requireTarget, withLock, writeFileAtomic } from "@paxc/toolchain";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { addBindings } from "./add-bindings.ts";
import { addReload, LINK_RELOAD } from "./add-reload.ts";
import { ArtifactLedger } from "./artifact-ledger.ts";
import { BuildFolder } from "./build-folder.ts";
import type { Compiled, CompileOptions } from "./build-types.ts";
import { isApp, type Build } from "./build.ts";
import { cargoFailure } from "./cargo-failure.ts";
import { parseMessages, type CargoMessage } from "./cargo-messages.ts";
import { collectInputs } from "./collect-inputs.ts";
import { CARGO_PROFILE } from "./merge-profiles.ts";
import type { Project } from "./project.ts";
import { askCargo } from "./resolve-workspace.ts";
import { fromRustc } from "./rustc-diagnostics.ts";
import { SourceHistory } from "./source-history.ts";
import { mergeTables, type Table } from "./toml.ts";
import { linkedPackages, withUsersPaths, writeWorkspace } from "./write-workspace.ts";

/** Compiles and links the app with its bindings. Throws a ProjectError with rustc's diagnostics if it cannot. */
export async function compileApp(project: Project, options: CompileOptions): Promise<Compiled> {
  requireRecent(project.toolchain);
  requireTarget(project.toolchain, project.triple);
  const plan = project.plan();
  const bound = addBindings(plan, project, options.bindings);
  const profiled = { ...bound, manifest: { ...bound.manifest, profile: profileTable(project, options) } };
  const workspace = options.swappable ? addReload(profiled) : profiled;
  const folder = new BuildFolder(project);

  return withLock(folder.lock, "the engine's build folder", options, async () => {
    const ledger = new ArtifactLedger(folder.ledger);
    ledger.removeDamaged();
    const history = new SourceHistory(folder.history, linkedPackages(workspace));
    const build = { project, folder, workspace, history };
    writeWorkspace(folder.workspace, workspace, plan.lock, history.linkNameOf);
    const env = folder.prepare(project, plan, options.bindings.app + (options.swappable ? LINK_RELOAD : ""));

    const { toolchain, directory: cwd } = project;
    const { signal, jobs, onProgress, onStatus } = options;
    const context = { toolchain, cwd, env, signal, jobs, onProgress, onStatus };
    const result = await askCargo(cargoArguments(build, options), context);
    const messages = parseMessages(result.stdout);
    const artifacts = messages.filter((message) => message.reason === "compiler-artifact");
    ledger.add(artifacts.filter((artifact) => !isApp(build, artifact)));
    const inputs = collectInputs(build, messages);
    const diagnostics = collectDiagnostics(build, messages);
    if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
    if (!result.ok) throw cargoFailure({ ...result, cause: translate(build, result.cause) }, []);

    const library = artifacts.find((artifact) => isApp(build, artifact))!.filenames[0]!;
    writeFileAtomic(options.output, readFileSync(library));
    folder.tidy(library);
    const rebuilt = artifacts.filter(({ fresh, target }) => !fresh && !target.kind.includes("custom-build"));
    return { inputs, warnings: diagnostics, rebuilt: rebuilt.map(({ target }) => target.name) };
  });
}

function profileTable({ profile, cargoProfile, target, ui }: Project, { profiling }: CompileOptions): Table {
  // Only the last link strips, so the engine's build is shared. wasm-bindgen needs a section that stripping
  // removes, and drops the names itself.
  const isStripped = cargoProfile["strip"] === true || cargoProfile["strip"] === "symbols";
  const keepsNames = isStripped && (profiling || target === "web");
  const override = keepsNames ? { package: { [`${ui.name}@${ui.version}`]: { strip: "debuginfo" } } } : {};
  return { [CARGO_PROFILE[profile]]: mergeTables(cargoProfile, override) };
}

function cargoArguments({ project, folder }: Build, { color }: CompileOptions): string[] {
  return [
    "build",
    "--lib",
    `--manifest-path=${join(folder.workspace, "Cargo.toml")}`,
    `--target=${project.triple}`,
    `--profile=${CARGO_PROFILE[project.profile]}`,
    `--message-format=${color ? "json-diagnostic-rendered-ansi" : "json"}`,
  ];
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
  return [...new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}
