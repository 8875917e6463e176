import { COMPILER_PACKAGE, HOST_PACKAGE } from "@paxc/pax";
import { APPLE_TRIPLES, WASM_TRIPLE } from "@paxc/toolchain";
import type { Target } from "./project.ts";

interface Platform {
  /** The usual one, of several. */
  readonly triple: string;
  /** The engine's. */
  readonly feature: string;
  /** The crate that holds Pax's host. */
  readonly hostCrate: string;
}

const IOS = { triple: APPLE_TRIPLES.iphoneos.arm64!, feature: "ios", hostCrate: HOST_PACKAGE };

export const PLATFORMS: Readonly<Record<Target, Platform>> = {
  web: { triple: WASM_TRIPLE, feature: "web", hostCrate: COMPILER_PACKAGE },
  macos: { triple: APPLE_TRIPLES.macosx.arm64!, feature: "macos", hostCrate: HOST_PACKAGE },
  ios: IOS,
  ipados: IOS,
};
