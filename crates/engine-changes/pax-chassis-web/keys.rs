//! The names of the fields in messages to the host. Pax decodes a name from UTF-8 each time that it sends it.

use std::cell::RefCell;

use pax_runtime::api::__paxc::IdMap;
use wasm_bindgen::JsValue;

/// More than the messages have, in case a map's keys come this way too.
const MOST: usize = 512;

thread_local! {
    static KEYS: RefCell<IdMap<Box<str>, JsValue>> = RefCell::default();
}

pub(crate) fn key_named(name: &str) -> JsValue {
    KEYS.with_borrow_mut(|keys| {
        keys.get(name).cloned().unwrap_or_else(|| {
            let key = JsValue::from_str(name);
            if keys.len() < MOST {
                keys.insert(name.into(), key.clone());
            }
            key
        })
    })
}
