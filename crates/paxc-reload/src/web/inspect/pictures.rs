//! Has Pax's host take a picture of the app, for a page that no browser automation can reach.

use js_sys::Uint8Array;
use pax_engine::pax_message::{NativeMessage, ScreenshotPatch};
use wasm_bindgen::prelude::*;

use super::in_app;
use super::json::{nullable, object};

#[wasm_bindgen]
pub fn paxc_ask_for_picture(id: u32, scale: f64) -> Result<(), String> {
    let scale = Some(scale);
    let request = NativeMessage::Screenshot(ScreenshotPatch { id, scale });
    in_app(|_, context| context.enqueue_native_message(request))
}

/// Null until the host has answered.
#[wasm_bindgen]
pub fn paxc_take_picture(id: u32) -> Result<JsValue, String> {
    let picture = in_app(|_, context| context.get_screenshot_map().borrow_mut().remove(&id))?;
    Ok(nullable(picture.map(|it| {
        object([
            ("width", (it.width as u32).into()),
            ("height", (it.height as u32).into()),
            ("pixels", Uint8Array::from(&it.data[..]).into()),
        ])
    })))
}
