//! How expressions see a property. Every element has some thirty variables, and few of them are ever read.

use std::any::TypeId;
use std::cell::Cell;

use super::Variable;
use crate::properties::{register_effect_property, PropertyValue, UntypedProperty};
use crate::{Color, LocalProperty, Numeric, PaxValue, PropertyBinding, Size, ToPaxValue};

#[derive(Clone)]
pub(super) enum Converted {
    /// The property holds a `PaxValue`.
    Held(UntypedProperty),
    /// A property with the converted value, and a function that reads the original.
    Cached(UntypedProperty, HasNested),
    /// Converting its value is cheaper than keeping the result.
    OnDemand(UntypedProperty, fn(&UntypedProperty) -> PaxValue),
}

impl Converted {
    pub(super) fn get(&self) -> PaxValue {
        match self {
            Self::Held(property) | Self::Cached(property, _) => property.read_as(PaxValue::clone),
            Self::OnDemand(property, convert) => convert(property),
        }
    }

    pub(super) fn read<R>(&self, look: impl FnOnce(&PaxValue) -> R) -> R {
        match self {
            Self::Held(property) | Self::Cached(property, _) => property.read_as(look),
            Self::OnDemand(property, convert) => look(&convert(property)),
        }
    }
}

fn convert_plain<T: Clone + ToPaxValue + 'static>(property: &UntypedProperty) -> PaxValue {
    property.read_as(T::clone).to_pax_value()
}

type HasNested = fn(&UntypedProperty) -> bool;

fn has_nested<T: ToPaxValue + 'static>(source: &UntypedProperty) -> bool {
    !source.read_as(T::nested_properties).is_empty()
}

/// Given the properties inside a value, before it is converted.
type Watch<'a> = &'a dyn Fn(Vec<UntypedProperty>);

fn convert_nested<T: PropertyValue + ToPaxValue>(
    source: &UntypedProperty,
    watch: Watch,
) -> PaxValue {
    let value = source.read_as(T::clone);
    watch(value.nested_properties());
    value.to_pax_value_in_graph()
}

fn converted(
    source: UntypedProperty,
    rust_type: TypeId,
    convert: fn(&UntypedProperty, Watch) -> PaxValue,
    has_nested: HasNested,
) -> Converted {
    macro_rules! on_demand_for {
        ($($plain:ty),*) => {$(
            if rust_type == TypeId::of::<$plain>() {
                return Converted::OnDemand(source, convert_plain::<$plain>);
            }
        )*};
    }
    on_demand_for!(
        bool,
        f64,
        usize,
        u64,
        i64,
        String,
        Size,
        Numeric,
        Color,
        Option<bool>
    );
    if rust_type == TypeId::of::<PaxValue>() {
        return Converted::Held(source);
    }
    let sources = [source.clone()];
    let watcher = Cell::new(None);
    let evaluate = move || convert(&source, &|inner| watcher.set(watch(&source, &inner)));
    Converted::Cached(
        LocalProperty::computed(evaluate, &sources).untyped(),
        has_nested,
    )
}

/// A change to a property inside a value counts as a change to the whole.
fn watch(whole: &UntypedProperty, inner: &[UntypedProperty]) -> Option<LocalProperty<()>> {
    if inner.is_empty() {
        return None;
    }
    let (whole, has_run) = (whole.clone(), Cell::new(false));
    let pass_on = move || {
        if has_run.replace(true) {
            whole.invalidate();
        }
    };
    let watcher = LocalProperty::computed(pass_on, inner);
    register_effect_property(&watcher);
    watcher.get();
    Some(watcher)
}

impl Variable {
    pub fn new_from_typed_property<T: PropertyValue + ToPaxValue>(
        property: impl PropertyBinding<T>,
    ) -> Self {
        let (source, rust_type) = (property.local().untyped(), TypeId::of::<T>());
        Self {
            converted_to_pax_value: converted(
                source.clone(),
                rust_type,
                convert_nested::<T>,
                has_nested::<T>,
            ),
            untyped_property: source,
            rust_type,
        }
    }

    /// For a type that holds no property.
    pub(crate) fn of_plain<T: PropertyValue + ToPaxValue>(property: LocalProperty<T>) -> Self {
        Self {
            converted_to_pax_value: Converted::OnDemand(property.untyped(), convert_plain::<T>),
            untyped_property: property.untyped(),
            rust_type: TypeId::of::<T>(),
        }
    }

    /// Does all that reading it would, but for making a value that nobody wants. A component's handlers may look
    /// into its values, so all that is inside those is evaluated too.
    #[doc(hidden)]
    pub fn paxc_settle(&self, is_of_component: bool) {
        match &self.converted_to_pax_value {
            Converted::Cached(cache, has_nested)
                if is_of_component || has_nested(&self.untyped_property) =>
            {
                cache.paxc_settle()
            }
            _ => self.untyped_property.paxc_settle(),
        }
    }
}
