//! Fills and strokes that are built once, and then change only in their leaves.
//!
//! A new `Fill` is ten shared properties, which the engine must attach, watch and collect. That is most of a frame
//! in which colours change.

use std::cell::Cell;
use std::rc::Rc;

use pax_engine::api::properties::SharedPropertyValue;
use pax_engine::api::{CoercionRules, Fill, LocalProperty, PaxValue, Property, Size, Stroke};
use pax_engine::pax_manifest::{LiteralBlockDefinition, SettingElement, ValueDefinition};

use super::feed::{literal, Feed, Stack};
use super::setters::property;
use super::sites::Site;
use crate::cascade::Value;

pub trait Layer: Value {
    const NAME: &'static str;
    /// `None` if the field is not one that changes in place.
    fn follow(&self, field: &str, feed: Feed, leaves: &mut Leaves) -> Option<()>;
}

impl Layer for Fill {
    const NAME: &'static str = "Fill";

    fn follow(&self, field: &str, feed: Feed, leaves: &mut Leaves) -> Option<()> {
        match field {
            "paint" => leaves.add(&self.paint, feed, |_| true),
            "opacity" => leaves.add(&self.opacity, feed, |_| true),
            _ => return None,
        }
        Some(())
    }
}

impl Layer for Stroke {
    const NAME: &'static str = "Stroke";

    fn follow(&self, field: &str, feed: Feed, leaves: &mut Leaves) -> Option<()> {
        match field {
            "paint" => leaves.add(&self.paint, feed, |_| true),
            "opacity" => leaves.add(&self.opacity, feed, |_| true),
            "width" => leaves.add(&self.width, feed, |it| matches!(it, Size::Pixels(_))),
            _ => return None,
        }
        Some(())
    }
}

/// Runs once, when a leaf gets a value that does not fit it.
type GiveUp = Rc<Cell<Option<Box<dyn FnOnce()>>>>;

pub struct Leaves {
    give_up: GiveUp,
    /// Each evaluates one leaf, and keeps it while its node is unmounted.
    settlers: Vec<Box<dyn Fn()>>,
}

impl Leaves {
    fn add<T: SharedPropertyValue + CoercionRules>(
        &mut self,
        leaf: &Property<T>,
        mut feed: Feed,
        fits: fn(&T) -> bool,
    ) {
        let (dependencies, give_up) = (feed.take_dependencies(), self.give_up.clone());
        let evaluate = move || {
            // It is back in its cell afterwards only if all is still well.
            let action = give_up.take()?;
            let value = feed.evaluate().ok().flatten();
            let value = value.and_then(|it| T::try_coerce(it).ok()).filter(fits);
            match value {
                Some(_) => give_up.set(Some(action)),
                None => action(),
            }
            value
        };
        let local = leaf.local();
        local.replace_with(LocalProperty::computed(
            move || evaluate().unwrap_or_default(),
            &dependencies,
        ));
        self.settlers.push(Box::new(move || local.read(|_| ())));
    }
}

/// `None` unless the template shows how many layers there are, and something in them changes.
pub fn lasting<L: Layer>(
    name: &'static str,
    value: &ValueDefinition,
    stack: &Stack,
) -> Option<LocalProperty<Vec<L>>> {
    let written = match value {
        ValueDefinition::List(items) => items.as_slice(),
        one => std::slice::from_ref(one),
    };
    if written.iter().all(is_literal) || !written.iter().all(is_one_layer) {
        return None;
    }
    // A faulty leaf spoils the whole stack. From then on it is built whole, as the engine would.
    let rebuilt = LocalProperty::<Option<Vec<L>>>::default();
    let (slot, value, scope) = (rebuilt.clone(), value.clone(), stack.clone());
    let give_up = move || {
        let whole = property::<Vec<L>>(name, &value, &scope);
        let dependencies = [whole.untyped()];
        slot.replace_with(LocalProperty::computed(
            move || Some(whole.get()),
            &dependencies,
        ));
    };
    let mut leaves = Leaves {
        give_up: Rc::new(Cell::new(Some(Box::new(give_up)))),
        settlers: Vec::new(),
    };
    let layers = written.iter().map(|it| layer(it, stack, &mut leaves));
    let layers: Vec<L> = layers.collect::<Option<_>>()?;

    let dependencies = [rebuilt.untyped()];
    let current = move || {
        leaves.settlers.iter().for_each(|settle| settle());
        rebuilt.get().unwrap_or_else(|| layers.clone())
    };
    Some(LocalProperty::computed(current, &dependencies))
}

fn is_literal(value: &ValueDefinition) -> bool {
    match value {
        ValueDefinition::Block(block) => fields_of(block).all(|(_, value)| is_literal(value)),
        other => matches!(other, ValueDefinition::LiteralValue(_)),
    }
}

fn is_one_layer(value: &ValueDefinition) -> bool {
    match value {
        ValueDefinition::Expression(info) => {
            Site::called_by(&info.expression).is_some_and(|it| it.0.is_paint)
        }
        ValueDefinition::Block(block) => {
            let is_unique = |name| fields_of(block).filter(|it| it.0 == name).count() == 1;
            fields_of(block).all(|(name, value)| is_unique(name) && is_leaf(value))
        }
        other => matches!(
            other,
            ValueDefinition::LiteralValue(_) | ValueDefinition::Gradient(_)
        ),
    }
}

fn is_leaf(value: &ValueDefinition) -> bool {
    use ValueDefinition::{Expression, Gradient, Identifier};
    is_literal(value) || matches!(value, Expression(_) | Gradient(_) | Identifier(_))
}

fn fields_of(block: &LiteralBlockDefinition) -> impl Iterator<Item = (&str, &ValueDefinition)> {
    block.elements.iter().filter_map(|element| match element {
        SettingElement::Setting(name, value) => Some((name.token_value.as_str(), value)),
        SettingElement::Comment(_) => None,
    })
}

fn layer<L: Layer>(value: &ValueDefinition, stack: &Stack, leaves: &mut Leaves) -> Option<L> {
    let block = match value {
        ValueDefinition::Block(block) => block,
        ValueDefinition::LiteralValue(_) => return L::try_coerce(literal(value, stack)?).ok(),
        paint => {
            let layer = L::default();
            layer.follow("paint", Feed::of_value(paint, stack), leaves)?;
            return Some(layer);
        }
    };
    if (block.explicit_type_pascal_identifier.as_ref()).is_some_and(|it| it.token_value != L::NAME)
    {
        return None;
    }
    let fixed = fields_of(block).filter(|(_, value)| is_literal(value));
    let fixed = fixed.map(|(name, value)| Some((name.to_owned(), literal(value, stack)?)));
    let layer = L::try_coerce(PaxValue::Object(fixed.collect::<Option<_>>()?)).ok()?;
    for (name, value) in fields_of(block).filter(|(_, value)| !is_literal(value)) {
        layer.follow(name, Feed::of_value(value, stack), leaves)?;
    }
    Some(layer)
}
