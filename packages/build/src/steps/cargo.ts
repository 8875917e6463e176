import { treeOf } from "@paxc/cargo";
import type { CargoOptions, CargoProgress, Compiled, CompileInputs, CompileOptions } from "@paxc/cargo";
import { ProjectError } from "@paxc/diagnostics";
import type { Step, StepContext } from "@paxc/steps";
import { exists } from "@paxc/system";
import type { Session } from "../session.ts";
import type { CartridgeResult } from "./cartridge.ts";

export interface Library {
  readonly path: string;
  readonly digest: string;
}

/** What the cargo step is to remember of a link that the platform made itself. */
export interface SelfLinked<Output> extends Compiled {
  readonly linked?: Output | undefined;
}

export function describeProgress({ done, total, active }: CargoProgress): string {
  return `${done}/${total} ${active.join(", ")}`.trim();
}

export function dependOnInputs(inputs: CompileInputs, { disk, dependOnEnvironment }: StepContext): void {
  const trees = inputs.folders.map((folder) => treeOf(folder));
  for (const file of [...inputs.files, ...trees.flatMap(({ files }) => files)]) disk.wasRead("file", file);
  for (const folder of [...inputs.listings, ...trees.flatMap(({ folders }) => folders)])
    disk.wasRead("folder", folder);
  // A build script may watch a folder that is not there yet.
  for (const path of inputs.files.filter((file) => !exists(file))) disk.wasRead("folder", path);
  dependOnEnvironment([...inputs.env, ...inputs.engineEnv]);
}

export async function failAtOrigins(
  error: unknown,
  bindings: string,
  { project, memo }: Session,
): Promise<never> {
  if (!(error instanceof ProjectError)) throw error;
  const { placeAtOrigins } = await import("../check-generated.ts");
  throw new ProjectError(placeAtOrigins(error.diagnostics, bindings, project, memo));
}

/** A platform's way of running cargo. */
export interface PlatformCompiler<Options, Output = never> {
  /** What it adds to the step's own settings. */
  readonly settings?: Readonly<Record<string, unknown>>;
  compile(
    options: Options & { readonly signal: AbortSignal },
    context: StepContext,
  ): Promise<SelfLinked<Output>>;
}

export function cargoOptions(
  { jobs, notice }: Session,
  { progress, signal }: Pick<StepContext, "progress" | "signal">,
): CargoOptions & { readonly signal: AbortSignal } {
  const onProgress = (state: CargoProgress) => progress(describeProgress(state));
  return { jobs, signal, onWait: progress, onStatus: progress, onProgress, onNotice: notice, color: true };
}

/** Runs cargo as a step with no record, since cargo's own knowledge of what is fresh is enough. */
export function withCargo<Result>(
  session: Session,
  reason: string,
  work: (options: CargoOptions) => Promise<Result>,
): Promise<Result> {
  const { runner, signal } = session;
  return runner.delegate("cargo", (onStart) => {
    onStart(reason);
    return work(cargoOptions(session, { signal, progress: (message) => session.progress("cargo", message) }));
  });
}

function concluded<Output>(
  { inputs, warnings, linked }: SelfLinked<Output>,
  output: string,
  context: StepContext,
) {
  dependOnInputs(inputs, context);
  return { summary: linked ?? { path: output, digest: context.disk.wrote(output) }, diagnostics: warnings };
}

/** The user's Rust and the bindings to a linked library. rustc's own list of what it read decides when it reruns. */
export function cargoStep<Output = never>(
  session: Session,
  cartridge: CartridgeResult,
  profiling: boolean,
  { settings, compile }: PlatformCompiler<CompileOptions, Output>,
): Step<Library | Output> {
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
      const options = {
        ...cargoOptions(session, context),
        bindings,
        output,
        profiling,
        isGallery: session.isGallery,
      };
      const compiled = await compile(options, context).catch((error) =>
        failAtOrigins(error, bindings.app, session),
      );
      if (compiled.skippedCargo) session.note("cargo was skipped, since only sources have changed");
      if (compiled.rebuilt.length > 0) session.note(`rustc compiled ${compiled.rebuilt.join(", ")}`);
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
      return concluded(
        await compile({ ...cargoOptions(session, context), output }, context),
        output,
        context,
      );
    },
  };
}
