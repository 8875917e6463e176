import type { CartridgeResult, Session } from "@paxc/build";
import type { Destination, Step, StepResult } from "@paxc/steps";
import type { WasmBundle } from "../site.ts";

export interface SiteParts {
  readonly cartridge: CartridgeResult;
  readonly bundle: WasmBundle;
  readonly destination: Destination;
  /** A folder for a second copy, which no other command replaces. */
  readonly served?: string | undefined;
  /** Where a gallery's own page hears from the dev server. */
  readonly socketPath?: string | undefined;
  /** The root that the page mounts. */
  readonly entry: string;
  readonly basePath: string | undefined;
  readonly embedded?: boolean | undefined;
  readonly profiling?: boolean;
  readonly precompress?: boolean | undefined;
}

export function writeSite(session: Session, parts: SiteParts): Promise<StepResult<null>> {
  const { lock, folder } = parts.destination;
  return session.withLock(lock, folder, "site", () => session.runner.run(siteStep(session, parts)));
}

/** The bundle, the programs, Pax's host and the project's static files to a site. */
function siteStep(session: Session, parts: SiteParts): Step<null> {
  const { host, engine, engineVersion } = session.project;
  return {
    name: "site",
    record: session.statePath(`site-${parts.destination.key}`),
    settings: {
      "the cartridge": parts.cartridge.digest,
      "the wasm": parts.bundle,
      "the package's metadata": [host.name, host.pax],
      "the engine's version": engineVersion,
      "--engine": engine,
      "--entry": parts.entry,
      "--base-path": parts.basePath,
      "the served folder": parts.served,
      "the kind of output": parts.embedded ?? false,
      "--profiling": parts.profiling ?? false,
      "--precompress": parts.precompress ?? false,
    },
    async run(context) {
      const { assembleSite } = await import("./assemble-site.ts");
      return { summary: null, diagnostics: await assembleSite(session, parts, context) };
    },
  };
}
