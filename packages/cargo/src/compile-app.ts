import { hasErrors, ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { keyOf, requireTarget, temporarySibling, withLock } from "@paxc/toolchain";
import { constants, copyFileSync, renameSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { addBindings } from "./add-bindings.ts";
import { BuildFolder } from "./build-folder.ts";
import { artifactInputs, buildScriptInputs, isFolder, readDepInfo, type UnitInputs } from "./build-inputs.ts";
import type { WorkspacePlan } from "./build-plan.ts";
import type { Compiled, CompileInputs, CompileOptions } from "./build-types.ts";
import { cargoFailure } from "./cargo-failure.ts";
import { parseMessages, type Artifact, type CargoMessage } from "./cargo-messages.ts";
import { CARGO_PROFILE } from "./merge-profiles.ts";
import { isInside } from "./paths.ts";
import type { Project } from "./project.ts";
import { askCargo } from "./resolve-workspace.ts";
import { fromRustc } from "./rustc-diagnostics.ts";
import { SourceHistory } from "./source-history.ts";
import { GENERATED } from "./support-crates.ts";
import { mergeTables, type Table } from "./toml.ts";
import { linkedPackages, withUsersPaths, writeWorkspace } from "./write-workspace.ts";

/** One run of cargo, for as long as it holds the build folder. */
interface Build {
  readonly project: Project;
  readonly folder: BuildFolder;
  readonly workspace: WorkspacePlan;
  readonly history: SourceHistory;
}

/** Compiles and links the app with its bindings. Throws a ProjectError with rustc's diagnostics if it cannot. */
export async function compileApp(project: Project, options: CompileOptions): Promise<Compiled> {
  requireTarget(project.toolchain, project.triple);
  const plan = project.plan();
  const bound = addBindings(plan, project, options.bindings);
  const workspace = { ...bound, manifest: { ...bound.manifest, profile: profileTable(project, options) } };
  const folder = new BuildFolder(project);

  return withLock(folder.lock, "the engine's build folder", options, async () => {
    const record = join(folder.root, "history", keyOf(project.directory, project.triple, project.profile));
    const history = new SourceHistory(record, linkedPackages(workspace));
    const build = { project, folder, workspace, history };
    writeWorkspace(folder.workspace, workspace, plan.lock, history.linkNameOf);
    const env = folder.prepare(project, plan, options.bindings.app);

    const { toolchain, directory: cwd } = project;
    const { signal, jobs, onProgress, onStatus } = options;
    const context = { toolchain, cwd, env, signal, jobs, onProgress, onStatus };
    const result = await askCargo(cargoArguments(build, options), context);
    const messages = parseMessages(result.stdout);
    const inputs = collectInputs(build, messages);
    const diagnostics = collectDiagnostics(build, messages);
    if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
    if (!result.ok) throw cargoFailure({ ...result, cause: translate(build, result.cause) }, []);

    const artifacts = messages.filter((message) => message.reason === "compiler-artifact");
    const staged = temporarySibling(options.output);
    copyFileSync(
      artifacts.find((artifact) => isApp(build, artifact))!.filenames[0]!,
      staged,
      constants.COPYFILE_FICLONE,
    );
    renameSync(staged, options.output);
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

function isApp({ folder, workspace }: Build, { manifest_path, target }: Artifact): boolean {
  return (
    dirname(manifest_path) === join(folder.workspace, workspace.app.slot) && target.kind.includes("cdylib")
  );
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

/** Cargo sets these itself, from the manifests. */
const CARGOS_OWN = /^(PAXC_BINDINGS|OUT_DIR|CARGO(_(PKG_.*|MANIFEST_.*|CRATE_NAME|PRIMARY_PACKAGE))?)$/;

/** Also tells the history, which must learn of the packages that were built even if the app was not. */
function collectInputs(build: Build, messages: readonly CargoMessage[]): CompileInputs {
  const { folder, workspace, history } = build;
  const paths = new Set<string>();
  const env = new Set<string>();
  const artifacts = messages.filter((message) => message.reason === "compiler-artifact");

  function add({ package_id, manifest_path }: Artifact, read: () => UnitInputs): void {
    const slot = relative(folder.workspace, dirname(manifest_path));
    if (!package_id.startsWith("path+") || slot.startsWith(`${GENERATED}/`)) return;
    const linked = linkedPackages(workspace).find((candidate) => candidate.slot === slot);
    const link = linked && `${slot}/${history.linkNameOf(linked)}/`;
    const inputs = read();
    const real = inputs.paths
      .map((path) =>
        link && path.startsWith(link)
          ? join(linked.linked, path.slice(link.length))
          : resolve(folder.workspace, path),
      )
      .filter((path) => !isInside(folder.root, path));
    for (const path of real) paths.add(path);
    for (const name of inputs.env) if (!CARGOS_OWN.test(name)) env.add(name);
    if (linked) history.noteInputs(linked, real);
  }

  for (const artifact of artifacts) {
    add(artifact, () => (isApp(build, artifact) ? readDepInfo(folder.appDepInfo) : artifactInputs(artifact)));
  }
  for (const message of messages) {
    if (message.reason !== "build-script-executed") continue;
    const script = artifacts.find(({ package_id }) => package_id === message.package_id);
    if (script) add(script, () => buildScriptInputs(message.out_dir));
  }
  history.save();
  const sorted = [...paths].sort();
  return {
    files: sorted.filter((path) => !isFolder(path)),
    folders: sorted.filter(isFolder),
    env: [...env].sort(),
  };
}
