//! The part of wasm-bindgen's command line that we use. The whole of it takes three times as long
//! to build. Its manifest is in src/wasm-bindgen/driver.ts.

use std::{env, error::Error, process};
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
        .typescript(!has("--no-typescript"))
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
