import { PLATFORMS } from "@paxc/cargo";
import { destinationOf } from "@paxc/steps";
import type { AppOptions, BuildResult } from "./api.ts";
import type { Platform, PlatformBuild } from "./platform.ts";
import { inSession, type Session, type SessionHooks } from "./session.ts";
import { cartridgeStep, noteExpressions } from "./steps/cartridge.ts";

/** Builds an app for a platform, doing only the steps whose inputs have changed. */
export async function buildFor(platform: Platform, given: AppOptions): Promise<BuildResult> {
  const options = { ...given, profile: given.profiling ? "release" : given.profile };
  return runPipeline(options, await platform.prepare(options));
}

/** The one way from sources to an app, for `paxc build`, `paxc run` and the executors alike. */
export function runPipeline<Extras extends object>(
  options: AppOptions,
  build: PlatformBuild<Extras>,
  hooks: SessionHooks = {},
): Promise<BuildResult & Partial<Extras>> {
  const work = async (session: Session): Promise<Extras> => {
    const { project, runner, statePath, withLock } = session;
    const flavour = options.profiling ? "profiling" : project.profile;
    const product = options.embedded ? "embedded" : options.gallery ? "preview" : project.target;
    const destination = destinationOf(project.directory, options.out, `build/${flavour}/${product}`);
    // An earlier stage saw the `cfg` of the target's usual triple, and went on even if a build script failed.
    const mayTakeOver = project.triple === PLATFORMS[project.target].triple && !project.hasBuildScripts;
    const folder = mayTakeOver ? options.cartridgeFolder : undefined;
    // Sources are read under the lock, so of two builds the later one's output is what remains.
    const extras = await withLock(statePath("lock"), "this project's build", "cartridge", async () => {
      const origin = folder === undefined ? undefined : ({ stage: "cartridge", folder } as const);
      const cartridge = await runner.run(cartridgeStep(session, origin));
      noteExpressions(session, cartridge.summary);
      session.stopIfDenied(options.keepGoing ? [] : cartridge.summary.faults);
      return build.run(session, cartridge, destination);
    });
    return { ...extras, output: destination.folder };
  };
  return inSession({ ...options, triple: build.triple }, "debug", work, hooks);
}
