//! A node's values, and the settings that compete for each.

use std::collections::{BTreeMap, HashMap};

use js_sys::Array;
use pax_engine::pax_language::Computable;
use pax_engine::pax_manifest::{ExpressionInfo, SelectorExpr, ValueDefinition};
use paxc_runtime::api::{CoercionRules, Variable};
use paxc_runtime::engine::{RuntimeResolvedPropertyEntry, RuntimeSettingsSource};
use wasm_bindgen::prelude::*;

use super::json::{list, nullable, object, plain};
use super::{for_each_node, Node};

#[wasm_bindgen]
pub fn paxc_properties(ids: &[u32]) -> Result<Array, String> {
    for_each_node(ids, |node, _| {
        let own = node.properties_scope.borrow().clone();
        let common = node.get_common_properties();
        let common = common.borrow().retrieve_property_scope();
        let columns = node.resolved_property_columns.borrow().clone();
        let layers = columns.iter().map(|(name, entries)| {
            let layers = entries.iter().map(|entry| layer(entry, node));
            (&**name, list(layers))
        });
        object([
            ("own", values(&own)),
            ("common", values(&common)),
            ("layers", object(layers)),
        ])
    })
}

/// By name. Those that start with `$` are the engine's own.
fn values(scope: &HashMap<String, Variable>) -> JsValue {
    let sorted: BTreeMap<_, _> = scope.iter().collect();
    let shown = sorted.iter().filter(|(name, _)| !name.starts_with('$'));
    object(shown.map(|(name, it)| (name.as_str(), plain(&it.get_as_pax_value()))))
}

fn layer(entry: &RuntimeResolvedPropertyEntry, node: &Node) -> JsValue {
    let selector = entry.selector.as_ref().map(|selector| match selector {
        SelectorExpr::Class(name) => format!(".{name}"),
        SelectorExpr::Id(name) => format!("#{name}"),
        SelectorExpr::Type(name) => name.clone(),
    });
    let theme = match &entry.source {
        RuntimeSettingsSource::ImportedLayer {
            provider_type_id, ..
        } => Some(provider_type_id.get_unique_identifier()),
        _ => None,
    };
    let is_timeline = matches!(
        entry.value,
        ValueDefinition::Timeline(_) | ValueDefinition::Transition(_)
    );
    object([
        ("selector", nullable(selector)),
        ("theme", nullable(theme)),
        ("isTimeline", is_timeline.into()),
        ("applies", applies(entry, node).into()),
    ])
}

fn applies(entry: &RuntimeResolvedPropertyEntry, node: &Node) -> bool {
    let author = entry.source_stack.as_ref().unwrap_or(&node.stack);
    let holds = |condition: &ExpressionInfo| {
        let value = condition.expression.compute(author.clone());
        value.and_then(bool::try_coerce) == Ok(true)
    };
    (entry.condition.iter())
        .all(|it| it.positive.iter().all(holds) && !it.negative.iter().any(holds))
}
