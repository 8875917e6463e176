//! File operations whose errors name the path.

use std::fs::{self, File};
use std::io::{Error, ErrorKind, Result};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::SystemTime;

pub fn at<T>(path: &Path, result: Result<T>) -> Result<T> {
    result.map_err(|error| Error::new(error.kind(), format!("{}: {error}", path.display())))
}

pub fn read_text(path: &Path) -> Result<String> {
    at(path, fs::read_to_string(path))
}

/// Replaces the file. Writing into it could reach the store through a hard link.
pub fn write(path: &Path, content: &str) -> Result<()> {
    remove(path)?;
    if let Some(folder) = path.parent() {
        at(folder, fs::create_dir_all(folder))?;
    }
    at(path, fs::write(path, content))
}

pub fn remove(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        result => at(path, result),
    }
}

/// The copy is dated now, since cargo compares an output's time with its dependencies'.
pub fn copy(from: &Path, to: &Path) -> Result<()> {
    remove(to)?;
    at(to, fs::copy(from, to))?;
    touch(to)
}

pub fn link_or_copy(from: &Path, to: &Path) -> Result<()> {
    remove(to)?;
    fs::hard_link(from, to).or_else(|_| copy(from, to))
}

pub fn touch(path: &Path) -> Result<()> {
    let mut options = File::options();
    options.read(true);
    // Windows sets a time only through a handle with the right to write attributes.
    #[cfg(windows)]
    std::os::windows::fs::OpenOptionsExt::access_mode(&mut options, 0x100);
    let file = options.open(path);
    at(path, file.and_then(|it| it.set_modified(SystemTime::now())))
}

/// As cargo spells it. paxc writes `/` on Windows too.
pub fn native(path: &Path) -> PathBuf {
    if cfg!(windows) {
        path.components().collect()
    } else {
        path.to_owned()
    }
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|it| it.modified()).ok()
}

/// Sorted, and empty if there is no such folder.
pub fn list(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut text = path.as_os_str().to_owned();
    text.push(suffix);
    text.into()
}

pub fn run(command: &mut Command) -> Result<ExitStatus> {
    let status = command.status();
    at(Path::new(command.get_program()), status)
}
