import { chooseEntry } from "@paxc/build";
import type { AppOptions, BuildResult, Platform, PlatformBuild, Session } from "@paxc/build";
import type { Observation, Step } from "@paxc/steps";
import { readBytes } from "@paxc/system";
import { normalizeBasePath } from "./base-path.ts";
import { writeSite, type SiteParts } from "./steps/site.ts";
import { wasmBindgenStep, type BundleUse } from "./steps/wasm-bindgen.ts";
import { wasmStep, type LiveLinking } from "./steps/wasm.ts";

/** Where the dev server takes part in a build. */
export interface WebHooks {
  /** For the cargo step. */
  readonly canIgnore?: Step<unknown>["canIgnore"];
  readonly live?: LiveLinking;
  /** The app has compiled. This writes its site, in place of the build. `inputs` are those of the cargo step. */
  finish?(session: Session, parts: SiteParts, inputs: readonly Observation[]): Promise<unknown>;
}

/** The cartridge to a wasm, that to a bundle, and that to a site. */
export function webBuild(
  options: AppOptions,
  { canIgnore, live, finish = writeSite }: WebHooks = {},
): PlatformBuild<Pick<BuildResult, "sizes">> {
  const { profiling = false, precompress, embedded, sizeReport } = options;
  const basePath = options.basePath === undefined ? undefined : normalizeBasePath(options.basePath);
  const whyWhole = embedded
    ? "another app's page mounts it"
    : sizeReport
      ? "its sizes are asked for"
      : undefined;
  return {
    async run(session, cartridge, destination) {
      const { runner } = session;
      const entry = chooseEntry(cartridge.summary.entries, options.entry);
      const { summary: linked, inputs } = await runner.run({
        ...wasmStep(session, cartridge, { profiling, live, whyWhole }),
        canIgnore,
      });
      const bind = async (use: BundleUse) =>
        "glue" in linked
          ? runner.delegate("wasm-bindgen", async () => linked)
          : (await runner.run(wasmBindgenStep(session, linked, use))).summary;
      const bundle = await bind(profiling ? "profiling" : "site");
      const parts = { cartridge, bundle, destination, entry, basePath, profiling, precompress, embedded };
      await finish(session, parts, inputs);

      if (!sizeReport) return {};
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
