// What `cargo clippy` finds, without the wait for it to check the engine.
import { distinct, ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { ancestorsOf, digestOfFile, keyOf } from "@paxc/system";
import { CLIPPY_FILES, toolOf } from "@paxc/toolchain";
import { dirname, join, resolve } from "@paxc/system/path";
import type { WorkspacePlan } from "../build-plan.ts";
import type { CargoOptions, CompileOptions } from "../build-types.ts";
import { addBindings } from "../generate/add-bindings.ts";
import { otherTargetsOf } from "../generate/targets.ts";
import type { Project } from "../project.ts";
import type { CompilerMessage, RustcMessage } from "../wrapper/cargo-messages.ts";
import { GENERATED_FILES } from "../wrapper/plan.ts";
import { buildOnEngine, withProfiles } from "./build-on-engine.ts";
import { withBuildFolder } from "./cargo-run.ts";
import { RELOAD } from "./compile-app.ts";

interface Pass {
  readonly workspace: WorkspacePlan;
  /** Cargo's flag for the targets to check. */
  readonly targets: string;
  readonly bindings?: string | undefined;
  /** Lints that this pass cannot judge. */
  readonly ignored?: readonly string[];
}

/**
 * Lints a Pax crate's library as a debug build for the web compiles it, and so on that build's engine. The bindings
 * of a library of components have no `app`.
 */
export function lintForWeb(project: Project, options: Omit<CompileOptions, "output">): Promise<Diagnostic[]> {
  const { bindings, swappable } = options;
  const workspace = withProfiles(addBindings(project.plan(), project, bindings), project);
  const pass = {
    workspace: swappable ? RELOAD.extend(workspace) : workspace,
    targets: "--lib",
    bindings: bindings.app === "" ? undefined : bindings.app + (swappable ? RELOAD.code : ""),
  };
  return lint(project, pass, options);
}

/** Lints every target of a project that was resolved `forTests`. */
export function lintAllTargets(
  project: Project,
  options: CargoOptions & { readonly hasTemplates: boolean },
): Promise<Diagnostic[]> {
  const { workspace } = project.plan();
  const pass = {
    workspace: withProfiles({ ...workspace, app: { ...workspace.app, isLinted: true } }, project),
    targets: "--all-targets",
    // With no bindings, nothing calls the handlers.
    ignored: options.hasTemplates ? ["dead_code"] : [],
  };
  return lint(project, pass, options);
}

/** Whether a crate has executables, tests, examples or benchmarks that {@link lintAllTargets} would check. */
export function hasOtherTargets(project: Project): boolean {
  const targets = otherTargetsOf({ ...project.plan().workspace.app, isTested: true, isLinted: true });
  return Object.values(targets).flat().length > 0;
}

function lint(project: Project, pass: Pass, options: CargoOptions): Promise<Diagnostic[]> {
  const { workspace, targets, bindings, ignored = [] } = pass;
  const program = toolOf(project.toolchain, "clippy-driver");
  const flags = ["--no-deps", ...ignored.map((name) => `--allow=${name}`)];
  return withBuildFolder(project, "lint", options, async (bench) => {
    const { graph, lock } = project.plan();
    const own = join(bench.folder.workspace, workspace.app.slot);
    const excuses = ({ manifest_path, message }: CompilerMessage) =>
      dirname(manifest_path) === own
        ? isAboutOurCode(message) || ignored.includes(message.code?.code ?? "")
        : // Each crate's warnings are told by its own lint.
          message.level === "warning";
    const run: Run = async (more, isWanted = () => true) => {
      const { check, messages } = await buildOnEngine(bench, {
        ...{ graph, lock, bindings, workspace },
        command: ["check", targets, "--keep-going"],
        env: { CLIPPY_ARGS: [...flags, ...more].join(CLIPPY_SEPARATOR) },
        linter: {
          program,
          key: keyOf(settingsKey(workspace.app.directory), more),
          excuses: (finding) => excuses(finding) || !isWanted(lintOf(finding)),
        },
      });
      const errors = messages
        .filter((message) => message.reason === "compiler-message")
        .filter((finding) => finding.message.level === "error" && excuses(finding));
      return { findings: check(), obstacles: errors.map(lintOf) };
    };
    const findings = await runPastObstacles(run, ignored);
    bench.folder.prune();
    return findings;
  });
}

/** Runs clippy with more flags, and keeps the findings of the wanted lints. Obstacles are lints with excused errors. */
type Run = (
  flags: readonly string[],
  isWanted?: (lint: string) => boolean,
) => Promise<{ findings: Diagnostic[]; obstacles: string[] }>;

const lintOf = ({ message }: CompilerMessage): string => message.code?.code ?? "";

/** An error stops cargo even if it is excused, and leaves unlinted every target that needs the one that has it. */
async function runPastObstacles(run: Run, ignored: readonly string[]): Promise<Diagnostic[]> {
  const first = await run([]);
  const findings = [...first.findings];
  const lowered = new Set<string>();
  for (let { obstacles } = first; obstacles.some((name) => !lowered.has(name));) {
    for (const name of obstacles) lowered.add(name);
    const next = await run(
      [...lowered].map((name) => `--force-warn=${name}`),
      (name) => !lowered.has(name),
    );
    findings.push(...next.findings);
    obstacles = next.obstacles;
  }
  const isDenied = (name: string): boolean => lowered.has(name) && !ignored.includes(name);
  if (![...lowered].some(isDenied)) return distinct(findings);

  // The lowered lints may have true findings too. Unlike `--force-warn`, a cap respects `#[allow]`.
  const known = new Set(findings.map(placeOf));
  const hidden = (await run(["--cap-lints=warn"], isDenied)).findings.filter((it) => !known.has(placeOf(it)));
  const all = distinct([
    ...findings,
    ...hidden.map((it): Diagnostic => ({ ...it, severity: "error", denied: true })),
  ]);
  if (hidden.length > 0) throw new ProjectError(all);
  return all;
}

const placeOf = ({ file, line, column, message }: Diagnostic): string =>
  `${file}:${line}:${column} ${message}`;

/** How `cargo clippy` joins the flags that it hands to its driver. */
const CLIPPY_SEPARATOR = "__CLIPPY_HACKERY__";

/** Clippy tells cargo of the file that it read, but not of those that it looked for. */
function settingsKey(directory: string): string {
  const folders = ancestorsOf(resolve(directory, process.env["CLIPPY_CONF_DIR"] ?? "."));
  return keyOf(folders.map((folder) => CLIPPY_FILES.map((name) => digestOfFile(join(folder, name)))));
}

/** A user's choice of lints does not reach the bindings, nor the crates that we add. */
function isAboutOurCode({ code, message, spans }: RustcMessage): boolean {
  if (code?.code === "unused_crate_dependencies") return message.includes("`paxc_");
  const isGenerated = spans.some(
    ({ is_primary, file_name }) => is_primary && file_name.startsWith(GENERATED_FILES),
  );
  return isGenerated && code?.code.startsWith("clippy::") === true;
}
