//! Digests for the crate cache. They guard against accidents, not attackers: that cache never leaves the machine.

use std::hash::{DefaultHasher, Hasher};
use std::path::Path;

pub fn of_bytes(bytes: &[u8]) -> String {
    format!("{:016x}{:x}", hash(0, bytes), bytes.len())
}

pub fn of_file(path: &Path) -> Option<String> {
    std::fs::read(path).ok().map(|bytes| of_bytes(&bytes))
}

/// 128 bits, for a name that must differ from every other in the cache.
pub fn key(parts: &[String]) -> String {
    let text = parts.join("\0");
    format!(
        "{:016x}{:016x}",
        hash(1, text.as_bytes()),
        hash(2, text.as_bytes())
    )
}

fn hash(seed: u8, bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write_u8(seed);
    hasher.write(bytes);
    hasher.finish()
}
