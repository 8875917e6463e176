import { listFolder, type CargoProgress, type CompileInputs } from "@paxc/cargo";
import { ProjectError } from "@paxc/diagnostics";
import { basename, join } from "node:path";
import { realPathOf } from "../engine/disk.ts";
import { sideBySide } from "../engine/side-by-side.ts";
import type { Step } from "../engine/step.ts";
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

/** The user's Rust and the bindings to a linked library. rustc's own list of what it read decides when it reruns. */
export function cargoStep(session: Session, cartridge: CartridgeResult, profiling: boolean): Step<Library> {
  const { project, jobs, statePath } = session;
  const output = statePath("library");
  return {
    name: "cargo",
    record: statePath("cargo"),
    settings: {
      "the toolchain, a dependency or a build setting": project.buildKey,
      "the generated Rust": cartridge.summary.bindings,
      "--profiling": profiling,
    },
    async run({ disk, signal, progress, dependOnEnvironment }) {
      const { compileApp, ensureWasmBindgen } = await import("./tools.ts");
      const { bindings } = cartridge.detail().cartridge;
      const watching = { jobs, onWait: progress, onStatus: progress };
      const onProgress = (state: CargoProgress) => progress(describeProgress(state));
      // Whether served or not, so that `paxc build` and `paxc run` share one wasm.
      const swappable = project.target === "web" && project.profile === "debug";
      const options = { ...watching, onProgress, bindings, output, profiling, swappable, color: true };
      const [{ inputs, warnings }] = await sideBySide(
        { jobs, signal },
        (signal) =>
          compileApp(project, { ...options, signal }).catch((error) =>
            failAtOrigins(error, bindings.app, session),
          ),
        // The next step's tool may have to be built first, and this is the time to do it in.
        (signal) => ensureWasmBindgen(project, { ...watching, signal }),
      );
      dependOnInputs(inputs, disk);
      dependOnEnvironment(inputs.env);
      return { summary: { path: output, digest: disk.wrote(output) }, diagnostics: warnings };
    },
  };
}
