import { EXPECTED_ENGINE, SUPPORTED_SERIES } from "@paxc/pax";
import type { CatalogueSection } from "./entry.ts";

export const cargoCodes = {
  "invalid-cargo-manifest": {
    severity: "error",
    summary: "A Cargo.toml or cargo configuration file cannot be used",
    explanation:
      "The file is missing, is not valid TOML, or does not describe a library that paxc can build. Run paxc " +
      "in the folder of the app's own package, not at the root of a virtual workspace.",
  },
  "invalid-ui-package": {
    severity: "error",
    summary: "`[package.metadata.pax.cartridge]` does not select a library",
    explanation:
      "The table takes `package`, the name of a member of the same workspace, and optionally `lib`, which " +
      "must equal the name of that package's library.",
  },
  "not-a-pax-project": {
    severity: "error",
    summary: "The package does not depend on Pax",
    explanation: `Add \`pax-kit = "${EXPECTED_ENGINE}"\` to \`[dependencies]\`, or run paxc in the folder of the app.`,
  },
  "removed-pax-feature": {
    severity: "error",
    summary: "Cargo.toml turns on a feature that Pax no longer has.",
    explanation:
      "Older versions of pax-cli wrote `pax-kit/designer` and `pax-kit/parser` into each new project. Nothing " +
      "takes their place, and `paxc check --fix` removes them.",
  },
  "unsupported-pax-version": {
    severity: "error",
    summary: `The project uses a version of Pax other than ${SUPPORTED_SERIES}.x`,
    explanation:
      `The generated code is specific to the engine's version. Require \`${EXPECTED_ENGINE}\` of every Pax crate, then ` +
      "run `cargo update pax-kit`.",
  },
  "cargo-error": {
    severity: "error",
    summary: "Cargo cannot resolve or build the project",
    explanation:
      "The message is cargo's own: for example, a dependency version that does not exist, or a build script " +
      "that failed.",
  },
  "rustc-error": {
    severity: "error",
    summary: "rustc rejects the project's Rust",
    explanation: "The message is rustc's own. If it has a code, `rustc --explain E0308` tells more.",
  },
  "rustc-warning": {
    severity: "warning",
    summary: "rustc warns about the project's Rust",
    explanation:
      "The message is rustc's own. Fix the code, or use `#[allow(…)]` or `[lints]` as under cargo.",
  },
  "undefined-symbol": {
    severity: "error",
    summary: "The app needs a function that nothing provides",
    explanation:
      'An `extern "C"` function that no crate defines becomes an import from the module `env`, and no browser ' +
      "can load the app. Usually a dependency calls a C library, or needs a feature such as `js` or " +
      "`wasm-bindgen` to work on the web. Turn that on, or keep the call out of wasm builds with `cfg`. For " +
      "macOS and iOS, a machine without Apple's SDK links only to the system libraries that paxc has stubs for.",
  },
  "invalid-encoding": {
    severity: "error",
    summary: "A source file is not text in a known encoding",
    explanation:
      "paxc reads UTF-8, and UTF-16 that starts with a byte-order mark. It does not guess at other " +
      "encodings, as a wrong guess would change the app's text. Save the file as UTF-8.",
  },
  "file-too-large": {
    severity: "error",
    summary: "A source file is past the compiler's limit",
    explanation: "A template may have 4 million characters, and any other source file 32 MB.",
  },
  "unreadable-file": {
    severity: "error",
    summary: "A source file or folder exists but cannot be read",
    explanation: "The message gives the system's reason, most often a missing permission.",
  },
} as const satisfies CatalogueSection;
