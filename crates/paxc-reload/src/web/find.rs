//! Finds elements by id for UI tests. The page cannot: it has no element for a shape, and no ids.

use std::rc::Rc;

use js_sys::Array;
use paxc_runtime::engine::{ExpandedNode, RuntimeContext};
use wasm_bindgen::prelude::*;

use crate::web::inspect::geometry::{corners, scrollers_around};
use crate::web::inspect::in_app;
use crate::web::inspect::tree::text_of;

/// `[left, top, right, bottom, text]` for each mounted element that has the id, in the page's coordinates.
#[wasm_bindgen]
pub fn paxc_find(id: &str) -> Result<Array, String> {
    let has_id = |node: &&Rc<ExpandedNode>| {
        node.get_common_properties().borrow().id.get().as_deref() == Some(id)
    };
    let describe = |node: &Rc<ExpandedNode>, context: &RuntimeContext| {
        let description: Array = edges(node, context).map(JsValue::from).iter().collect();
        let texts: Vec<_> = subtree(node).iter().filter_map(text_of).collect();
        description.push(&texts.join(" ").into());
        description
    };
    in_app(|root, context| {
        let nodes = subtree(root);
        let found = nodes.iter().filter(has_id);
        found.map(|node| describe(node, context)).collect()
    })
}

/// In the templates' order.
fn subtree(root: &Rc<ExpandedNode>) -> Vec<Rc<ExpandedNode>> {
    let (mut found, mut pending) = (Vec::new(), vec![root.clone()]);
    while let Some(node) = pending.pop() {
        pending.extend(node.children.get().into_iter().rev());
        found.push(node);
    }
    found
}

fn edges(node: &Rc<ExpandedNode>, context: &RuntimeContext) -> [f64; 4] {
    let corners = corners(node, &scrollers_around(node, context));
    let (xs, ys) = (corners.map(|[x, _]| x), corners.map(|[_, y]| y));
    let extreme = |values: [f64; 4], pick| values.into_iter().fold(f64::NAN, pick);
    [
        extreme(xs, f64::min as fn(f64, f64) -> f64),
        extreme(ys, f64::min),
        extreme(xs, f64::max),
        extreme(ys, f64::max),
    ]
}
