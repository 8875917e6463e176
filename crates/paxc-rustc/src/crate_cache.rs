//! The outputs of downloaded crates, shared by every project on the machine.
//!
//! A key stands for all that rustc is given, with each dependency's content. What rustc then reads is known only
//! afterwards, so a key's folder holds variants, each of which lists its files and variables with their digests.

use crate::claim::Claim;
use crate::dep_info::Inputs;
use crate::invocation::Invocation;
use crate::plan::Plan;
use crate::{build_script, digest, files};
use std::fs;
use std::io::Result;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

const INDEX: &str = "index";
const POLL: Duration = Duration::from_millis(25);
/// After this, compiling a crate again is better than trusting another build to finish it.
const LONGEST_WAIT: Duration = Duration::from_secs(60);

/// Beside `CARGO_PKG_*`, those that rustc or a macro reads without saying so.
const VARIABLES: [&str; 6] = [
    "CARGO_CRATE_NAME",
    "CARGO_MANIFEST_LINKS",
    "IPHONEOS_DEPLOYMENT_TARGET",
    "MACOSX_DEPLOYMENT_TARGET",
    "RUSTC_BOOTSTRAP",
    "SOURCE_DATE_EPOCH",
];

/// One unit's place in the cache.
pub struct Slot {
    folder: PathBuf,
    outputs: Vec<PathBuf>,
    places: Places,
    /// Cargo will not look at the target folder again, so the outputs' times do not matter.
    may_link: bool,
}

/// The folders that differ between projects, longest first, each with what stands for it in the cache.
struct Places(Vec<(String, &'static str)>);

impl Places {
    fn hide(&self, text: &str) -> String {
        self.0.iter().fold(text.to_owned(), |text, (folder, mark)| {
            text.replace(folder, mark)
        })
    }

    fn reveal(&self, text: &str) -> String {
        self.0.iter().fold(text.to_owned(), |text, (folder, mark)| {
            text.replace(mark, folder)
        })
    }

    /// As when a crate keeps `env!("OUT_DIR")` for later.
    fn appear_in(&self, bytes: &[u8]) -> bool {
        self.0
            .iter()
            .any(|(folder, _)| contains(bytes, folder.as_bytes()))
    }

    fn digest_of_variable(&self, name: &str) -> String {
        let value = std::env::var_os(name).map(|it| self.hide(&it.to_string_lossy()));
        value.map_or("unset".to_owned(), |it| digest::of_bytes(it.as_bytes()))
    }
}

impl Slot {
    /// None if the unit reads native libraries, which rustc does not list among its inputs.
    pub fn of(unit: &Invocation, plan: &Plan, package: &Path) -> Option<Self> {
        let links_native = unit.values("-l").next().is_some()
            || !unit.makes_rlib() && unit.values("-L").any(|it| !it.starts_with("dependency="));
        if links_native {
            return None;
        }
        let mut places = [(package, "\u{1}package"), (&plan.folder, "\u{1}build")];
        places.sort_by_key(|(folder, _)| std::cmp::Reverse(folder.as_os_str().len()));
        let places = Places(
            places
                .iter()
                .map(|(it, mark)| (it.to_string_lossy().into_owned(), *mark))
                .collect(),
        );
        Some(Self {
            folder: plan
                .settings
                .path("crateCache")?
                .join(key_of(unit, plan, &places)?),
            outputs: unit.outputs(),
            places,
            may_link: plan.settings.get("isScratch").is_some(),
        })
    }

    /// Puts the stored outputs in place and gives what they were made from, or else claims the work.
    pub fn restore_or_claim(&self) -> std::result::Result<Inputs, Claim> {
        let began = Instant::now();
        let _ = fs::create_dir_all(&self.folder);
        loop {
            // Claimed first, so that a variant which appears in between is not missed.
            let claim = Claim::take(&self.folder.join("claim"));
            if let Some(inputs) = files::list(&self.folder)
                .iter()
                .find_map(|it| self.restore(it))
            {
                return Ok(inputs);
            }
            match claim {
                Some(claim) => return Err(claim),
                None if began.elapsed() > LONGEST_WAIT => return Err(Claim::none()),
                None => std::thread::sleep(POLL),
            }
        }
    }

    fn restore(&self, variant: &Path) -> Option<Inputs> {
        let index = fs::read_to_string(variant.join(INDEX)).ok()?;
        // The index is checked against its folder's name, and the outputs against the index.
        let name = variant.file_name()?.to_str()?;
        if name != digest::of_bytes(index.as_bytes()) {
            return if name.starts_with('.') {
                None
            } else {
                discard(variant)
            };
        }
        let mut inputs = Inputs::default();
        let mut digests = Vec::new();
        for line in index.split_terminator('\0') {
            let mut words = line.splitn(3, ' ');
            let (kind, digest, name) = (words.next()?, words.next()?, words.next()?);
            match kind {
                "file" => {
                    let path = PathBuf::from(self.places.reveal(name));
                    digest::of_file(&path).filter(|it| it == digest)?;
                    inputs.files.push(path);
                }
                "variable" if self.places.digest_of_variable(name) == digest => {
                    inputs.variables.push(name.to_owned())
                }
                "output" => digests.push(digest),
                _ => return None,
            }
        }
        let place = if self.may_link {
            files::link_or_copy
        } else {
            files::copy
        };
        let is_whole = digests.len() == self.outputs.len()
            && self.outputs.iter().zip(digests).all(|(output, digest)| {
                let stored = variant.join(output.file_name().unwrap_or_default());
                digest::of_file(&stored).is_some_and(|it| it == digest)
                    && place(&stored, output).is_ok()
            });
        if !is_whole {
            // rustc must not write through a link into the cache.
            self.outputs.iter().for_each(|it| drop(files::remove(it)));
            return discard(variant);
        }
        Some(inputs)
    }

    /// The cache is only ever a saving, so a failure to add to it is no failure of the build.
    pub fn store(&self, inputs: &Inputs, started: SystemTime) {
        let Some(index) = self.index_of(inputs, started) else {
            return;
        };
        let staged = self.folder.join(format!(".{}", std::process::id()));
        let fill = || -> Result<()> {
            files::write(&staged.join(INDEX), &index)?;
            for output in &self.outputs {
                files::link_or_copy(output, &staged.join(output.file_name().unwrap_or_default()))?;
            }
            fs::rename(
                &staged,
                self.folder.join(digest::of_bytes(index.as_bytes())),
            )
        };
        if fill().is_err() {
            let _ = fs::remove_dir_all(&staged);
        }
    }

    /// None if the outputs are right for this build alone.
    fn index_of(&self, inputs: &Inputs, started: SystemTime) -> Option<String> {
        let mut index = String::new();
        for file in &inputs.files {
            let digest = digest::of_file(file)?;
            files::modified(file).filter(|it| *it <= started)?;
            index += &format!(
                "file {digest} {}\0",
                self.places.hide(&file.to_string_lossy())
            );
        }
        for name in &inputs.variables {
            index += &format!("variable {} {name}\0", self.places.digest_of_variable(name));
        }
        for output in &self.outputs {
            let bytes = fs::read(output)
                .ok()
                .filter(|it| !self.places.appear_in(it))?;
            index += &format!("output {} \0", digest::of_bytes(&bytes));
        }
        Some(index)
    }
}

fn discard(variant: &Path) -> Option<Inputs> {
    let _ = fs::remove_dir_all(variant);
    None
}

fn key_of(unit: &Invocation, plan: &Plan, places: &Places) -> Option<String> {
    let mut parts: Vec<_> = plan
        .settings
        .all("salt")
        .chain(plan.package.all("env"))
        .map(str::to_owned)
        .collect();
    let engine = plan.settings.path("engine");
    let mut option = "";
    for arg in &unit.args {
        match (option, arg.split_once('=')) {
            ("--extern", Some((name, path))) => {
                let content = match engine
                    .as_ref()
                    .and_then(|it| Path::new(path).strip_prefix(it).ok())
                {
                    Some(file) => format!("{} {}", plan.settings.get("engineId")?, file.display()),
                    None => digest::of_file(Path::new(path))?,
                };
                parts.push(format!("{name} {content}"));
            }
            // Where dependencies lie, and how messages look, changes no output.
            ("-L", Some(("dependency", _)))
            | (_, Some(("--json" | "--error-format" | "--diagnostic-width", _))) => {}
            _ => parts.push(places.hide(arg)),
        }
        option = arg;
    }
    let mut names: Vec<_> = std::env::vars_os()
        .filter_map(|(name, _)| name.into_string().ok())
        .collect();
    names.retain(|it| it.starts_with("CARGO_PKG_") || VARIABLES.contains(&it.as_str()));
    names.sort();
    parts.extend(
        names
            .iter()
            .map(|it| format!("{it} {}", places.digest_of_variable(it))),
    );

    // A macro may read what the build script made or set, and tell nobody.
    if let Some(out_dir) = std::env::var_os("OUT_DIR")
        .map(PathBuf::from)
        .filter(|it| it.starts_with(&plan.folder))
    {
        parts.push(
            places.hide(
                &fs::read_to_string(build_script::variables_file(&out_dir)).unwrap_or_default(),
            ),
        );
        add_tree(&out_dir, places, &mut parts);
    }
    Some(digest::key(&parts))
}

fn add_tree(folder: &Path, places: &Places, parts: &mut Vec<String>) {
    for path in files::list(folder) {
        if fs::symlink_metadata(&path).is_ok_and(|it| it.is_dir()) {
            add_tree(&path, places, parts);
        } else {
            let digest = digest::of_file(&path).unwrap_or_default();
            parts.push(format!("{} {digest}", places.hide(&path.to_string_lossy())));
        }
    }
}

/// Horspool's search, which steps over most of a library's bytes.
fn contains(bytes: &[u8], wanted: &[u8]) -> bool {
    let mut shifts = [wanted.len(); 256];
    for (at, byte) in wanted
        .iter()
        .enumerate()
        .take(wanted.len().saturating_sub(1))
    {
        shifts[*byte as usize] = wanted.len() - 1 - at;
    }
    let mut rest = bytes;
    while !wanted.is_empty() && rest.len() >= wanted.len() {
        if rest.starts_with(wanted) {
            return true;
        }
        rest = &rest[shifts[rest[wanted.len() - 1] as usize]..];
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_path_wherever_it_lies() {
        let bytes = b"/a/a/ab/a/abab/";
        for start in 0..bytes.len() {
            for end in start + 1..=bytes.len() {
                assert!(contains(bytes, &bytes[start..end]));
            }
        }
        assert!(!contains(bytes, b"/ab/ab") && !contains(b"/a", b"/a/"));
    }

    #[test]
    fn hides_folders_so_that_another_project_can_reveal_its_own() {
        let places = |build: &str| {
            Places(vec![
                (format!("{build}/p"), "\u{1}package"),
                (build.into(), "\u{1}build"),
            ])
        };
        let hidden = places("/one").hide("/one/p/src /one/target");
        assert_eq!(places("/two").reveal(&hidden), "/two/p/src /two/target");
    }
}
