//! Starting Rust's own lld for wasm, and the `@file` in which a long command reaches a linker.

use crate::files;
use std::io::Result;
use std::path::Path;
use std::process::Command;

/// rustc puts the toolchain's own first on the path.
pub const NAME: &str = "rust-lld";
/// How many arguments choose lld's flavour. They cannot go in a file.
const FLAVOUR: usize = 2;

pub fn command() -> Command {
    let mut command = Command::new(NAME);
    // Unless it is given a path, Windows first looks beside this program, which has that very name.
    if let Some(path) = std::env::var_os("PATH").filter(|_| cfg!(windows)) {
        command.env("PATH", path);
    }
    command
}

/// On Windows, where a command line is short, the arguments go through the file `list`.
pub fn command_with(args: &[String], list: &Path) -> Result<Command> {
    let mut command = command();
    if cfg!(windows) {
        let lines: Vec<_> = args[FLAVOUR..].iter().map(|it| quoted(it)).collect();
        files::write(list, &lines.join("\n"))?;
        command.args(&args[..FLAVOUR]).arg("--rsp-quoting=posix");
        command.arg(format!("@{}", list.display()));
    } else {
        command.args(args);
    }
    Ok(command)
}

fn quoted(arg: &str) -> String {
    format!("\"{}\"", arg.replace('\\', "\\\\").replace('"', "\\\""))
}

/// rustc moves the arguments into an `@file` where the system cannot pass so many.
pub fn expanded(args: &[String]) -> Result<Vec<String>> {
    let read = if cfg!(windows) { unquoted } else { unescaped };
    let mut all = Vec::new();
    for arg in args {
        match arg.strip_prefix('@').map(Path::new) {
            Some(list) => all.extend(files::read_text(list)?.lines().map(read)),
            None => all.push(arg.clone()),
        }
    }
    Ok(all)
}

fn unquoted(line: &str) -> String {
    match line.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        Some(inside) => inside.replace("\\\"", "\""),
        None => unescaped(line),
    }
}

fn unescaped(line: &str) -> String {
    let mut characters = line.chars();
    let next = || match characters.next()? {
        '\\' => characters.next(),
        other => Some(other),
    };
    std::iter::from_fn(next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_an_argument_as_rustc_escaped_it() {
        assert_eq!(unescaped(r"a\ b\\c.o"), r"a b\c.o");
        assert_eq!(unquoted(r#""C:\a b\"c.o""#), r#"C:\a b"c.o"#);
    }

    #[test]
    fn quotes_an_argument_for_lld() {
        assert_eq!(quoted(r#"C:\a "b""#), r#""C:\\a \"b\"""#);
    }
}
