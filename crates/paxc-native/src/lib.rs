//! The part of PaxCartridge.h that depends on the app. Pax's chassis exports the rest.

mod program;
mod start;

use std::panic::catch_unwind;
use std::ptr::{null, null_mut};

use pax_engine::api::HOST_MESSAGE_LIMIT;
use pax_engine::pax_chassis_common::core_graphics_c_bridge::PaxEngineContainer;
use pax_engine::pax_runtime::PaxEngine;

pub use pax_engine::api::OS;

const ABI_VERSION: u32 = 3;

/// What a build settles, beside the bindings.
pub struct Cartridge {
    pub os: OS,
    /// The root to start when the host names none.
    pub entry: &'static str,
    /// 64 hexadecimal digits that stand for the bindings.
    pub id: &'static str,
    /// Given each engine that starts, and its program.
    pub on_start: Option<fn(&PaxEngine, &[u8])>,
}

extern "Rust" {
    static PAXC_CARTRIDGE: Cartridge;
}

impl Cartridge {
    fn linked() -> &'static Self {
        // SAFETY: only `cartridge!` defines the symbol, as an immutable `Cartridge`.
        unsafe { &PAXC_CARTRIDGE }
    }
}

/// Defines the [`Cartridge`], and so links this crate into the app.
#[macro_export]
macro_rules! cartridge {
    (os: $os:ident, entry: $entry:literal, id: $id:literal, on_start: $on_start:expr) => {
        #[unsafe(no_mangle)]
        static PAXC_CARTRIDGE: $crate::Cartridge = $crate::Cartridge {
            os: $crate::OS::$os,
            entry: $entry,
            id: $id,
            on_start: $on_start,
        };
    };
}

#[no_mangle]
pub extern "C" fn pax_cartridge_abi_version() -> u32 {
    ABI_VERSION
}

/// Gives the id's length, and copies the id if it fits.
///
/// # Safety
/// `buffer` is null, or has room for `capacity` bytes.
#[no_mangle]
pub unsafe extern "C" fn pax_cartridge_program_id(buffer: *mut u8, capacity: usize) -> usize {
    let id = Cartridge::linked().id;
    if !buffer.is_null() && id.len() <= capacity {
        buffer.copy_from_nonoverlapping(id.as_ptr(), id.len());
    }
    id.len()
}

#[no_mangle]
pub extern "C" fn pax_init(width: f32, height: f32) -> *mut PaxEngineContainer {
    // SAFETY: no bytes are read.
    unsafe { pax_init_with_data(width, height, null(), 0) }
}

/// # Safety
/// As for [`pax_init_entry`].
#[no_mangle]
pub unsafe extern "C" fn pax_init_with_data(
    width: f32,
    height: f32,
    data: *const u8,
    data_length: usize,
) -> *mut PaxEngineContainer {
    pax_init_entry(width, height, null(), 0, data, data_length)
}

/// Starts the app. If it cannot, the cause goes to standard error and the result is null.
///
/// # Safety
/// Each pointer is null, or addresses as many bytes as its length says.
#[no_mangle]
pub unsafe extern "C" fn pax_init_entry(
    width: f32,
    height: f32,
    entry: *const u8,
    entry_length: usize,
    data: *const u8,
    data_length: usize,
) -> *mut PaxEngineContainer {
    // Unwinding must stop short of Swift.
    let started = catch_unwind(|| {
        let entry = borrowed("the root's name", entry, entry_length)?;
        let data = borrowed("the start-up data", data, data_length)?;
        start::start(&String::from_utf8_lossy(entry), data, (width, height))
    });
    match started.unwrap_or_else(|_| Err("it panicked".into())) {
        Ok(container) => Box::into_raw(Box::new(container)),
        Err(cause) => {
            eprintln!("the app cannot start: {cause}");
            null_mut()
        }
    }
}

unsafe fn borrowed<'a>(what: &str, bytes: *const u8, length: usize) -> Result<&'a [u8], String> {
    match length {
        0 => Ok(&[]),
        _ if bytes.is_null() => Err(format!("{what} is missing")),
        1..=HOST_MESSAGE_LIMIT => Ok(std::slice::from_raw_parts(bytes, length)),
        _ => Err(format!("{what} is over {HOST_MESSAGE_LIMIT} bytes")),
    }
}
