//! Lets a patch have computed properties worked out again, once the code that they ran has changed.
//!
//! The dev server's linker puts a call to each of the first two functions around every use of
//! `LocalProperty::computed`. The new property thus gets one more dependency, which stands for its code.

use std::cell::RefCell;
use std::collections::HashMap;

use paxc_runtime::api::properties::UntypedProperty;
use paxc_runtime::api::LocalProperty;
use wasm_bindgen::prelude::*;

thread_local! {
    static CODE: RefCell<HashMap<u32, LocalProperty<()>>> = RefCell::default();
    /// A stack, since a value's `Default` may make a computed property too.
    static LENT: RefCell<Vec<Vec<UntypedProperty>>> = RefCell::default();
}

/// Gives a list that is longer by one, and lasts until `paxc_return_dependencies`.
///
/// # Safety
/// `first` and `count` are the parts of a slice.
#[no_mangle]
pub unsafe extern "C" fn paxc_lend_dependencies(
    first: *const UntypedProperty,
    count: usize,
    code: u32,
) -> *const UntypedProperty {
    let mut list = std::slice::from_raw_parts(first, count).to_vec();
    list.push(CODE.with_borrow_mut(|it| it.entry(code).or_default().untyped()));
    let start = list.as_ptr();
    LENT.with_borrow_mut(|it| it.push(list));
    start
}

#[no_mangle]
pub extern "C" fn paxc_return_dependencies() {
    drop(LENT.with_borrow_mut(Vec::pop));
}

#[wasm_bindgen]
pub fn paxc_recompute(changed: &[u32]) -> Result<(), String> {
    let (_, context) = crate::web::probe::running().ok_or("the app is not running")?;
    let _application = context.application.enter();
    let _graph = context.property_graph.enter();
    for code in changed {
        if let Some(property) = CODE.with_borrow(|it| it.get(code).cloned()) {
            property.set(());
        }
    }
    context.drain_node_effects();
    Ok(())
}
