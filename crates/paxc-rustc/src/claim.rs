//! Spares two builds from compiling one crate at the same moment. It is no lock: a claim that is not kept
//! fresh, as by a suspended or killed build, is ignored, and the worst that follows is work done twice.

use crate::files;
use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::thread::{sleep, spawn};
use std::time::{Duration, SystemTime};

const HEARTBEAT: Duration = Duration::from_millis(200);
const SILENCE: Duration = Duration::from_secs(2);

pub struct Claim(Option<PathBuf>);

impl Claim {
    /// Claims nothing, for a build that has stopped waiting.
    pub fn none() -> Self {
        Self(None)
    }

    /// None while another process is at work on the crate.
    pub fn take(path: &Path) -> Option<Self> {
        let age =
            files::modified(path).map(|it| it.elapsed().unwrap_or_else(|ahead| ahead.duration()));
        if age.is_some_and(|it| it > SILENCE) && files::remove(path).is_err() {
            return Some(Self::none());
        }
        match File::create_new(path) {
            Ok(file) => {
                spawn(move || {
                    while file.set_modified(SystemTime::now()).is_ok() {
                        sleep(HEARTBEAT);
                    }
                });
                Some(Self(Some(path.to_owned())))
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => None,
            Err(_) => Some(Self::none()),
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            let _ = files::remove(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn is_respected_until_it_is_dropped_or_falls_silent() {
        let path = std::env::temp_dir().join(format!("paxc-claim-{}", std::process::id()));
        let first = Claim::take(&path);
        assert!(first.is_some() && Claim::take(&path).is_none());
        drop(first);
        let abandoned = File::create_new(&path).unwrap();
        assert!(Claim::take(&path).is_none());
        abandoned
            .set_modified(SystemTime::now() - 2 * SILENCE)
            .unwrap();
        assert!(Claim::take(&path).is_some_and(|it| it.0.is_some()));
    }
}
