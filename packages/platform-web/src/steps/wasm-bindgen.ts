import { describeProgress, type Library, type Session } from "@paxc/build";
import type { Step } from "@paxc/steps";
import { listFilesUnder } from "@paxc/system";
import { join } from "node:path";
import type { WasmBundle } from "../site.ts";

/** The linked library to the wasm and JavaScript that a browser loads. */
export function wasmBindgenStep(session: Session, library: Library, profiling: boolean): Step<WasmBundle> {
  const { project, jobs, statePath } = session;
  const keepNames = profiling || project.profile === "debug";
  // A size report wants both of a release build's.
  const flavour = keepNames && project.profile === "release" ? "-with-names" : "";
  const outDir = statePath(`bundle${flavour}`);
  return {
    name: "wasm-bindgen",
    record: statePath(`wasm-bindgen${flavour}`),
    settings: {
      "the wasm": library.digest,
      "wasm-bindgen's version": project.wasmBindgenVersion,
      "--profiling": keepNames,
    },
    async run({ disk, signal, progress }) {
      const { bindWasm, ensureWasmBindgen } = await import("./tools.ts");
      const waiting = { signal, onWait: progress };
      const wasmBindgen = await ensureWasmBindgen(project, {
        ...waiting,
        jobs,
        onStatus: progress,
        onWarning: session.notice,
        onProgress: (state) => progress(describeProgress(state)),
      });
      const mayKeepDeadCode = project.profile === "debug";
      await bindWasm({ ...waiting, wasmBindgen, input: library.path, outDir, keepNames, mayKeepDeadCode });

      const hashed = (name: string) => ({ path: join(outDir, name), hash: disk.wrote(join(outDir, name)) });
      const snippets = listFilesUnder(join(outDir, "snippets"))
        .map((name) => `snippets/${name}`)
        .sort();
      const summary = {
        glue: hashed("pax-cartridge.js"),
        types: hashed("pax-cartridge.d.ts"),
        wasm: hashed("pax-cartridge_bg.wasm"),
        snippets: Object.fromEntries(snippets.map((name) => [name, hashed(name)])),
      };
      return { summary };
    },
  };
}
