//! Values written as `{ field: value }`, whose fields may follow expressions.

use std::any::TypeId;
use std::rc::Rc;

use pax_engine::api::{CoercionRules, LocalProperty, PropertyBinding};
use pax_engine::log;
use pax_engine::pax_manifest::{LiteralBlockDefinition, SettingElement, ValueDefinition};
use pax_engine::pax_runtime::{self as engine, RuntimePropertiesStackFrame};

use crate::app::{App, BuildBlock, Type};
use crate::cascade::Value;

/// Looks `T` up while running, so that bindings need not know which type a field has.
pub(crate) fn build<T: Value>(
    block: &LiteralBlockDefinition,
    stack: Rc<RuntimePropertiesStackFrame>,
) -> LocalProperty<T> {
    match builder_for(TypeId::of::<T>(), block) {
        Some(build) => LocalProperty::new_from_untyped(build(block, stack)),
        None => LocalProperty::new(T::default()),
    }
}

fn builder_for(wanted: TypeId, block: &LiteralBlockDefinition) -> Option<BuildBlock> {
    let builder = App::linked().types().find_map(|candidate| match candidate {
        Type::Block { of, build } if of() == wanted => Some(*build),
        _ => None,
    });
    if builder.is_none() {
        for element in &block.elements {
            if let SettingElement::Setting(field, _) = element {
                log::error!(
                    "cannot set `{}`: the property's type has no fields",
                    field.token_value
                );
            }
        }
    }
    builder
}

/// Sets a field that is a property.
pub fn follow<T: Value>(
    field: &mut impl PropertyBinding<T>,
    name: &str,
    value: &ValueDefinition,
    stack: &Rc<RuntimePropertiesStackFrame>,
) {
    let stack = engine::stack_with_base(stack, LocalProperty::new(field.local().get()));
    engine::apply_component_property(field, name, value, &stack, stack.clone(), build);
}

/// The value of a plain field, which cannot follow anything.
pub fn constant<T: CoercionRules + Default>(name: &str, value: &ValueDefinition) -> T {
    let ValueDefinition::LiteralValue(literal) = value else {
        log::error!("`{name}` is not a `Property`, so only a literal can set it in a block");
        return T::default();
    };
    T::try_coerce(literal.clone()).unwrap_or_else(|cause| {
        log::warn!("cannot set `{name}`: {cause}");
        T::default()
    })
}

/// Defines a [`Type::Block`]. Each field is `plain name`, `property name`, or `still name` for a property that
/// no timeline animates.
#[macro_export]
macro_rules! block {
    (
        $(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $id:literal,
        fields: [$($kind:ident $field:ident),* $(,)?] $(,)?
    ) => {
        $(#[$attribute])* $visibility static $name: $crate::Type = {
            static FIELDS: $crate::engine::TypeDescriptor<$type> =
                $crate::engine::TypeDescriptor::new($id, &[$($crate::block!(@$kind $field)),*]);
            $crate::Type::Block {
                of: ::core::any::TypeId::of::<$type>,
                build: |block, stack| $crate::engine::build_literal_block_property(&FIELDS, block, stack).untyped(),
            }
        };
    };
    (@property $field:ident) => { $crate::block!(@following $field, $crate::block::follow) };
    (@still $field:ident) => { $crate::block!(@following $field, $crate::compiled::follow) };
    (@following $field:ident, $follow:path) => {
        $crate::engine::TypeFieldDescriptor::with_property_dependency(
            stringify!($field),
            |this, value, stack| $follow(&mut this.$field, stringify!($field), value, stack),
            |this| this.$field.untyped(),
            |this| {
                $crate::api::PropertyBinding::local(&this.$field).get();
            },
        )
    };
    (@plain $field:ident) => {
        $crate::engine::TypeFieldDescriptor::new(stringify!($field), |this, value, _| {
            this.$field = $crate::block::constant(stringify!($field), value);
        })
    };
}
