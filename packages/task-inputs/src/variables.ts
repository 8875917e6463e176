import { ALL_APPLE_TRIPLES, targetVariable } from "@paxc/toolchain";

const PROFILE_SETTINGS = [
  "OPT_LEVEL",
  "DEBUG",
  "DEBUG_ASSERTIONS",
  "OVERFLOW_CHECKS",
  "LTO",
  "PANIC",
  "STRIP",
  "CODEGEN_UNITS",
];

/** Flags can set a `cfg`, so they bear on the manifest as well as on the code. */
export const FLAG_VARIABLES = [
  "RUSTFLAGS",
  "CARGO_ENCODED_RUSTFLAGS",
  "CARGO_BUILD_RUSTFLAGS",
  "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS",
];

export const APPLE_FLAG_VARIABLES = ALL_APPLE_TRIPLES.map((triple) => targetVariable(triple, "RUSTFLAGS"));

export const PROFILE_VARIABLES = ["DEV", "RELEASE"].flatMap((profile) =>
  PROFILE_SETTINGS.map((setting) => `CARGO_PROFILE_${profile}_${setting}`),
);
