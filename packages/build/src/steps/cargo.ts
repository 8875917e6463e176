import type { CargoProgress, Compiled, CompileInputs, CompileOptions } from "@paxc/cargo";
import { ProjectError } from "@paxc/diagnostics";
import type { Step, StepContext, Tracker } from "@paxc/steps";
import { listFolder, realPathOf } from "@paxc/system";
import { basename, join } from "node:path";
import type { Session } from "../session.ts";
import type { CartridgeResult } from "./cartridge.ts";

export interface Library {
  readonly path: string;
  readonly digest: string;
}

export function describeProgress({ done, total, active }: CargoProgress): string {
  return `${done}/${total} ${active.join(", ")}`.trim();
}

function dependOnTree(folder: string, disk: Tracker, visited: Set<string>): void {
  // What a build writes cannot be its input, and links may form a cycle.
  if (basename(folder) === ".pax" || visited.has(realPathOf(folder))) return;
  visited.add(realPathOf(folder));
  disk.wasRead("folder", folder);
  for (const name of listFolder(folder) ?? []) {
    if (name.endsWith("/")) dependOnTree(join(folder, name.slice(0, -1)), disk, visited);
    else disk.wasRead("file", join(folder, name));
  }
}

function dependOnInputs({ files, folders }: CompileInputs, disk: Tracker): void {
  for (const file of files) disk.wasRead("file", file);
  for (const folder of folders) dependOnTree(folder, disk, new Set());
}

async function failAtOrigins(error: unknown, bindings: string, { project, memo }: Session): Promise<never> {
  if (!(error instanceof ProjectError)) throw error;
  const { placeAtOrigins } = await import("../check-generated.ts");
  throw new ProjectError(placeAtOrigins(error.diagnostics, bindings, project, memo));
}

/** A platform's way of running cargo. */
export interface PlatformCompiler<Options> {
  /** What it adds to the step's own settings. */
  readonly settings?: Readonly<Record<string, unknown>>;
  compile(options: Options & { readonly signal: AbortSignal }): Promise<Compiled>;
}

function cargoOptions({ jobs }: Session, { progress, signal }: StepContext) {
  const onProgress = (state: CargoProgress) => progress(describeProgress(state));
  return { jobs, signal, onWait: progress, onStatus: progress, onProgress, color: true };
}

function concluded(
  { inputs, warnings }: Compiled,
  output: string,
  { disk, dependOnEnvironment }: StepContext,
) {
  dependOnInputs(inputs, disk);
  dependOnEnvironment(inputs.env);
  return { summary: { path: output, digest: disk.wrote(output) }, diagnostics: warnings };
}

/** The user's Rust and the bindings to a linked library. rustc's own list of what it read decides when it reruns. */
export function cargoStep(
  session: Session,
  cartridge: CartridgeResult,
  profiling: boolean,
  { settings, compile }: PlatformCompiler<CompileOptions>,
): Step<Library> {
  const { project, statePath } = session;
  const output = statePath("library");
  return {
    name: "cargo",
    record: statePath("cargo"),
    settings: {
      "the toolchain, a dependency or a build setting": project.buildKey,
      "the generated Rust": cartridge.summary.bindings,
      "--profiling": profiling,
      ...settings,
    },
    async run(context) {
      const { bindings } = cartridge.detail().cartridge;
      const options = { ...cargoOptions(session, context), bindings, output, profiling };
      const compiled = await compile(options).catch((error) => failAtOrigins(error, bindings.app, session));
      return concluded(compiled, output, context);
    },
  };
}

/** The user's `main` to the executable of a native app. */
export function launcherStep(
  session: Session,
  { settings, compile }: PlatformCompiler<Omit<CompileOptions, "bindings">>,
): Step<Library> {
  const { project, statePath } = session;
  const output = statePath("executable");
  return {
    name: "launcher",
    record: statePath("launcher"),
    settings: { "the toolchain, a dependency or a build setting": project.buildKey, ...settings },
    async run(context) {
      return concluded(await compile({ ...cargoOptions(session, context), output }), output, context);
    },
  };
}
