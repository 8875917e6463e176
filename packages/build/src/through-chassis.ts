import { PLATFORMS } from "@paxc/cargo";
import { destinationOf, type Destination } from "@paxc/steps";
import type { AppOptions, BuildResult } from "./api.ts";
import { inSession, type Session } from "./session.ts";
import { cartridgeStep, noteExpressions, type CartridgeResult } from "./steps/cartridge.ts";

/** The steps that take a cartridge to one platform's artefact. */
export type Chassis<Extras> = (
  session: Session,
  cartridge: CartridgeResult,
  destination: Destination,
  options: AppOptions,
) => Promise<Extras>;

export function throughChassis<Extras extends object>(
  options: AppOptions & { readonly triple?: string | undefined },
  chassis: Chassis<Extras>,
): Promise<BuildResult & Partial<Extras>> {
  return inSession(options, "debug", async (session): Promise<Extras> => {
    const { project, runner, statePath, withLock } = session;
    const flavour = options.profiling ? "profiling" : project.profile;
    const destination = destinationOf(project.directory, options.out, `build/${flavour}/${project.target}`);
    // An earlier stage saw the `cfg` of the target's usual triple.
    const folder = project.triple === PLATFORMS[project.target].triple ? options.cartridgeFolder : undefined;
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
