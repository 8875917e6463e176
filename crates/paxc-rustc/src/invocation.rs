//! The command line that cargo gives rustc for one unit.

use crate::{build_script, files};
use std::env::consts;
use std::io::Result;
use std::path::{Path, PathBuf};

pub struct Invocation {
    pub args: Vec<String>,
}

impl Invocation {
    /// Cargo moves the arguments into an `@file` where the system cannot pass so many.
    pub fn new(args: &[String]) -> Result<Self> {
        let args = match args {
            [only] if only.starts_with('@') => {
                let text = files::read_text(Path::new(&only[1..]))?;
                text.lines().map(str::to_owned).collect()
            }
            _ => args.to_vec(),
        };
        Ok(Self { args })
    }

    /// The values of an option that cargo writes as two words.
    pub fn values<'a>(&'a self, option: &'a str) -> impl Iterator<Item = &'a str> {
        let pairs = self.args.windows(2).filter(move |pair| pair[0] == option);
        pairs.map(|pair| pair[1].as_str())
    }

    pub fn codegen<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        self.values("-C")
            .find_map(|it| it.strip_prefix(name)?.strip_prefix('='))
    }

    /// Removes each use of a two-word option whose value `matches`.
    pub fn remove(&mut self, option: &str, matches: &dyn Fn(&str) -> bool) {
        while let Some(at) = self
            .args
            .windows(2)
            .position(|it| it[0] == option && matches(&it[1]))
        {
            self.args.drain(at..at + 2);
        }
    }

    pub fn crate_name(&self) -> &str {
        self.values("--crate-name").next().unwrap_or_default()
    }

    pub fn out_dir(&self) -> Option<&Path> {
        self.values("--out-dir").next().map(Path::new)
    }

    /// The crate's root file. Cargo writes it after the name and the edition, or for rustdoc after `--test`.
    pub fn source(&mut self) -> Option<&mut String> {
        let is_path = |it: &str| !it.starts_with('-');
        let mut pairs = self.args.windows(2);
        let flag = pairs.position(|it| it[0] == "--test" && is_path(&it[1]));
        let mut rest = self.args.iter_mut().skip(flag.unwrap_or(2));
        rest.find(|it| is_path(it))
    }

    pub fn has_type(&self, wanted: &str) -> bool {
        self.values("--crate-type").any(|it| it == wanted)
    }

    pub fn makes_rlib(&self) -> bool {
        self.has_type("lib") || self.has_type("rlib")
    }

    /// A library or an executable may have such a name too.
    pub fn is_build_script(&self) -> bool {
        self.crate_name().starts_with(build_script::PREFIX)
            && self.has_type("bin")
            && std::env::var_os("CARGO_BIN_NAME").is_none()
    }

    /// Which part of its package the unit is. Cargo is always given a target, and names it for no unit of the host's.
    pub fn part(&self) -> &'static str {
        match self.values("--target").next() {
            _ if self.is_build_script() => "script",
            Some(_) => "target",
            None => "host",
        }
    }

    /// A file in the output folder that is named for this unit.
    pub fn output(&self, prefix: &str, suffix: &str) -> PathBuf {
        let extra = self.codegen("extra-filename").unwrap_or_default();
        let name = format!("{prefix}{}{extra}{suffix}", self.crate_name());
        self.out_dir().unwrap_or(Path::new("")).join(name)
    }

    /// The files that cargo expects, but for the dep-info.
    pub fn outputs(&self) -> Vec<PathBuf> {
        let triple = self.values("--target").next();
        let emit = self.args.iter().find_map(|it| it.strip_prefix("--emit="));
        let emits = |kind| emit.unwrap_or_default().split(',').any(|it| it == kind);
        let linked = self.values("--crate-type").filter(|_| emits("link"));
        let affixes = linked.map(|kind| affixes_of(kind, triple));
        let metadata = emits("metadata").then_some(("lib", ".rmeta"));
        affixes
            .chain(metadata)
            .map(|(prefix, suffix)| self.output(prefix, suffix))
            .collect()
    }
}

fn affixes_of(crate_type: &str, triple: Option<&str>) -> (&'static str, &'static str) {
    let is_for = |name| triple.is_some_and(|it| it.contains(name));
    match crate_type {
        "lib" | "rlib" => ("lib", ".rlib"),
        "staticlib" => ("lib", ".a"),
        _ if is_for("wasm") => ("", ".wasm"),
        "bin" if is_for("apple") => ("", ""),
        "bin" => ("", consts::EXE_SUFFIX),
        _ if is_for("apple") => ("lib", ".dylib"),
        _ => (consts::DLL_PREFIX, consts::DLL_SUFFIX),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn invocation(line: &str) -> Invocation {
        Invocation::new(&line.split(' ').map(str::to_owned).collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn names_every_output() {
        let unit = invocation(
            "--crate-name a --edition=2021 src/a.rs --crate-type cdylib --crate-type rlib \
             --emit=dep-info,metadata,link -C extra-filename=-1 --out-dir o --target wasm32-unknown-unknown",
        );
        assert_eq!(
            unit.outputs(),
            ["o/a-1.wasm", "o/liba-1.rlib", "o/liba-1.rmeta"].map(PathBuf::from)
        );
        assert_eq!(unit.part(), "target");
    }

    #[test]
    fn tells_a_build_script_from_a_library_named_like_one() {
        let part = |kind| {
            invocation(&format!(
                "--crate-name build_script_a a.rs --crate-type {kind}"
            ))
            .part()
        };
        assert_eq!([part("bin"), part("lib")], ["script", "host"]);
    }

    #[test]
    fn finds_the_source_and_removes_options() {
        let mut unit =
            invocation("--crate-name a --edition=2021 a.rs -C incremental=x -C opt-level=3");
        unit.remove("-C", &|it| it.starts_with("incremental="));
        assert_eq!(unit.source().unwrap(), "a.rs");
        assert_eq!(
            (unit.codegen("incremental"), unit.codegen("opt-level")),
            (None, Some("3"))
        );
    }
}
