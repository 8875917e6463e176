//! The properties that every element has. The engine binds these itself, just before it calls the bindings.

use std::any::Any;

use pax_engine::api::pax_value::{PaxAny, ToFromPaxAny};
use pax_engine::api::{CommonProperties, LocalProperty};
use pax_engine::pax_manifest::ValueDefinition;
use pax_engine::pax_runtime::{self as engine, ExpandedNode, RuntimeResolvedPropertyColumns};

use super::feed::{Feed, Stack};
use super::sites::Site;
use crate::cascade::{Target, Value};

/// Takes over each common property that one compiled expression decides, then sets the component's own.
pub fn apply_properties<T: Default + ToFromPaxAny + 'static>(
    descriptor: &'static (dyn Any + Sync),
    properties: &mut PaxAny,
    columns: &RuntimeResolvedPropertyColumns,
    stack: &Stack,
    node: Option<&ExpandedNode>,
) {
    if let Some(node) = node {
        take_over(&node.common_properties.borrow().borrow(), columns, stack);
    }
    engine::erased_apply_defined_properties::<T>(descriptor, properties, columns, stack, node);
}

fn take_over(common: &CommonProperties, columns: &RuntimeResolvedPropertyColumns, stack: &Stack) {
    macro_rules! properties {
        ($($name:ident)*) => {$(
            follow(&common.$name, stringify!($name), columns, stack);
        )*};
    }
    properties!(x y width height padding_x padding_y anchor_x anchor_y scale_x scale_y);
    properties!(rotate skew_x skew_y transform opacity unclippable _raycastable _suspended);
}

fn follow<T: Value>(
    property: &LocalProperty<Option<T>>,
    name: &'static str,
    columns: &RuntimeResolvedPropertyColumns,
    stack: &Stack,
) {
    if let Some(feed) = feed_of(name, columns, stack) {
        property.replace_with(feed.into_property(name));
    }
}

fn feed_of(
    name: &'static str,
    columns: &RuntimeResolvedPropertyColumns,
    stack: &Stack,
) -> Option<Feed> {
    let layers = columns.get(name)?;
    let target = Target {
        name,
        layers,
        stack,
        node: None,
    };
    let layer = target.sole_layer()?;
    let ValueDefinition::Expression(info) = &layer.value else {
        return None;
    };
    Site::called_by(&info.expression)?;
    let mut feed = Feed::of_expression(info, target.author_of(layer));
    feed.axis = layer.axis_index;
    Some(feed)
}
