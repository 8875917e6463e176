import { destinationOf } from "@paxc/steps";
import type { BuildResult, CartridgeOptions } from "./api.ts";
import { inSession } from "./session.ts";
import { cartridgeStep, noteExpressions } from "./steps/cartridge.ts";
import { writeStage } from "./steps/write.ts";

/** Writes the generated Rust and the program data. It compiles no Rust. */
export function writeCartridge(options: CartridgeOptions): Promise<BuildResult> {
  return inSession(options, "debug", async (session) => {
    const { directory, profile, target } = session.project;
    const destination = destinationOf(directory, options.out, `cartridge/${profile}/${target}`);
    const folder = options.manifestFolder;
    const { digest, detail, summary } = await session.runner.run(
      cartridgeStep(session, folder === undefined ? undefined : { stage: "manifest", folder }),
    );
    noteExpressions(session, summary);
    session.stopIfDenied();
    await writeStage(session, destination, { stage: "cartridge", digest }, ({ packCartridge }) =>
      packCartridge(detail()),
    );
    return { output: destination.folder };
  });
}
