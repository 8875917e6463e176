//! The engine's own state of a node, for `paxc dev`.

use js_sys::Array;
use paxc_runtime::api::math::TransformParts;
use paxc_runtime::api::Layer;
use wasm_bindgen::prelude::*;

use super::json::{list, nullable, object};
use super::{for_each_node, Node};

/// The fields are named as `pax-cli dev` names them.
#[wasm_bindgen]
pub fn paxc_facts(ids: &[u32]) -> Result<Array, String> {
    for_each_node(ids, |node, _| {
        let kind = format!("{:?}", &**node.instance_node.borrow());
        let frame = node.parent_frame.get().map(|it| it.to_u32());
        let name = node.selector_metadata.borrow().id.get();
        let children = node.mounted_children.borrow().len() as u32;
        object([
            ("engine_id", node.id.to_u32().into()),
            ("type", kind.into()),
            ("user_id", nullable(name)),
            ("flags", flags(node)),
            ("layout", layout(node)),
            ("occlusion", occlusion(node)),
            ("parent_frame", nullable(frame)),
            ("attached", node.attached.get().into()),
            ("suspended", node.suspended.get().into()),
            ("child_count", children.into()),
        ])
    })
}

fn flags(node: &Node) -> JsValue {
    let fixed = node.instance_node.borrow().base().flags().clone();
    let common = node.get_common_properties();
    let common = common.borrow();
    let role = common.layout_role.get().map(|it| format!("{it:?}"));
    let layer = match fixed.layer {
        Layer::Canvas => "canvas",
        Layer::DontCare => "dont-care",
        Layer::Native => "native",
        Layer::NativeNonOccluding => "native-non-occluding",
    };
    let is_unhittable = fixed.invisible_to_raycasting;
    object([
        ("layer", layer.into()),
        ("invisible_to_slot", fixed.invisible_to_slot.into()),
        ("invisible_to_raycasting", is_unhittable.into()),
        ("is_component", fixed.is_component.into()),
        ("is_slot", fixed.is_slot.into()),
        ("layout_role", nullable(role)),
        ("unclippable", nullable(common.unclippable.get())),
        ("raycastable_override", nullable(common._raycastable.get())),
        ("suspended_override", nullable(common._suspended.get())),
    ])
}

fn layout(node: &Node) -> JsValue {
    let pair = |(x, y): (f64, f64)| list([x, y]);
    let placed = node.transform_and_bounds.get();
    let parts: TransformParts = placed.transform.into();
    let measured = node.measured_size.get().map(pair);
    object([
        ("bounds", pair(placed.bounds)),
        ("transform", list(placed.transform.coeffs())),
        ("origin", list([parts.origin.x, parts.origin.y])),
        ("scale", list([parts.scale.x, parts.scale.y])),
        ("skew", list([parts.skew.x, parts.skew.y])),
        ("rotation", parts.rotation.into()),
        ("measured_size", nullable(measured)),
    ])
}

fn occlusion(node: &Node) -> JsValue {
    let order = node.occlusion.get();
    object([
        ("layer_id", (order.render_layer_id as u32).into()),
        ("z_index", order.z_index.into()),
        ("parent_frame", nullable(order.parent_frame)),
    ])
}
