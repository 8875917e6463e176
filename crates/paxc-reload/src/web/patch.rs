//! Reads patches from the page's JavaScript objects.

use js_sys::{Array, Reflect};
use pax_engine::pax_manifest::TemplateNodeId;
use wasm_bindgen::{JsCast, JsValue};

use crate::patch::{Item, ListPatch, Patches, Rebind};

pub fn read(patches: &JsValue) -> Patches {
    let entry = |it: JsValue| Some((field(&it, "component")?.as_string()?, list(&it)));
    elements(patches).filter_map(entry).collect()
}

fn list(patch: &JsValue) -> ListPatch {
    let items = field(patch, "items").unwrap_or_default();
    ListPatch {
        old_length: index(patch, "oldLength").unwrap_or_default(),
        items: elements(&items).map(|it| item(&it)).collect(),
    }
}

fn item(item: &JsValue) -> Item {
    Item {
        node: TemplateNodeId::build(index(item, "node").unwrap_or_default()),
        from: index(item, "from"),
        rebind: field(item, "rebind").map(|names| match names.is_string() {
            true => Rebind::All,
            false => Rebind::Only(elements(&names).filter_map(|it| it.as_string()).collect()),
        }),
        children: field(item, "children").map(|it| list(&it)),
    }
}

fn field(object: &JsValue, name: &str) -> Option<JsValue> {
    let value = Reflect::get(object, &name.into()).ok()?;
    (!value.is_undefined()).then_some(value)
}

fn index(object: &JsValue, name: &str) -> Option<usize> {
    Some(field(object, name)?.as_f64()? as usize)
}

fn elements(array: &JsValue) -> impl Iterator<Item = JsValue> {
    array.unchecked_ref::<Array>().to_vec().into_iter()
}
