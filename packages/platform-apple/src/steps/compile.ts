import { cargoStep, launcherStep, type CartridgeResult, type Library, type Session } from "@paxc/build";
import type { Step } from "@paxc/steps";

/** How a build for Apple links. */
export interface NativeLinking {
  readonly hasSdk: boolean;
  /** The version of the Xcode whose SDK that is. */
  readonly xcode: string | undefined;
}

/** The cargo step, for the library that Pax's Swift host loads. */
export function libraryStep(
  session: Session,
  cartridge: CartridgeResult,
  profiling: boolean,
  native: NativeLinking & { readonly entry: string },
): Step<Library> {
  return cargoStep(session, cartridge, profiling, {
    settings: { "the SDK or --entry": native },
    compile: async (options) =>
      (await import("./tools.ts")).compileNativeLibrary(session.project, { ...options, ...native }),
  });
}

export function executableStep(session: Session, linking: NativeLinking): Step<Library> {
  return launcherStep(session, {
    settings: { "the SDK": linking },
    compile: async (options) =>
      (await import("./tools.ts")).compileLauncher(session.project, { ...options, ...linking }),
  });
}
