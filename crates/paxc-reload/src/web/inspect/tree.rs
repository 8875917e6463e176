//! Which nodes there are, and what they are known by.

use js_sys::Array;
use pax_engine::pax_manifest::SelectorExpr;
use paxc_runtime::api::PaxValue;
use wasm_bindgen::prelude::*;

use super::json::{list, nullable, object};
use super::{for_each_node, in_app, type_of, Node};

/// Parents come before their children. `visit` is also given the depth below `top`.
fn walk(top: &Node, mut visit: impl FnMut(&Node, u32)) {
    let mut pending = vec![(top.clone(), 0)];
    while let Some((node, depth)) = pending.pop() {
        visit(&node, depth);
        for child in node.mounted_children.borrow().iter().rev() {
            pending.push((child.clone(), depth + 1));
        }
    }
}

/// For each node: its id, its depth, and 1 if it is written in a template of pax-std.
#[wasm_bindgen]
pub fn paxc_shape() -> Result<Vec<u32>, String> {
    in_app(|root, _| {
        let mut shape = Vec::new();
        // Siblings mostly share their component, whose name is slow to get.
        let mut last = (std::ptr::null(), false);
        walk(root, |node, depth| {
            let owner = &node.containing_component;
            if let Some(component) = owner.upgrade().filter(|_| owner.as_ptr() != last.0) {
                last = (owner.as_ptr(), type_of(&component).starts_with("pax_std::"));
            }
            shape.extend_from_slice(&[node.id.to_u32(), depth, last.1.into()]);
        });
        shape
    })
}

#[wasm_bindgen]
pub fn paxc_labels(ids: &[u32]) -> Result<Array, String> {
    for_each_node(ids, |node, _| {
        let (id, classes) = {
            let selectors = node.selector_metadata.borrow();
            (selectors.id.get(), selectors.classes.get())
        };
        object([
            ("type", type_of(node).into()),
            ("id", nullable(id)),
            ("classes", list(classes)),
            ("text", nullable(text_of(node))),
            ("isComponent", is_component(node).into()),
        ])
    })
}

/// `kind` is `id`, `class`, `type` or `text`.
#[wasm_bindgen]
pub fn paxc_select(kind: &str, name: &str) -> Result<Vec<u32>, String> {
    let selector = match kind {
        "id" => Some(SelectorExpr::Id(name.into())),
        "class" => Some(SelectorExpr::Class(name.into())),
        "type" => Some(SelectorExpr::Type(name.into())),
        _ => None,
    };
    in_app(|root, _| {
        let mut found = Vec::new();
        walk(root, |node, _| {
            let matches = match &selector {
                Some(selector) => node.selector_metadata.borrow().matches(selector),
                None => text_of(node).is_some_and(|text| text.trim() == name),
            };
            found.extend(matches.then_some(node.id.to_u32()));
        });
        found
    })
}

fn is_component(node: &Node) -> bool {
    node.instance_node.borrow().base().flags().is_component
}

pub fn text_of(node: &Node) -> Option<String> {
    if is_component(node) {
        return None;
    }
    let scope = node.properties_scope.borrow();
    match scope.get("text").or(scope.get("label"))?.get_as_pax_value() {
        PaxValue::String(text) => Some(text),
        _ => None,
    }
}
