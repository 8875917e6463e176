//! Settles one property of one node from the layers that set it: classes, ids, conditions, inline values.

use std::collections::HashMap;
use std::rc::Rc;

use pax_engine::api::properties::PropertyValue;
use pax_engine::api::{CoercionRules, LocalProperty, PropertyBinding, ToPaxValue, Variable};
use pax_engine::pax_manifest::ValueDefinition;
use pax_engine::pax_runtime::{self as engine, ExpandedNode};
use pax_engine::pax_runtime::{RuntimePropertiesStackFrame, RuntimeResolvedPropertyEntry};

use crate::block;

/// What a property can hold.
pub trait Value: PropertyValue + CoercionRules + ToPaxValue {}
impl<T: PropertyValue + CoercionRules + ToPaxValue> Value for T {}

/// Gives a component's own properties, by name.
pub type Scope<'a> = &'a dyn Fn() -> HashMap<String, Variable>;

/// Gives the value that a property has before anything sets it.
pub type Initial<'a, T> = &'a dyn Fn() -> T;

/// A property as expressions see it.
pub fn variable<T: Value>(field: &impl PropertyBinding<T>) -> Variable {
    Variable::new_from_typed_property(field.local())
}

/// The property that is being set, and what sets it.
pub struct Target<'a> {
    pub name: &'static str,
    /// Weakest first.
    pub layers: &'a [RuntimeResolvedPropertyEntry],
    pub stack: &'a Rc<RuntimePropertiesStackFrame>,
    pub node: Option<&'a ExpandedNode>,
}

impl Target<'_> {
    /// Makes `field` follow the layers. Under `bind:` the field must become the other property, which is returned.
    pub fn whole<T: Value, P: PropertyBinding<T>>(
        &self,
        field: &P,
        default: Initial<T>,
        scope: Scope,
    ) -> Option<P> {
        let settled = self
            .layers
            .iter()
            .fold(LocalProperty::new(default()), |below, layer| {
                self.lay_over(below, layer, scope)
            });
        if self.ends_in_binding() {
            engine::clear_settings_motion(self.node, self.name);
            return Some(P::from_local(settled));
        }
        let Self {
            name,
            layers,
            stack,
            node,
        } = *self;
        engine::bind_settings_property(&field.local(), settled, name, layers, stack, node);
        None
    }

    /// An imported setting is evaluated where it was written.
    pub(crate) fn author_of<'a>(
        &'a self,
        layer: &'a RuntimeResolvedPropertyEntry,
    ) -> &'a Rc<RuntimePropertiesStackFrame> {
        layer.source_stack.as_ref().unwrap_or(self.stack)
    }

    pub(crate) fn ends_in_binding(&self) -> bool {
        self.layers.last().is_some_and(|top| {
            top.condition.is_none() && matches!(top.value, ValueDefinition::DoubleBinding(_))
        })
    }

    fn lay_over<T: Value>(
        &self,
        below: LocalProperty<T>,
        layer: &RuntimeResolvedPropertyEntry,
        scope: Scope,
    ) -> LocalProperty<T> {
        let author = self.author_of(layer);
        let stack = engine::stack_with_base(author, below.clone());
        let timeline_stack = if animates_from_own_scope(&layer.value) {
            // The animated property must read as the layer below, or it would depend on itself.
            let mut own = scope();
            own.insert(self.name.to_owned(), variable(&below));
            stack.push(own)
        } else {
            stack.clone()
        };
        let value = engine::build_component_property(
            self.name,
            &layer.value,
            &stack,
            timeline_stack,
            block::build,
        );
        self.while_it_applies(layer, value, below)
    }

    /// `value` while the layer's condition holds, and otherwise `below`.
    pub(crate) fn while_it_applies<T: Value>(
        &self,
        layer: &RuntimeResolvedPropertyEntry,
        value: LocalProperty<T>,
        below: LocalProperty<T>,
    ) -> LocalProperty<T> {
        let (condition, author) = (layer.condition.as_ref(), self.author_of(layer));
        engine::apply_runtime_settings_condition(self.name, condition, author, below, value)
    }
}

fn animates_from_own_scope(value: &ValueDefinition) -> bool {
    match value {
        ValueDefinition::Timeline(track) => track.use_local_property_scope,
        ValueDefinition::Transition(transition) => (transition.enter.iter())
            .chain(&transition.exit)
            .any(|track| track.use_local_property_scope),
        _ => false,
    }
}
