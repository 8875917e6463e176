//! A linker that links nothing. It keeps rustc's objects, which would be deleted, and writes its own arguments
//! in place of the module, for `packages/cargo/src/compile-app/link-request.ts` to read.

use crate::files;
use std::io::{Error, Result};
use std::path::Path;
use std::process::ExitStatus;

/// How paxc asks for it.
pub const REQUEST: &str = "-Clinker=paxc-keep-objects";
/// Tells this program, once rustc has started it as the linker.
pub const FLAG: &str = "--paxc-keep-objects";

pub fn keep(mut args: Vec<String>) -> Result<ExitStatus> {
    args.retain(|it| it != FLAG);
    let at = args.iter().position(|it| it == "-o");
    let at = at.ok_or(Error::other("rustc named no output"))?;
    let output = args.drain(at..at + 2).nth(1).unwrap_or_default();

    let folder = files::with_suffix(Path::new(&output), ".objects");
    files::list(&folder)
        .iter()
        .try_for_each(|it| files::remove(it))?;
    files::at(&folder, std::fs::create_dir_all(&folder))?;
    let objects = args.iter_mut().filter(|it| is_object(it));
    for (number, object) in objects.enumerate() {
        let kept = folder.join(format!("{number}.o"));
        files::link_or_copy(Path::new(object), &kept)?;
        *object = kept.to_string_lossy().into_owned();
    }
    files::write(Path::new(&output), &args.join("\0"))?;
    Ok(ExitStatus::default())
}

fn is_object(arg: &str) -> bool {
    arg.ends_with(".o") && Path::new(arg).is_absolute() && Path::new(arg).is_file()
}
