//! What the dev server's scripts call in a page.

mod find;
mod inspect;
mod output;
mod patch;
mod probe;
mod recompute;
pub mod stage;
mod start;

use wasm_bindgen::prelude::*;

/// After an error the page must be loaded again.
#[wasm_bindgen]
pub fn paxc_swap(program: &[u8], patches: &JsValue) -> Result<(), String> {
    let (root, context) = probe::running().ok_or("the app is not running")?;
    crate::swap(&root, &context, program, &patch::read(patches))
}
