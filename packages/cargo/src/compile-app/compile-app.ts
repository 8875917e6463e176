import { tableAt } from "@paxc/cargo-model";
import { isExecutable, readBytes, writeFileAtomic } from "@paxc/system";
import { rustLld } from "@paxc/toolchain";
import type { WorkspacePlan } from "../build-plan.ts";
import type { Compiled, CompileOptions } from "../build-types.ts";
import { addBindings } from "../generate/add-bindings.ts";
import { addSupportCrate } from "../generate/add-support-crate.ts";
import { packageOfSpec } from "../generate/merge-profiles.ts";
import type { Project } from "../project.ts";
import { buildOnEngine, withProfiles } from "./build-on-engine.ts";
import { withBuildFolder, type Workbench } from "./cargo-run.ts";

/** How a platform links. */
export interface Linking {
  /** For the app's rustc alone. */
  readonly flags: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** The part of `env` that can change a library. */
  readonly keyedEnv: Readonly<Record<string, string>>;
  /** Throws if what was linked could not be loaded. */
  check(): void;
}

/** What a platform adds to the app's library. */
export interface Additions {
  extend(workspace: WorkspacePlan): WorkspacePlan;
  /** Rust to follow the bindings. */
  readonly code: string;
  readonly linking?: (bench: Workbench) => Linking;
}

/** Swaps templates into a running page. rustc links no crate that nothing names. */
export const RELOAD: Additions = {
  extend: (workspace) => addSupportCrate(workspace, "paxc-reload"),
  code: "\nuse paxc_reload as _;\n",
};

/** The wrapper puts its own linker here, unless the user has one. That links once if the engine is not tuned. */
const EACH_RENDERER = "-Clinker=paxc-each-renderer";

/** Compiles and links the app for the web. Throws a ProjectError with rustc's diagnostics if it cannot. */
export function compileApp(project: Project, options: CompileOptions): Promise<Compiled> {
  return linkLibrary(project, options, options.swappable ? RELOAD : undefined);
}

export function linkLibrary(
  project: Project,
  options: CompileOptions,
  additions?: Additions,
): Promise<Compiled> {
  return withBuildFolder(project, "library", options, async (bench) => {
    const plan = project.plan();
    const workspace = withProfiles(addBindings(plan, project, options.bindings), project);
    const linking = additions?.linking?.(bench);
    const { artifacts, inputs, compiled, check } = await buildOnEngine(bench, {
      ...{ graph: plan.graph, lock: plan.lock, env: linking?.env, keyedEnv: linking?.keyedEnv },
      workspace: additions?.extend(workspace) ?? workspace,
      command: ["rustc", "--lib"],
      passedOn: [
        ...(linking?.flags ?? []),
        ...(keepsNames(project, options) ? ["-Cstrip=debuginfo"] : []),
        ...(linksEachRenderer(project, options) ? [EACH_RENDERER] : []),
      ],
      bindings: options.bindings.app + (additions?.code ?? ""),
    });
    const warnings = check();
    linking?.check();
    writeFileAtomic(options.output, readBytes(artifacts[0]!.filenames[0]!));
    bench.folder.prune();
    return { inputs, warnings, rebuilt: compiled };
  });
}

/** Some distributions' Rust links with the system's lld. */
function linksEachRenderer({ engine, toolchain }: Project, { perRenderer }: CompileOptions): boolean {
  return perRenderer === true && engine === "tuned" && isExecutable(rustLld(toolchain));
}

/** wasm-bindgen needs a section that stripping removes, and drops the names itself. */
function keepsNames({ effectiveProfile, target, ui }: Project, { profiling }: CompileOptions): boolean {
  const overrides = Object.entries(tableAt(effectiveProfile, "package"));
  const own = overrides.find(([spec]) => packageOfSpec(spec) === ui.name)?.[1];
  const strip = String(tableAt(own)["strip"] ?? effectiveProfile["strip"]);
  return (strip === "true" || strip === "symbols") && (profiling === true || target === "web");
}
