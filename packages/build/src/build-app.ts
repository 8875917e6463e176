import { readFileSync } from "node:fs";
import type { AppOptions, BuildResult, RunnableApp } from "./api.ts";
import { chooseEntry } from "./entries.ts";
import { wasmStep } from "./steps/wasm.ts";
import { siteStep } from "./steps/site.ts";
import { wasmBindgenStep } from "./steps/wasm-bindgen.ts";
import { throughChassis, type Chassis } from "./through-chassis.ts";

const web: Chassis<Pick<BuildResult, "sizes">> = async (
  session,
  cartridge,
  destination,
  { profiling = false, basePath, precompress, ...options },
) => {
  const { runner, withLock } = session;
  const entry = chooseEntry(cartridge.summary.entries, options.entry);
  const library = await runner.run(wasmStep(session, cartridge, profiling));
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

async function checkedBasePath(basePath: string | undefined): Promise<string | undefined> {
  return basePath === undefined
    ? undefined
    : (await import("./steps/base-path.ts")).normalizeBasePath(basePath);
}

/** Builds a deployable artefact, doing only the steps whose inputs have changed. */
export async function buildApp(given: AppOptions): Promise<BuildResult> {
  const options = { ...given, profile: given.profiling ? "release" : given.profile };
  if ((options.target ?? "web") === "web") {
    return throughChassis({ ...options, basePath: await checkedBasePath(options.basePath) }, web);
  }
  const { buildApple, chooseForApple } = await import("./apple/build-apple.ts");
  return buildApple(options, await chooseForApple(options));
}

/** Builds a native app for this Mac, or for the simulator or device that it is to run on. */
export async function buildToRun(options: AppOptions): Promise<RunnableApp> {
  return (await import("./apple/launch-app.ts")).buildLaunchable(options);
}
