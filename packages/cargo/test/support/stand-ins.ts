// Crates with the names, features and dependencies of Pax's, but a few lines long: real cargo builds them in a second.
import { COMMON_WEB_DEPENDENCIES } from "../../src/generate/common-features.ts";

function crate(
  name: string,
  version: string,
  manifest: string,
  source: string,
  buildScript?: string,
): Record<string, string> {
  const folder = `${name}-${version}`;
  return {
    ...(buildScript && { [`${folder}/build.rs`]: buildScript }),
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
    `[dependencies]\ngetrandom = "0.2"\nindexmap = "2"\nkurbo = "0.11"\nlog = "0.4"\npax-macro = "=${version}"\n[features]\nweb = []\nmacos = []\nios = []\ndesigntime = ["pax-macro/designtime"]`,
    `pub use pax_macro::runnable;
#[cfg(feature = "designtime")]
compile_error!("designtime is on");
pub const FLAGGED: bool = cfg!(flagged);
pub const ASSERTS: bool = cfg!(debug_assertions);
pub const BUILT_FOR: Option<&str> = option_env!("ENGINE_FLAVOUR");
pub fn map() -> indexmap::IndexMap { indexmap::IndexMap(3) }
pub fn x_of(point: kurbo::Point) -> u32 { point.0 + kurbo::PRECISION }
pub fn warn() { log::record() }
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

/** It has state, which two copies would split. */
const LOG = `use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
static RECORDS: AtomicU32 = AtomicU32::new(0);
pub fn record() { RECORDS.fetch_add(1, SeqCst); }
pub fn records() -> u32 { RECORDS.load(SeqCst) }`;

/** Its feature only adds to its interface. */
const INDEXMAP = `pub struct IndexMap(pub u32);
#[cfg(feature = "serde")]
pub fn serialize(map: IndexMap) -> u32 { map.0 }`;

/** Its feature changes what the engine does. */
const KURBO = `pub struct Point(pub u32);
pub const PRECISION: u32 = if cfg!(feature = "precise") { 100 } else { 0 };`;

const CONFIGURED = `pub const DIRECT: Option<&str> = option_env!("SHOP_API");
pub const SCRIPTED: &str = env!("FROM_SCRIPT");`;
const CONFIGURED_SCRIPT = `fn main() {
    println!("cargo:rerun-if-env-changed=SHOP_REGION");
    println!("cargo:rustc-env=FROM_SCRIPT={}", std::env::var("SHOP_REGION").unwrap_or_default());
}`;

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
  ...["0.4.0", "0.4.1"].map((version) => crate("log", version, "[features]\nstd = []", LOG)),
  crate("indexmap", "2.0.0", "[features]\nserde = []", INDEXMAP),
  crate("kurbo", "0.11.0", "[features]\nprecise = []", KURBO),
  crate("configured", "1.0.0", "", CONFIGURED, CONFIGURED_SCRIPT),
  crate("pax-std", "0.39.1", "", "pub const N: u32 = 5;"),
  crate("pax-compiler", "0.39.1", '[dependencies]\nnot-published = "1"', ""),
);

/** The same crates as they lie in Pax's repository. */
export const standInCheckout: Record<string, string> = Object.fromEntries(
  Object.entries(standInRegistry)
    .filter(([path]) => /^pax-(kit|engine|macro)-0\.39\.1\/[^.]/.test(path))
    .map(([path, text]) => [
      path.replace("-0.39.1", ""),
      text.replace(/^(pax-\w+) = (\{ version = )?"=0\.39\.1"/gm, (_, name, table) =>
        table ? `${name} = { path = "../${name}"` : `${name} = { path = "../${name}" }`,
      ),
    ]),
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
