import { UsageError } from "@paxc/diagnostics";
import { readFileSync } from "node:fs";
import type { AppOptions, BuildResult, Target } from "./api.ts";
import { chooseEntry } from "./entries.ts";
import { destinationOf, type Destination } from "./output/destination.ts";
import { inSession, type Session } from "./session.ts";
import { cargoStep } from "./steps/cargo.ts";
import { cartridgeStep, noteExpressions, type CartridgeResult } from "./steps/cartridge.ts";
import { siteStep } from "./steps/site.ts";
import { wasmBindgenStep } from "./steps/wasm-bindgen.ts";

/** The steps that take a cartridge to one platform's artefact. */
type Chassis = (
  session: Session,
  cartridge: CartridgeResult,
  destination: Destination,
  options: AppOptions,
) => Promise<Pick<BuildResult, "sizes">>;

const web: Chassis = async (
  session,
  cartridge,
  destination,
  { profiling = false, basePath, precompress, ...options },
) => {
  const { runner, withLock } = session;
  const entry = chooseEntry(cartridge.summary.entries, options.entry);
  const library = await runner.run(cargoStep(session, cartridge, profiling));
  const { summary: bundle } = await runner.run(wasmBindgenStep(session, library.summary, profiling));
  await withLock(destination.lock, destination.folder, "site", () =>
    runner.run(
      siteStep(session, { cartridge, bundle, destination, entry, basePath, profiling, precompress }),
    ),
  );
  if (!options.sizeReport) return {};
  const named = await runner.run(wasmBindgenStep(session, library.summary, true));
  return { sizes: (await import("./steps/tools.ts")).wasmSizes(readFileSync(named.summary.wasm.path)) };
};

const CHASSIS: Partial<Record<Target, Chassis>> = { web };

async function checkedBasePath(basePath: string | undefined): Promise<string | undefined> {
  return basePath === undefined
    ? undefined
    : (await import("./steps/base-path.ts")).normalizeBasePath(basePath);
}

/** Builds a deployable artefact, doing only the steps whose inputs have changed. */
export async function buildApp(given: AppOptions): Promise<BuildResult> {
  const { target = "web", cartridgeFolder: folder } = given;
  const chassis = CHASSIS[target];
  if (!chassis) {
    throw new UsageError(
      `building for ${target} is not supported yet; only its manifest and cartridge can be made`,
    );
  }
  const profile = given.profiling ? "release" : given.profile;
  const options = { ...given, profile, basePath: await checkedBasePath(given.basePath) };

  return inSession(options, "debug", async (session) => {
    const { project, runner, statePath, withLock } = session;
    const flavour = options.profiling ? "profiling" : project.profile;
    const destination = destinationOf(project.directory, options.out, `build/${flavour}/${target}`);
    // Sources are read under the lock, so of two builds the later one's output is what remains.
    const extras = await withLock(statePath("lock"), "this project's build", "cartridge", async () => {
      const origin = folder === undefined ? undefined : ({ stage: "cartridge", folder } as const);
      const cartridge = await runner.run(cartridgeStep(session, origin));
      noteExpressions(session, cartridge.summary);
      session.stopIfDenied();
      return chassis(session, cartridge, destination, options);
    });
    return { ...extras, output: destination.folder };
  });
}
