//! The cascade of a component's property, short of timelines and easing themes.
//!
//! The engine's cascade has those, and costs about ten kilobytes for each type that it is compiled for. So the
//! bindings name, for each property, the least setter that the program needs.

use pax_engine::api::{LocalProperty, PropertyBinding};
use pax_engine::log;
use pax_engine::pax_manifest::{GradientDefinition, GradientElement, GradientShapeDefinition};
use pax_engine::pax_manifest::{SettingElement::Setting, ValueDefinition};
use pax_engine::pax_runtime::{
    self as engine, RuntimeResolvedPropertyEntry, RuntimeSettingsSource,
};

use super::feed::{converted, literal, variable_named_by, Feed, Stack};
use super::layers::{lasting, Layer};
use crate::cascade::{Initial, Scope, Target, Value};
use crate::{block, App};

impl Target<'_> {
    /// For a property that nothing animates.
    pub fn still<T: Value, P: PropertyBinding<T>>(
        &self,
        field: &P,
        default: Initial<T>,
        _: Scope,
    ) -> Option<P> {
        let visible = self.layers.iter().rposition(hides_all_below).unwrap_or(0);
        let mut settled = None;
        let or_default =
            |it: Option<LocalProperty<T>>| it.unwrap_or_else(|| LocalProperty::new(default()));
        for layer in &self.layers[visible..] {
            let author = self.author_of(layer);
            settled = Some(if hides_all_below(layer) {
                property(self.name, &layer.value, author)
            } else {
                let below = or_default(settled);
                let value = property(
                    self.name,
                    &layer.value,
                    &engine::stack_with_base(author, below.clone()),
                );
                self.while_it_applies(layer, value, below)
            });
        }
        let settled = or_default(settled);
        if self.ends_in_binding() {
            return Some(P::from_local(settled));
        }
        field.local().replace_with(settled);
        None
    }

    /// For a property that a timeline or a theme animates somewhere in the program.
    pub fn moving<T: Value, P: PropertyBinding<T>>(
        &self,
        field: &P,
        default: Initial<T>,
        scope: Scope,
    ) -> Option<P> {
        if self.sole_layer().is_none() {
            return self.whole(field, default, scope);
        }
        engine::clear_settings_motion(self.node, self.name);
        self.still(field, default, scope)
    }

    /// Builds the fills or strokes of a shape once, and says whether it could.
    pub fn lasting<L: Layer>(&self, field: &impl PropertyBinding<Vec<L>>) -> bool {
        let stack = self
            .sole_layer()
            .and_then(|it| lasting(self.name, &it.value, self.author_of(it)));
        let Some(stack) = stack else { return false };
        engine::clear_settings_motion(self.node, self.name);
        field.local().replace_with(stack);
        true
    }

    /// The layer that alone decides the property's value, if there is one.
    pub(crate) fn sole_layer(&self) -> Option<&RuntimeResolvedPropertyEntry> {
        let may_ease = App::linked()
            .compiled
            .is_some_and(|it| it.has_easing_themes);
        let is_inline =
            |it: &RuntimeResolvedPropertyEntry| matches!(it.source, RuntimeSettingsSource::Inline);
        (self.layers.last()).filter(|top| hides_all_below(top) && (!may_ease || is_inline(top)))
    }
}

fn hides_all_below(layer: &RuntimeResolvedPropertyEntry) -> bool {
    layer.condition.is_none() && !may_read_base(&layer.value)
}

fn may_read_base(value: &ValueDefinition) -> bool {
    match value {
        ValueDefinition::LiteralValue(_) => false,
        ValueDefinition::Identifier(it) | ValueDefinition::DoubleBinding(it) => {
            it.name == engine::BASE_SYMBOL
        }
        ValueDefinition::Expression(info) => {
            info.dependencies.iter().any(|it| it == engine::BASE_SYMBOL)
        }
        ValueDefinition::List(items) => items.iter().any(may_read_base),
        ValueDefinition::Block(block) => (block.elements.iter())
            .any(|it| matches!(it, Setting(_, value) if may_read_base(value))),
        ValueDefinition::Gradient(gradient) => gradient_may_read_base(gradient),
        _ => true,
    }
}

fn gradient_may_read_base(gradient: &GradientDefinition) -> bool {
    let shape = match &gradient.shape {
        GradientShapeDefinition::Linear { start, end } => {
            start.iter().chain(end).any(|it| may_read_base(it))
        }
        GradientShapeDefinition::Radial { start, end, radius } => {
            [start, end, radius].iter().any(|it| may_read_base(it))
        }
        GradientShapeDefinition::Mesh { rows } => may_read_base(rows),
    };
    let stop = |it: &GradientElement| matches!(it, GradientElement::Stop(stop) if may_read_base(&stop.color));
    shape || gradient.elements.iter().any(stop)
}

pub fn property<T: Value>(
    name: &'static str,
    value: &ValueDefinition,
    stack: &Stack,
) -> LocalProperty<T> {
    match value {
        ValueDefinition::LiteralValue(_) => {
            LocalProperty::new(converted(name, literal(value, stack)))
        }
        ValueDefinition::Block(block) if !T::allows_singleton_stack() => {
            block::build(block, stack.clone())
        }
        ValueDefinition::DoubleBinding(other) => {
            match stack.resolve_symbol_as_erased_property(&other.name) {
                Some(shared) => LocalProperty::new_from_untyped(shared),
                None => {
                    report_unresolved(&other.name);
                    LocalProperty::default()
                }
            }
        }
        _ => match variable_named_by(value, stack) {
            Some(it) => (it.try_typed_binding(name))
                .unwrap_or_else(|| Feed::of_variable(it).into_property(name)),
            None => Feed::of_value(value, stack).into_property(name),
        },
    }
}

fn report_unresolved(name: &str) {
    log::warn!("Failed to resolve symbol {name}");
}

/// Sets a field of a block, in a program whose blocks hold no timeline.
pub fn follow<T: Value, P: PropertyBinding<T>>(
    field: &mut P,
    name: &'static str,
    value: &ValueDefinition,
    stack: &Stack,
) {
    let stack = match may_read_base(value) {
        true => &engine::stack_with_base(stack, LocalProperty::new(field.local().get())),
        false => stack,
    };
    let property = property(name, value, stack);
    match value {
        ValueDefinition::DoubleBinding(_) => *field = P::from_local(property),
        _ => field.local().replace_with(property),
    }
}
