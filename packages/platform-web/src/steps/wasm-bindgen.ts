import { describeProgress, type Library, type Session } from "@paxc/build";
import { sideBySide, type Step } from "@paxc/steps";
import { readBytes, remove } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { WasmBundle } from "../site.ts";
import { bundleIn } from "../wasm-bindgen/bundle.ts";

/** `sizes` is for a size report: one module, with its names. */
export type BundleUse = "site" | "profiling" | "sizes";

/** The linked library to the wasm and JavaScript that a browser loads. */
export function wasmBindgenStep(session: Session, library: Library, use: BundleUse): Step<WasmBundle> {
  const { project, jobs, statePath } = session;
  const isDebug = project.profile === "debug";
  const keepNames = isDebug || use !== "site";
  // A size report wants two of a release build's.
  const flavour = isDebug || use === "site" ? "" : `-for-${use}`;
  const [outDir, canvasDir] = [statePath(`bundle${flavour}`), statePath(`bundle${flavour}-canvas`)];
  return {
    name: "wasm-bindgen",
    record: statePath(`wasm-bindgen${flavour}`),
    settings: {
      "the wasm": library.digest,
      "wasm-bindgen's version": project.wasmBindgenVersion,
      "--profiling": keepNames,
    },
    async run({ disk, signal, progress }) {
      const { bindWasm, ensureWasmBindgen, modulesByRenderer } = await import("./tools.ts");
      const wasmBindgen = await ensureWasmBindgen(project, {
        ...{ signal, jobs, onWait: progress, onStatus: progress },
        onWarning: session.notice,
        onProgress: (state) => progress(describeProgress(state)),
      });
      const options = { wasmBindgen, keepNames, mayKeepDeadCode: isDebug, onWait: progress };
      const bindTo = (outDir: string, input: string | Uint8Array) => async (signal: AbortSignal) => {
        await bindWasm({ ...options, signal, input, outDir });
        return bundleIn(outDir, (path) => disk.wrote(join(outDir, path)));
      };

      const modules = isDebug ? undefined : modulesByRenderer(readBytes(library.path));
      const bindMain = bindTo(outDir, modules?.get("webgpu") ?? library.path);
      const forCanvas = use === "sizes" ? undefined : modules?.get("canvas");
      if (!forCanvas) remove(canvasDir);
      const [main, canvas] = forCanvas
        ? await sideBySide({ jobs, signal }, bindMain, bindTo(canvasDir, forCanvas))
        : [await bindMain(signal)];
      return { summary: { ...main, ...(canvas && { canvas }) } };
    },
  };
}
