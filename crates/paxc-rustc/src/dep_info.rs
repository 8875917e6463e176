//! What a unit read, in the makefile that rustc writes and cargo reads.

use crate::files;
use std::io::Result;
use std::path::{Path, PathBuf};

#[derive(Default, Debug, PartialEq)]
pub struct Inputs {
    /// Absolute.
    pub files: Vec<PathBuf>,
    pub variables: Vec<String>,
}

impl Inputs {
    /// Each file that rustc read has an empty rule of its own. `cwd` is where rustc ran.
    pub fn parse(text: &str, cwd: &Path) -> Self {
        let mut inputs = Self::default();
        for line in text.lines() {
            if let Some(variable) = line.strip_prefix("# env-dep:") {
                let name = variable.split('=').next().unwrap_or_default();
                inputs.variables.push(name.to_owned());
            } else if let Some(path) = line.strip_suffix(':').filter(|_| !line.starts_with("# ")) {
                inputs.files.push(cwd.join(path.replace("\\ ", " ")));
            }
        }
        inputs
    }

    /// For cargo, which compares each variable with its own environment: that is ours, not the one rustc had.
    pub fn to_dep_info(&self, stamps: &[String]) -> String {
        let mut text = String::from("unit: ");
        for file in &self.files {
            text += &format!("{} ", file.to_string_lossy().replace(' ', "\\ "));
        }
        for name in self.variables.iter().chain(stamps) {
            text += &format!("\n# env-dep:{name}");
            if let Ok(value) = std::env::var(name) {
                let escaped = value
                    .replace('\\', "\\\\")
                    .replace('\n', "\\n")
                    .replace('\r', "\\r");
                text += &format!("={escaped}");
            }
        }
        text + "\n"
    }

    /// Tells paxc. Most downloaded crates read nothing that can change, and get no file.
    pub fn report(&self, path: &Path, can_change: &dyn Fn(&Path) -> bool) -> Result<()> {
        let mut text = String::new();
        for file in self.files.iter().filter(|it| can_change(it)) {
            text += &format!("file\0{}\0", file.display());
        }
        for name in &self.variables {
            text += &format!("variable\0{name}\0");
        }
        if text.is_empty() {
            files::remove(path)
        } else {
            files::write(path, &text)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn makes_paths_absolute_and_keeps_spaces() {
        let text =
            "/o/a.d: src/a\\ b.rs /c.txt\n\nsrc/a\\ b.rs:\n/c.txt:\n\n# env-dep:PAXC_UNSET=x:\n";
        let inputs = Inputs::parse(text, Path::new("/app"));
        assert_eq!(
            inputs.files,
            ["/app/src/a b.rs", "/c.txt"].map(PathBuf::from)
        );
        assert_eq!(
            inputs.to_dep_info(&[]),
            "unit: /app/src/a\\ b.rs /c.txt \n# env-dep:PAXC_UNSET\n"
        );
    }
}
