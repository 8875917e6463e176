//! Describes the running app to the inspector and to `paxc dev`. The shapes are those of `inspect/src/protocol.ts`.

mod addresses;
mod facts;
pub mod geometry;
mod json;
mod pictures;
mod properties;
pub mod tree;

use std::rc::Rc;

use js_sys::Array;
use paxc_runtime::engine::{ExpandedNode, ExpandedNodeIdentifier, RuntimeContext};
use wasm_bindgen::JsValue;

type Node = Rc<ExpandedNode>;

/// Runs `work` on the root, with the app's properties readable.
pub fn in_app<T>(work: impl FnOnce(&Node, &RuntimeContext) -> T) -> Result<T, String> {
    let (root, context) = crate::web::probe::running().ok_or("the app is not running")?;
    let _application = context.application.enter();
    let _graph = context.property_graph.enter();
    Ok(work(&root, &context))
}

/// Null stands for a node that is no longer mounted.
fn for_each_node(
    ids: &[u32],
    mut describe: impl FnMut(&Node, &RuntimeContext) -> JsValue,
) -> Result<Array, String> {
    in_app(|root, context| {
        let find = |id: u32| match id == root.id.to_u32() {
            true => Some(root.clone()),
            false => context.get_expanded_node_by_eid(ExpandedNodeIdentifier(id)),
        };
        (ids.iter())
            .map(|id| find(*id).map_or(JsValue::NULL, |node| describe(&node, context)))
            .collect()
    })
}

/// The root has no place in a template, so the engine does not record its type.
fn type_of(node: &ExpandedNode) -> String {
    match &node.instance_node.borrow().base().template_node_type_id {
        Some(id) => id.get_unique_identifier(),
        None => crate::web::probe::root_type(),
    }
}
