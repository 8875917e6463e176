export const DRIVER_NAME = "paxc-wasm-bindgen";

/**
 * The driver's build is part of a machine's first, and its run is most of every Rust edit. So only the crates
 * that touch each instruction are optimised. wasmparser is not among them: its hot code is generic, and is
 * compiled as part of walrus. The profile has its own name, so that a user's `release` settings do not reach it.
 */
export function driverManifest(version: string): string {
  return `[package]
name = "${DRIVER_NAME}"
version = "${version}"
edition = "2021"
resolver = "3"

[[bin]]
name = "${DRIVER_NAME}"
path = "main.rs"

[dependencies]
wasm-bindgen-cli-support = "=${version}"

[profile.driver]
inherits = "release"
opt-level = 0
lto = "off"
codegen-units = 1
panic = "abort"
strip = true

[profile.driver.package]
${DRIVER_NAME}.opt-level = 2
walrus.opt-level = 2
wasm-bindgen-cli-support.opt-level = 1
wasm-encoder.opt-level = 1
leb128fmt.opt-level = 1
rustc-demangle.opt-level = 1
hashbrown.opt-level = 1
id-arena.opt-level = 1

[workspace]
`;
}

/** The part of wasm-bindgen's command line that we use. The whole of it takes three times as long to build. */
export const DRIVER_SOURCE = `use std::{env, error::Error, process};
use wasm_bindgen_cli_support::Bindgen;

fn generate() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = env::args().collect();
    let has = |flag: &str| args.iter().any(|arg| arg == flag);
    let value = |flag: &str| args.iter().skip_while(|arg| *arg != flag).nth(1);
    if has("--version") {
        println!("wasm-bindgen {}", env!("CARGO_PKG_VERSION"));
        return Ok(());
    }
    let mut output = Bindgen::new()
        .input_path(args.last().ok_or("no input")?)
        .out_name(value("--out-name").ok_or("no --out-name")?)
        .web(true)?
        .typescript(false)
        .omit_default_module_path(false)
        .demangle(!has("--no-demangle"))
        .remove_name_section(has("--remove-name-section"))
        .remove_producers_section(has("--remove-producers-section"))
        .generate_output()?;
    output.emit(value("--out-dir").ok_or("no --out-dir")?)?;
    // Freeing the module, node by node, would only delay the exit.
    process::exit(0)
}

fn main() {
    if let Err(error) = generate() {
        let mut cause: Option<&dyn Error> = Some(&*error);
        while let Some(error) = cause {
            eprintln!("{error}");
            cause = error.source();
        }
        process::exit(1);
    }
}
`;
