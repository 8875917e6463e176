//! A linker that makes one wasm module for each renderer, and lets lld drop all that only the others reach.
//! The engine exports the function that starts each as `paxc_renderer_NAME`, with a stand-in for `--wrap` to put in
//! its place. Without them, this is a plain link.

use crate::invocation::Invocation;
use crate::{apple_linker, files, kept_objects, lld};
use std::env::consts::EXE_SUFFIX;
use std::io::{Error, Result, Write};
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Output};

/// How paxc asks for this linker. Its path could reach the crate's hash, if cargo saw it.
const REQUEST: &str = "-Clinker=paxc-each-renderer";
const RENDERER: &str = "paxc_renderer_";
const STAND_IN: &str = "__wrap_";
const EMPTY_MODULE: &[u8] = b"\0asm\x01\0\0\0";

/// Has rustc link with this program if paxc asked for that, unless the user has chosen how to link.
pub fn install(unit: &mut Invocation) -> Result<()> {
    let is_request = |it: &String| it == REQUEST || it == kept_objects::REQUEST;
    let Some(at) = unit.args.iter().position(is_request) else {
        return Ok(());
    };
    let request = unit.args.remove(at);
    let prefixes = ["linker=", "linker-", "-Clinker", "--codegen=linker"];
    let names_linker = |arg: &String| prefixes.iter().any(|it| arg.starts_with(it));
    if !unit.args.iter().any(names_linker) {
        let name = format!("{}{EXE_SUFFIX}", apple_linker::NAME);
        let linker = std::env::current_exe()?.with_file_name(name);
        unit.args.push(format!("-Clinker={}", linker.display()));
        if request == kept_objects::REQUEST {
            unit.args.push(format!("-Clink-arg={}", kept_objects::FLAG));
        }
    }
    Ok(())
}

pub fn is_for_wasm(args: &[String]) -> bool {
    matches!(args, [option, flavor, ..] if option == "-flavor" && flavor == "wasm")
}

/// Cargo knows of one output, so the modules become the custom sections of an otherwise empty one.
pub fn link(args: Vec<String>) -> Result<ExitStatus> {
    let all = lld::expanded(&args)?;
    if all.iter().any(|it| it == kept_objects::FLAG) {
        return kept_objects::keep(all);
    }
    let given = Invocation { args: all };
    let renderers = renderers_of(&given);
    let (Some(output), [_, _, ..]) = (given.values("-o").next(), &renderers[..]) else {
        return files::run(lld::command().args(&args));
    };
    let paths: Vec<_> = renderers
        .iter()
        .map(|it| PathBuf::from(format!("{output}.{it}")))
        .collect();
    let mut links = std::thread::scope(|scope| {
        let started = renderers.iter().zip(&paths).map(|(kept, path)| {
            let args = arguments_for(kept, &given, path);
            scope.spawn(move || {
                let list = files::with_suffix(path, ".args");
                let output = lld::command_with(&args, &list)?.output();
                files::remove(&list)?;
                files::at(Path::new(lld::NAME), output)
            })
        });
        let started: Vec<_> = started.collect();
        let joined = started.into_iter().map(|it| it.join());
        joined
            .map(|it| it.map_err(|_| Error::other("a link was cut short"))?)
            .collect::<Result<Vec<Output>>>()
    })?;

    // They would all say the same.
    let failed = links.iter().position(|it| !it.status.success());
    let shown = links.swap_remove(failed.unwrap_or(0));
    std::io::stdout().write_all(&shown.stdout)?;
    std::io::stderr().write_all(&shown.stderr)?;
    if failed.is_none() {
        let mut whole = EMPTY_MODULE.to_vec();
        for (renderer, path) in renderers.iter().zip(&paths) {
            let module = files::at(path, std::fs::read(path))?;
            whole.extend(custom_section(&format!("{RENDERER}{renderer}"), &module));
        }
        files::remove(Path::new(output))?;
        files::at(Path::new(output), std::fs::write(output, whole))?;
    }
    paths.iter().try_for_each(|it| files::remove(it))?;
    Ok(shown.status)
}

fn renderers_of(link: &Invocation) -> Vec<&str> {
    let stand_ins = link.values("--export");
    let mut names: Vec<_> = stand_ins
        .filter_map(|it| it.strip_prefix(STAND_IN)?.strip_prefix(RENDERER))
        .collect();
    names.sort_unstable();
    names
}

fn arguments_for(kept: &str, given: &Invocation, output: &Path) -> Vec<String> {
    let mut link = Invocation {
        args: given.args.clone(),
    };
    // What is exported is never dead.
    link.remove("--export", &|it| {
        it.trim_start_matches(STAND_IN).starts_with(RENDERER)
    });
    link.remove("-o", &|_| true);
    let others = renderers_of(given).into_iter().filter(|it| *it != kept);
    link.args
        .extend(others.map(|it| format!("--wrap={RENDERER}{it}")));
    link.args
        .extend(["-o".to_owned(), output.display().to_string()]);
    link.args
}

fn custom_section(name: &str, content: &[u8]) -> Vec<u8> {
    let body = [&leb128(name.len()), name.as_bytes(), content].concat();
    [vec![0], leb128(body.len()), body].concat()
}

fn leb128(mut number: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn invocation(line: &str) -> Invocation {
        Invocation {
            args: line.split(' ').map(str::to_owned).collect(),
        }
    }

    #[test]
    fn wraps_the_other_renderers_and_exports_none() {
        let given = invocation(
            "--export paxc_renderer_b --export __wrap_paxc_renderer_b --export own \
             --export paxc_renderer_a --export __wrap_paxc_renderer_a a.o -o app.wasm",
        );
        assert_eq!(renderers_of(&given), ["a", "b"]);
        assert_eq!(
            arguments_for("a", &given, Path::new("app.wasm.a")).join(" "),
            "--export own a.o --wrap=paxc_renderer_b -o app.wasm.a"
        );
    }

    #[test]
    fn gives_way_to_a_linker_of_the_users() {
        for theirs in ["-C linker=ld", "-Clinker=ld", "-C linker-plugin-lto"] {
            let mut unit = invocation(&format!("{REQUEST} {theirs}"));
            install(&mut unit).unwrap();
            assert_eq!(unit.args.join(" "), theirs);
        }
        let mut unit = invocation(REQUEST);
        install(&mut unit).unwrap();
        assert!(unit.args[0].ends_with(&format!("{}{EXE_SUFFIX}", apple_linker::NAME)));
    }

    #[test]
    fn writes_a_custom_section() {
        assert_eq!(custom_section("a", &[7]), [0, 3, 1, b'a', 7]);
        assert_eq!(leb128(300), [0xac, 0x02]);
    }
}
