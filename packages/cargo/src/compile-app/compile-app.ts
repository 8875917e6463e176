import { tableAt } from "@paxc/cargo-model";
import { isExecutable, readBytes, writeFileAtomic } from "@paxc/system";
import { rustLld } from "@paxc/toolchain";
import type { WorkspacePlan } from "../build-plan.ts";
import type { Compiled, CompileOptions } from "../build-types.ts";
import { addBindings } from "../generate/add-bindings.ts";
import { addSupportCrate } from "../generate/add-support-crate.ts";
import { packageOfSpec } from "../generate/merge-profiles.ts";
import type { Project } from "../project.ts";
import type { Product } from "./build-folder.ts";
import { buildOnEngine, withProfiles } from "./build-on-engine.ts";
import { withBuildFolder, type CargoOutcome, type Workbench } from "./cargo-run.ts";
import { KEEP_OBJECTS, linkerArguments, linkRequestOf, linkWhole } from "./link-request.ts";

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
  return withBuildFolder(project, productOf(options), options, async (bench) => {
    const plan = project.plan();
    const bound = withProfiles(addBindings(plan, project, options.bindings), project);
    const entry = options.bindings.isWholeCrate ? bench.folder.bindings : bound.app.entry;
    const workspace = { ...bound, app: { ...bound.app, entry } };
    const linking = additions?.linking?.(bench);
    async function compile(linker: string | undefined): Promise<[CargoOutcome, Compiled]> {
      const outcome = await buildOnEngine(bench, {
        ...{ graph: plan.graph, lock: plan.lock, env: linking?.env, keyedEnv: linking?.keyedEnv },
        workspace: additions?.extend(workspace) ?? workspace,
        command: ["rustc", "--lib"],
        passedOn: [
          ...(linking?.flags ?? []),
          ...(keepsNames(project, options) ? ["-Cstrip=debuginfo"] : []),
          ...(linker ? [linker] : []),
        ],
        bindings: options.bindings.app + (additions?.code ?? ""),
        mayReplay: options.link !== undefined,
        ownFlags: options.describesTypes ? ["-Cdebuginfo=2"] : undefined,
      });
      const warnings = outcome.check();
      linking?.check();
      return [
        outcome,
        { inputs: outcome.inputs, warnings, rebuilt: outcome.compiled, skippedCargo: outcome.skippedCargo },
      ];
    }

    let [outcome, compiled] = await compile(linkerFor(project, options));
    if (!(await finishLinking(outcome, project, options))) {
      // rustc has the words for a link that fails, and makes its objects again if they were damaged.
      [outcome, compiled] = await compile(undefined);
      writeFileAtomic(options.output, outputOf(outcome));
    }
    bench.folder.prune();
    return compiled;
  });
}

function productOf({ describesTypes, isGallery }: CompileOptions): Product {
  if (isGallery) return describesTypes ? "served-gallery" : "gallery";
  return describesTypes ? "served" : "library";
}

function outputOf({ artifacts }: CargoOutcome): Buffer {
  return readBytes(artifacts[0]!.filenames[0]!);
}

/** Gives false if it was left to us, and failed. */
async function finishLinking(
  outcome: CargoOutcome,
  project: Project,
  options: CompileOptions,
): Promise<boolean> {
  const output = outputOf(outcome);
  const args = options.link ? linkerArguments(output) : undefined;
  if (await options.link?.(args && linkRequestOf(args, project, outcome))) return true;
  if (args) return linkWhole(args, project, options.output, options.signal);
  writeFileAtomic(options.output, output);
  return true;
}

function linkerFor(
  { engine, toolchain }: Project,
  { perRenderer, link }: CompileOptions,
): string | undefined {
  // Some distributions' Rust links with the system's lld.
  if (!isExecutable(rustLld(toolchain))) return undefined;
  if (link) return KEEP_OBJECTS;
  return perRenderer && engine === "tuned" ? EACH_RENDERER : undefined;
}

/** wasm-bindgen needs a section that stripping removes, and drops the names itself. */
function keepsNames({ effectiveProfile, target, ui }: Project, { profiling }: CompileOptions): boolean {
  const overrides = Object.entries(tableAt(effectiveProfile, "package"));
  const own = overrides.find(([spec]) => packageOfSpec(spec) === ui.name)?.[1];
  const strip = String(tableAt(own)["strip"] ?? effectiveProfile["strip"]);
  return (strip === "true" || strip === "symbols") && (profiling === true || target === "web");
}
