import { chooseEntry } from "@paxc/build";
import type { AppOptions, BuildResult, CartridgeResult, Platform, PlatformBuild } from "@paxc/build";
import type { Observation, Step } from "@paxc/steps";
import { readBytes } from "@paxc/system";
import { normalizeBasePath } from "./base-path.ts";
import type { WasmBundle } from "./site.ts";
import { siteStep } from "./steps/site.ts";
import { wasmBindgenStep, type BundleUse } from "./steps/wasm-bindgen.ts";
import { wasmStep } from "./steps/wasm.ts";

/** Where the dev server takes part in a build. */
export interface WebHooks {
  /** For the cargo step. */
  readonly canIgnore?: Step<unknown>["canIgnore"];
  /** The app has compiled, and its site is about to be written. `inputs` are those of the cargo step. */
  onCompiled?(cartridge: CartridgeResult, bundle: WasmBundle, inputs: readonly Observation[]): Promise<void>;
  onSiteWritten?(inputs: readonly Observation[]): void;
}

/** The cartridge to a wasm, that to a bundle, and that to a site. */
export function webBuild(
  options: AppOptions,
  hooks: WebHooks = {},
): PlatformBuild<Pick<BuildResult, "sizes">> {
  const { profiling = false, precompress, embedded } = options;
  const basePath = options.basePath === undefined ? undefined : normalizeBasePath(options.basePath);
  return {
    async run(session, cartridge, destination) {
      const { runner, withLock } = session;
      const entry = chooseEntry(cartridge.summary.entries, options.entry);
      const library = await runner.run({
        ...wasmStep(session, cartridge, profiling),
        canIgnore: hooks.canIgnore,
      });
      const bind = async (use: BundleUse) =>
        (await runner.run(wasmBindgenStep(session, library.summary, use))).summary;
      const bundle = await bind(profiling ? "profiling" : "site");
      await hooks.onCompiled?.(cartridge, bundle, library.inputs);

      const parts = { cartridge, bundle, destination, entry, basePath, profiling, precompress, embedded };
      const site = await withLock(destination.lock, destination.folder, "site", () =>
        runner.run(siteStep(session, parts)),
      );
      hooks.onSiteWritten?.(site.inputs);

      if (!options.sizeReport) return {};
      const named = profiling ? bundle : await bind("sizes");
      return { sizes: (await import("./steps/tools.ts")).wasmSizes(readBytes(named.wasm.path)) };
    },
  };
}

export const web: Platform = {
  prepare: (options) => webBuild(options),
  async eject({ directory }, hostCrate) {
    const { ejectInterface, hostFolderOf } = await import("./eject.ts");
    return ejectInterface({ projectFolder: directory, hostFolder: hostFolderOf(hostCrate) });
  },
  async fetchTools(project, { onNotice, ...options }) {
    const { ensureWasmBindgen } = await import("./steps/tools.ts");
    await ensureWasmBindgen(project, { ...options, onWarning: onNotice });
  },
};
