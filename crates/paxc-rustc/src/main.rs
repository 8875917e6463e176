//! One program with several jobs, told apart by the name that it is started under and its first argument.

mod apple_linker;
mod build_script;
mod claim;
mod crate_cache;
mod dep_info;
mod digest;
mod files;
mod invocation;
mod kept_objects;
mod lld;
mod message;
mod plan;
mod test_runner;
mod wasm_linker;
mod wrapper;

use std::io::Result;
use std::path::Path;
use std::process::{exit, ExitStatus};

fn main() {
    let mut args = std::env::args();
    let program = args.next().unwrap_or_default();
    match dispatch(Path::new(&program), args.collect()) {
        Ok(status) => exit(exit_code(status)),
        Err(error) => {
            eprintln!("error: paxc-rustc: {error}");
            exit(1);
        }
    }
}

fn dispatch(program: &Path, args: Vec<String>) -> Result<ExitStatus> {
    let name = program.file_stem().unwrap_or_default().to_string_lossy();
    if name == apple_linker::NAME && wasm_linker::is_for_wasm(&args) {
        wasm_linker::link(args)
    } else if name == apple_linker::NAME {
        apple_linker::link(args)
    } else if name.replace('-', "_").starts_with(build_script::PREFIX) {
        build_script::launch(program)
    } else if args.first().is_some_and(|it| it == test_runner::FLAG) {
        test_runner::record_executable(&args[1..])
    } else if test_runner::is_for_rustdoc(&args) {
        test_runner::record_doc_tests(&args)
    } else {
        wrapper::run(args)
    }
}

fn exit_code(status: ExitStatus) -> i32 {
    status.code().unwrap_or_else(|| {
        // As cargo would word it, had it started the process itself.
        eprintln!("error: process didn't exit successfully ({status})");
        1
    })
}
