import { cargoStep, type CartridgeResult, type Library, type Session } from "@paxc/build";
import { sideBySide, type Step } from "@paxc/steps";

/** The cargo step, for the web. */
export function wasmStep(session: Session, cartridge: CartridgeResult, profiling: boolean): Step<Library> {
  const { project } = session;
  return cargoStep(session, cartridge, profiling, {
    async compile(options) {
      const { compileApp, ensureWasmBindgen } = await import("./tools.ts");
      const { jobs, signal, onWait, onStatus } = options;
      // Whether served or not, so that `paxc build` and `paxc run` share one wasm.
      const swappable = project.profile === "debug";
      const perRenderer = project.profile === "release";
      const [compiled] = await sideBySide(
        { jobs, signal },
        (signal) => compileApp(project, { ...options, swappable, perRenderer, signal }),
        // The next step's tool may have to be built first, and this is the time to do it in.
        (signal) => ensureWasmBindgen(project, { jobs, onWait, onStatus, onWarning: session.notice, signal }),
      );
      return compiled;
    },
  });
}
