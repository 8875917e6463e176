//! The program is a resource of the framework, so that a template edit links nothing.

use std::ffi::{c_char, c_int, c_void, CStr, OsStr};
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use paxc_runtime::App;

/// `Dl_info`, of dlfcn.h.
#[repr(C)]
struct Image {
    path: *const c_char,
    _addresses: [*const c_void; 3],
}

extern "C" {
    fn dladdr(address: *const c_void, image: *mut Image) -> c_int;
}

/// The program of the root at `position`.
pub fn read(position: usize) -> Result<Vec<u8>, String> {
    let name = match App::linked().roots.len() {
        1 => "program.bin".to_owned(),
        _ => format!("program-{}.bin", position + 1),
    };
    let library = this_library().ok_or("its library cannot find itself")?;
    // Only a framework for macOS has a folder for its resources.
    let resources = if cfg!(target_os = "macos") {
        Path::new("Resources")
    } else {
        Path::new("")
    };
    let path = library.with_file_name(resources.join(name));
    std::fs::read(&path).map_err(|cause| format!("{}: {cause}", path.display()))
}

fn this_library() -> Option<PathBuf> {
    let mut image = MaybeUninit::<Image>::uninit();
    // SAFETY: on success, `dladdr` has filled `image`, whose path lives as long as this library does.
    let path = unsafe {
        if dladdr(read as *const c_void, image.as_mut_ptr()) == 0 {
            return None;
        }
        CStr::from_ptr(image.assume_init().path)
    };
    Some(OsStr::from_bytes(path.to_bytes()).into())
}
