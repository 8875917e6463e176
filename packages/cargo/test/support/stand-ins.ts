// Crates with the names, features and dependencies of Pax's, but a few lines long: real cargo builds them in a second.
import { COMMON_WEB_DEPENDENCIES } from "../../src/generate/common-features.ts";

function crate(name: string, version: string, manifest: string, source: string): Record<string, string> {
  const folder = `${name}-${version}`;
  return {
    [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${manifest}`,
    [`${folder}/src/lib.rs`]: source,
    [`${folder}/.cargo-checksum.json`]: JSON.stringify({ files: {}, package: `checksum-of-${folder}` }),
  };
}

const realMacro = (version: string) =>
  crate(
    "pax-macro",
    version,
    "[lib]\nproc-macro = true\n[features]\ndesigntime = []",
    'compile_error!("the real pax-macro must never be built");',
  );

const engine = (version: string) =>
  crate(
    "pax-engine",
    version,
    `[dependencies]\ngetrandom = "0.2"\npax-macro = "=${version}"\n[features]\nweb = []\nmacos = []\nios = []\ndesigntime = ["pax-macro/designtime"]`,
    `pub use pax_macro::runnable;
#[cfg(feature = "designtime")]
compile_error!("designtime is on");
pub const FLAGGED: bool = cfg!(flagged);
pub const ASSERTS: bool = cfg!(debug_assertions);
/// Its panic message holds this file's path.
#[inline(never)]
pub fn checked(n: u32) -> u32 { assert!(n < 1000); n }`,
  );

const kit = (version: string) =>
  crate(
    "pax-kit",
    version,
    `[dependencies]
pax-engine = "=${version}"
[target.'cfg(target_arch = "wasm32")'.dependencies]
pax-engine = { version = "=${version}", features = ["web"] }
[target.'cfg(target_os = "macos")'.dependencies]
pax-engine = { version = "=${version}", features = ["macos"] }
[features]
web = ["pax-engine/web"]
host = []
designtime = ["pax-engine/designtime"]`,
    'pub use pax_engine::*;\n#[cfg(feature = "host")]\ncompile_error!("the native host is on");',
  );

export const standInRegistry: Record<string, string> = Object.assign(
  {},
  ...["0.39.0", "0.39.1", "0.40.0"].flatMap((version) => [realMacro(version), engine(version), kit(version)]),
  ...[1, 2].map((minor) =>
    crate("numbers", `1.${minor}.0`, "[features]\nextra = []", `pub const N: u32 = ${minor};`),
  ),
  ...Object.entries(COMMON_WEB_DEPENDENCIES).map(([name, { version, features }]) => {
    const declared = (features as string[]).map((feature) => `${feature} = []`).join("\n");
    return crate(name, `${version}.0.0`.split(".", 3).join("."), `[features]\n${declared}`, "");
  }),
  crate("pax-compiler", "0.39.1", '[dependencies]\nnot-published = "1"', ""),
);

export const standInMacros: Record<string, string> = {
  "pax-macro/Cargo.toml":
    '[package]\nname = "pax-macro"\nversion = "0.0.0"\nedition = "2021"\n[lib]\nproc-macro = true\n[features]\ndesigntime = []',
  "pax-macro/src/lib.rs": `#[proc_macro]
pub fn runnable(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let is_app = std::env::var_os("PAXC_BINDINGS").is_some();
    (if is_app { r#"include!(env!("PAXC_BINDINGS"));"# } else { "" }).parse().unwrap()
}`,
  "paxc-runtime/Cargo.toml":
    '[package]\nname = "paxc-runtime"\nversion = "0.1.0"\nedition = "2021"\n[dependencies]\npax-engine = "0.39"',
  "paxc-runtime/src/lib.rs": "pub use pax_engine::checked;",
};
