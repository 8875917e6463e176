import { mergeTables, type Table } from "@paxc/cargo-model";
import { writeFileAtomic } from "@paxc/system";
import { readFileSync } from "node:fs";
import { addBindings } from "./add-bindings.ts";
import { addSupportCrate } from "./add-support-crate.ts";
import type { WorkspacePlan } from "./build-plan.ts";
import type { Compiled, CompileOptions } from "./build-types.ts";
import { isApp } from "./build.ts";
import { withCargo, type Linking } from "./cargo-run.ts";
import { collectInputs } from "./collect-inputs.ts";
import { CARGO_PROFILE } from "./merge-profiles.ts";
import type { Project } from "./project.ts";

/** What a platform adds to the app's library. */
export interface Additions {
  extend(workspace: WorkspacePlan): WorkspacePlan;
  /** Rust to follow the bindings. */
  readonly code: string;
  readonly linking?: Linking;
}

/** Swaps templates into a running page. rustc links no crate that nothing names. */
const RELOAD: Additions = {
  extend: (workspace) => addSupportCrate(workspace, "paxc-reload"),
  code: "\nuse paxc_reload as _;\n",
};

/** Compiles and links the app for the web. Throws a ProjectError with rustc's diagnostics if it cannot. */
export function compileApp(project: Project, options: CompileOptions): Promise<Compiled> {
  return linkLibrary(project, options, options.swappable ? RELOAD : undefined);
}

export async function linkLibrary(
  project: Project,
  options: CompileOptions,
  additions?: Additions,
): Promise<Compiled> {
  const bound = addBindings(project.plan(), project, options.bindings);
  const profiled = { ...bound, manifest: { ...bound.manifest, profile: profileTable(project, options) } };
  const job = {
    workspace: additions?.extend(profiled) ?? profiled,
    command: [additions?.linking ? "rustc" : "build", "--lib"],
    bindings: options.bindings.app + (additions?.code ?? ""),
    linking: additions?.linking,
  };
  return withCargo(project, job, options, (build, { messages, artifacts, check }) => {
    const inputs = collectInputs(build, messages);
    const warnings = check();
    const library = artifacts.find((artifact) => isApp(build, artifact))!.filenames[0]!;
    writeFileAtomic(options.output, readFileSync(library));
    build.folder.tidy(library);
    const rebuilt = artifacts.filter(({ fresh, target }) => !fresh && !target.kind.includes("custom-build"));
    return { inputs, warnings, rebuilt: rebuilt.map(({ target }) => target.name) };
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
