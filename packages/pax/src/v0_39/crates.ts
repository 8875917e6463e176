// The names of Pax's packages, and of the libraries and modules in them.
export const ENGINE_PACKAGE = "pax-engine";
export const KIT_PACKAGE = "pax-kit";
export const STD_PACKAGE = "pax-std";
export const MACRO_PACKAGE = "pax-macro";
/** Holds the native hosts. */
export const HOST_PACKAGE = "pax-host";
/** Holds the web host's files. */
export const COMPILER_PACKAGE = "pax-compiler";

/** The standard library, as Rust and the manifest spell it. */
export const STD_CRATE = "pax_std";

/** The crates through which the engine's API types are exported. */
export const ENGINE_CRATES = ["pax_runtime_api", "pax_runtime", "pax_engine", "pax_kit", STD_CRATE];

/** The modules whose glob import brings those types into a template's scope. */
export const ENGINE_GLOBS: ReadonlySet<string> = new Set([
  "pax_kit",
  "pax_engine",
  "pax_engine::api",
  "pax_runtime::api",
  "pax_runtime_api",
]);

/** The manifest's `engine_import_path`, unless the root names another. */
export const DEFAULT_ENGINE_PATH = "pax_kit::pax_engine";
