import { cargoStep, type CartridgeResult, type Library, type Session } from "@paxc/build";
import type { CompileOptions } from "@paxc/cargo";
import { sideBySide, type Step } from "@paxc/steps";
import type { WasmBundle } from "../site.ts";
import type { AppLinker } from "../split/link-split.ts";

export interface WasmOptions {
  readonly profiling: boolean;
  /** Why a debug build has to be one module, if it has. */
  readonly whyWhole: string | undefined;
  readonly live?: LiveLinking | undefined;
}

/** The part in the cargo step of a dev server. */
export interface LiveLinking {
  /** Links so that a running page can be patched, and its stacks read. */
  readonly linker: AppLinker;
  /** The step has run. `whyWhole` is set if a debug build could not be split. */
  onLinked(whyWhole: string | undefined): void;
}

/** The cargo step, for the web. A split build needs no further step to bind it. */
export function wasmStep(
  session: Session,
  cartridge: CartridgeResult,
  { profiling, live, whyWhole }: WasmOptions,
): Step<Library | WasmBundle> {
  const { project } = session;
  const isDebug = project.profile === "debug";
  const keepsDebugInfo = isDebug && project.host.keepsDebugInfo === true;
  return cargoStep<WasmBundle>(session, cartridge, profiling, {
    settings: { "the kind of output": isDebug && whyWhole !== undefined, "`debug-info`": keepsDebugInfo },
    async compile(options, context) {
      const { compileApp, ensureWasmBindgen, linkSplit } = await import("./tools.ts");
      const { jobs, signal, onWait, onStatus } = options;
      let tool: Promise<string> | undefined;
      const wasmBindgen = (signal: AbortSignal) =>
        (tool ??= ensureWasmBindgen(project, { jobs, onWait, onStatus, onWarning: session.notice, signal }));

      let outcome: WasmBundle | string | undefined;
      const link: CompileOptions["link"] = async (request) => {
        const { wasmBindgenVersion } = project;
        const binding = { signal, onWait, wasmBindgenVersion, wasmBindgen: () => wasmBindgen(signal) };
        outcome = whyWhole ?? (await linkSplit(session, request, context, binding, live?.linker));
        if (typeof outcome === "string") session.note(`the app is linked whole, since ${outcome}`);
        if (typeof outcome === "string" && keepsDebugInfo)
          session.notice(`The wasm has no debug information: it is linked whole, since ${outcome}`);
        return typeof outcome !== "string";
      };
      const forProfile = isDebug
        ? { swappable: true, describesTypes: keepsDebugInfo || live !== undefined, link }
        : { perRenderer: true };
      const [compiled] = await sideBySide(
        { jobs, signal },
        (signal) => compileApp(project, { ...options, ...forProfile, signal }),
        // It may have to be built first, and this is the time to do it in.
        wasmBindgen,
      );
      live?.onLinked(typeof outcome === "string" ? outcome : undefined);
      return { ...compiled, linked: typeof outcome === "object" ? outcome : undefined };
    },
  });
}
