import { type CargoProgress, type Compiled, type CompileInputs } from "@paxc/cargo";
import { ProjectError } from "@paxc/diagnostics";
import { listFolder } from "@paxc/system";
import { basename, join } from "node:path";
import { realPathOf } from "../engine/disk.ts";
import { sideBySide } from "../engine/side-by-side.ts";
import type { Step, StepContext } from "../engine/step.ts";
import type { Tracker } from "../engine/tracker.ts";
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

/** How a build for Apple links. */
export interface NativeLinking {
  readonly hasSdk: boolean;
  /** The version of the Xcode whose SDK that is. */
  readonly xcode: string | undefined;
}

function cargoOptions({ jobs }: Session, progress: StepContext["progress"]) {
  const onProgress = (state: CargoProgress) => progress(describeProgress(state));
  return { jobs, onWait: progress, onStatus: progress, onProgress, color: true };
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
  native?: NativeLinking & { readonly entry: string },
): Step<Library> {
  const { project, jobs, statePath } = session;
  const output = statePath("library");
  return {
    name: "cargo",
    record: statePath("cargo"),
    settings: {
      "the toolchain, a dependency or a build setting": project.buildKey,
      "the generated Rust": cartridge.summary.bindings,
      "--profiling": profiling,
      "the SDK or --entry": native,
    },
    async run(context) {
      const { signal, progress } = context;
      const { compileApp, compileCartridge, ensureWasmBindgen } = await import("./tools.ts");
      const { bindings } = cartridge.detail().cartridge;
      const options = { ...cargoOptions(session, progress), bindings, output, profiling };
      const fail = (error: unknown) => failAtOrigins(error, bindings.app, session);
      if (native) {
        return concluded(
          await compileCartridge(project, { ...options, ...native, signal }).catch(fail),
          output,
          context,
        );
      }
      // Whether served or not, so that `paxc build` and `paxc run` share one wasm.
      const swappable = project.profile === "debug";
      const [compiled] = await sideBySide(
        { jobs, signal },
        (signal) => compileApp(project, { ...options, swappable, signal }).catch(fail),
        // The next step's tool may have to be built first, and this is the time to do it in.
        (signal) => ensureWasmBindgen(project, { jobs, onWait: progress, onStatus: progress, signal }),
      );
      return concluded(compiled, output, context);
    },
  };
}

/** The user's `main` to the executable of a native app. */
export function launcherStep(session: Session, linking: NativeLinking): Step<Library> {
  const { project, statePath } = session;
  const output = statePath("executable");
  return {
    name: "launcher",
    record: statePath("launcher"),
    settings: { "the toolchain, a dependency or a build setting": project.buildKey, "the SDK": linking },
    async run(context) {
      const { compileLauncher } = await import("./tools.ts");
      const options = {
        ...cargoOptions(session, context.progress),
        ...linking,
        output,
        signal: context.signal,
      };
      const compiled = await compileLauncher(project, options);
      return concluded(compiled, output, context);
    },
  };
}
