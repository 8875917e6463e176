//! Where nodes are, counted from the corner of the element that the app is mounted in.

use js_sys::Array;
use paxc_runtime::api::math::{Point2, Vector2};
use paxc_runtime::engine::RuntimeContext;
use wasm_bindgen::prelude::*;

use super::json::{list, object};
use super::{for_each_node, in_app, Node};

/// The scrollers around a node, innermost first, each with how far it has moved its content on the page.
pub fn scrollers_around(node: &Node, context: &RuntimeContext) -> Vec<(u32, (f64, f64))> {
    let parent_of = |node: &Node| node.render_parent.borrow().upgrade();
    std::iter::successors(parent_of(node), parent_of)
        .filter(|outer| outer.instance_node.borrow().scrolls_content(outer))
        .map(|outer| {
            let id = outer.id.to_u32();
            // An offset is in the scroller's own pixels, and the scroller may be scaled or turned.
            let (x, y) = context.get_scroller_surface_scroll(id).unwrap_or_default();
            let moved = outer.transform_and_bounds.get().transform * Vector2::new(x, y);
            (id, (moved.x, moved.y))
        })
        .collect()
}

/// Layout takes no account of scrolling, so that is applied here.
pub fn corners(node: &Node, scrollers: &[(u32, (f64, f64))]) -> [[f64; 2]; 4] {
    let sum = |(left, top): (f64, f64), (_, (x, y)): &(u32, (f64, f64))| (left + x, top + y);
    let (left, top) = scrollers.iter().fold((0.0, 0.0), sum);
    (node.transform_and_bounds.get().corners()).map(|it| [it.x - left, it.y - top])
}

#[wasm_bindgen]
pub fn paxc_boxes(ids: &[u32]) -> Result<Array, String> {
    for_each_node(ids, |node, context| {
        let mut scrollers = scrollers_around(node, context);
        // One that scrolls the whole page moves the mount's own corner.
        if context.get_visual_viewport_state().is_some() {
            scrollers.retain(|(id, _)| context.get_root_scroller_id() != Some(*id));
        }
        let (width, height) = node.transform_and_bounds.get().bounds;
        object([
            ("corners", list(corners(node, &scrollers).map(list))),
            ("size", list([width, height])),
            ("scrollers", list(scrollers.iter().map(|(id, _)| *id))),
        ])
    })
}

/// The topmost first.
#[wasm_bindgen]
pub fn paxc_nodes_at(x: f64, y: f64, with_invisible: bool) -> Result<Vec<u32>, String> {
    in_app(|_, context| {
        let point = Point2::new(x, y);
        let hits = context.get_elements_beneath_ray(None, point, false, vec![], with_invisible);
        hits.iter().map(|node| node.id.to_u32()).collect()
    })
}
