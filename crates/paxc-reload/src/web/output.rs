//! Passes on what the app prints and logs. On the web, the standard library discards what is printed.

use std::fmt::Arguments;

use js_sys::{Array, Function, Reflect};
use pax_engine::log::{self, Level, LevelFilter, Log, Metadata, Record};
use wasm_bindgen::JsValue;

/// The linker of a split build puts this in the place of the functions that `print!` and `eprint!` call.
#[no_mangle]
pub fn paxc_print(arguments: Arguments) {
    let text = arguments.to_string();
    if call("paxcDev", "printed", &[text.as_str().into()]).is_none() {
        // Not as an error even from `eprint!`, since that would fail a UI test.
        let line = text.strip_suffix('\n').unwrap_or(&text);
        call("console", "log", &[line.into()]);
    }
}

/// Takes the place of the chassis's logger, which drops a record's file and line, if the page wants those.
pub fn forward_log() {
    let asked = call("paxcDev", "logLevel", &[]);
    let Some(asked) = asked.and_then(|level| level.as_string()) else {
        return;
    };
    let asked: Option<LevelFilter> = asked.parse().ok();
    let logger = Forwarder {
        own: asked.unwrap_or(LevelFilter::Info),
        others: asked.unwrap_or(LevelFilter::Warn),
    };
    let most = logger.own;
    if log::set_logger(Box::leak(Box::new(logger))).is_ok() {
        log::set_max_level(most);
    }
}

struct Forwarder {
    /// For the crates on the user's disk.
    own: LevelFilter,
    others: LevelFilter,
}

impl Log for Forwarder {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.level() <= self.own
    }

    fn log(&self, record: &Record) {
        let file = record.file().unwrap_or_default();
        // A build names the files of the engine and of downloaded crates from `~engine` and `~cargo`.
        let is_own = !file.starts_with('~');
        if record.level() > if is_own { self.own } else { self.others } {
            return;
        }
        // The console's methods, as the chassis's logger chooses them.
        let level = match record.level() {
            Level::Error => "error",
            Level::Warn => "warn",
            Level::Info => "info",
            Level::Debug => "log",
            Level::Trace => "debug",
        };
        let (text, line) = (record.args().to_string(), record.line().unwrap_or(0));
        let values = [level.into(), text.into(), file.into(), line.into()];
        call("paxcDev", "logged", &values);
    }

    fn flush(&self) {}
}

/// Calls a method of a global object. A page may have neither.
pub fn call(object: &str, method: &str, values: &[JsValue]) -> Option<JsValue> {
    let member = |of: &JsValue, name: &str| Reflect::get(of, &name.into()).ok();
    let object = member(&js_sys::global(), object).filter(JsValue::is_object)?;
    let method = Function::from(member(&object, method).filter(JsValue::is_function)?);
    let values: Array = values.iter().collect();
    method.apply(&object, &values).ok()
}
