import type { Profile } from "@paxc/cartridge";
import type { Table } from "./toml.ts";

/**
 * The crates that a frame's time and most of the wasm's bytes come from. Optimising them makes frames quicker
 * and, as wasm-bindgen's time follows the wasm's size, every Rust edit too. The other dependencies are mostly
 * unused bindings to the browser, on which the optimiser would spend minutes for nothing.
 */
const OPTIMISED_IN_DEBUG = [
  "pax-runtime",
  "pax-runtime-api",
  "pax-std",
  "pax-manifest",
  "pax-language",
  "pax-message",
  "pax-chassis-web",
  "paxc-runtime",
  "paxc-bindings-pax-std",
];

/** One codegen unit copies each inline function once; cargo still compiles crates side by side. */
const DEPENDENCY: Table = { "codegen-units": 1, incremental: false };
const ENGINE: Table = { ...DEPENDENCY, "opt-level": 1, "debug-assertions": false, "overflow-checks": true };

export function defaultProfile(profile: Profile): Table {
  switch (profile) {
    case "debug":
      return {
        debug: false,
        lto: "off",
        package: {
          "*": DEPENDENCY,
          ...Object.fromEntries(OPTIMISED_IN_DEBUG.map((name) => [name, ENGINE])),
          // Without its assertions, the chassis logs no warnings.
          "pax-chassis-web": { ...ENGINE, "debug-assertions": true },
        },
      };
    case "release":
      return { "opt-level": "z", lto: "fat", "codegen-units": 1, panic: "abort" };
  }
}
