//! Finds elements by id for UI tests. The page cannot: it has no element for a shape, and no ids.

use std::rc::Rc;

use js_sys::Array;
use paxc_runtime::api::PaxValue;
use paxc_runtime::engine::{ExpandedNode, RuntimeContext};
use wasm_bindgen::prelude::*;

/// `[left, top, right, bottom, text]` for each mounted element that has the id, in the page's coordinates.
#[wasm_bindgen]
pub fn paxc_find(id: &str) -> Result<Array, String> {
    let (root, context) = crate::probe::running().ok_or("the app is not running")?;
    let _application = context.application.enter();
    let _graph = context.property_graph.enter();
    let has_id = |node: &&Rc<ExpandedNode>| {
        node.get_common_properties().borrow().id.get().as_deref() == Some(id)
    };
    let describe = |node: &Rc<ExpandedNode>| {
        let description: Array = edges(node, &context).map(JsValue::from).iter().collect();
        let texts: Vec<_> = subtree(node).iter().filter_map(text_of).collect();
        description.push(&texts.join(" ").into());
        description
    };
    Ok(subtree(&root).iter().filter(has_id).map(describe).collect())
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

fn text_of(node: &Rc<ExpandedNode>) -> Option<String> {
    if node.instance_node.borrow().base().flags().is_component {
        return None;
    }
    let scope = node.properties_scope.borrow();
    match scope.get("text").or(scope.get("label"))?.get_as_pax_value() {
        PaxValue::String(text) => Some(text),
        _ => None,
    }
}

fn edges(node: &ExpandedNode, context: &RuntimeContext) -> [f64; 4] {
    // Layout takes no account of scrolling.
    let (mut left, mut top) = (0.0, 0.0);
    let parent_of = |node: &ExpandedNode| node.render_parent.borrow().upgrade();
    for outer in std::iter::successors(parent_of(node), |node| parent_of(node)) {
        let (x, y) = (context.get_scroller_surface_scroll(outer.id.to_u32())).unwrap_or_default();
        (left, top) = (left + x, top + y);
    }
    let corners = node.transform_and_bounds.get().corners();
    let (xs, ys) = (corners.map(|it| it.x - left), corners.map(|it| it.y - top));
    let extreme = |values: [f64; 4], pick| values.into_iter().fold(f64::NAN, pick);
    [
        extreme(xs, f64::min as fn(f64, f64) -> f64),
        extreme(ys, f64::min),
        extreme(xs, f64::max),
        extreme(ys, f64::max),
    ]
}
