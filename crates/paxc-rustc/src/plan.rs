//! What paxc has decided about each package. `packages/cargo/src/wrapper/plan.ts` writes it.

use crate::files;
use std::io::Result;
use std::path::{Path, PathBuf};
use std::process::Command;

const VARIABLE: &str = "PAXC_PLAN";
/// Cargo reruns a unit when the variable of this prefix that stands for it changes.
pub const STAMP_PREFIX: &str = "PAXC_STAMP_";

/// Names and values, in which a name may repeat.
#[derive(Default)]
pub struct Fields(Vec<(String, String)>);

impl Fields {
    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        let named = self.0.iter().filter(move |(key, _)| key == name);
        named.map(|(_, value)| value.as_str())
    }

    pub fn get<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        self.all(name).next()
    }

    pub fn path(&self, name: &str) -> Option<PathBuf> {
        self.get(name).map(|it| files::native(Path::new(it)))
    }

    /// Fields of the form `NAME=value`.
    pub fn variables<'a>(&'a self, name: &'a str) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.all(name).filter_map(|it| it.split_once('='))
    }
}

pub struct Plan {
    /// The folder that holds the generated workspace and cargo's target folder.
    pub folder: PathBuf,
    pub settings: Fields,
    /// Those of the package that cargo is working on. Empty if paxc has nothing to say of it.
    pub package: Fields,
}

impl Plan {
    /// None outside a build of paxc's, as under a cargo that a build script has started.
    pub fn read() -> Result<Option<Plan>> {
        let Some(path) = std::env::var_os(VARIABLE).map(PathBuf::from) else {
            return Ok(None);
        };
        let package = std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
        let folder = files::native(path.parent().unwrap_or(Path::new("")));
        Ok(Some(Self::parse(
            folder,
            &files::read_text(&path)?,
            &package,
        )))
    }

    /// Each name and each value ends in a NUL. The name `package` opens that package's fields.
    pub fn parse(folder: PathBuf, text: &str, wanted: &str) -> Plan {
        let (mut settings, mut package) = (Fields::default(), Fields::default());
        let mut current = Some(&mut settings);
        let mut words = text.split('\0');
        while let (Some(name), Some(value)) = (words.next(), words.next()) {
            if name == "package" {
                current = (Path::new(value) == Path::new(wanted)).then_some(&mut package);
            } else if let Some(Fields(fields)) = &mut current {
                fields.push((name.to_owned(), value.to_owned()));
            }
        }
        Plan {
            folder,
            settings,
            package,
        }
    }

    /// The variable that stands for one part of the package: `target`, `host`, `script` or `run`.
    pub fn stamp_of(&self, part: &str) -> Option<String> {
        Some(format!("{STAMP_PREFIX}{}_{part}", self.package.get("id")?))
    }

    /// Where paxc looks for what a unit of this package read. `variant` tells cargo's builds of it apart.
    pub fn inputs_file(&self, part: &str, variant: &str) -> PathBuf {
        let id = self.package.get("id").unwrap_or("unknown");
        self.folder
            .join("inputs")
            .join(format!("{id}-{part}-{variant}"))
    }

    /// Gives a command the environment that it would have under plain cargo.
    pub fn restore_environment(&self, command: &mut Command) {
        for (name, _) in std::env::vars_os() {
            if name.to_string_lossy().starts_with(STAMP_PREFIX) {
                command.env_remove(name);
            }
        }
        command.env_remove(VARIABLE);
        for name in self.settings.all("unset") {
            command.env_remove(name);
        }
        command.envs(self.settings.variables("set"));
        if let Some(home) = self.package.path("home") {
            command.env("CARGO_MANIFEST_PATH", home.join("Cargo.toml"));
            command.env("CARGO_MANIFEST_DIR", home);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_settings_and_one_package() {
        let text = "set\0A=b=c\0package\0/a\0id\0one\0package\0/a b\0id\0two\0remap\0x\0remap\0y\0";
        let plan = Plan::parse("/build".into(), text, "/a b");
        assert_eq!(
            plan.settings.variables("set").collect::<Vec<_>>(),
            [("A", "b=c")]
        );
        assert_eq!(plan.package.all("remap").collect::<Vec<_>>(), ["x", "y"]);
        assert_eq!(plan.stamp_of("host").unwrap(), "PAXC_STAMP_two_host");
        assert_eq!(
            Plan::parse("/build".into(), text, "/b").stamp_of("host"),
            None
        );
    }
}
