//! What Pax tests by looking inside its own table, tested through the public interface.

use std::cell::RefCell;
use std::rc::Rc;

use tuned::properties::{drain_effects, register_effect_property};
use tuned::properties::{property_has_direct_outbound, property_table_total_properties_count};
use tuned::LocalProperty;

#[test]
fn a_replacement_follows_its_new_sources_alone() {
    let [old, new] = [1, 2].map(LocalProperty::new);
    let follow = |it: &LocalProperty<i32>| {
        let (source, sources) = (it.clone(), [it.untyped(), it.untyped()]);
        LocalProperty::computed(move || source.get(), &sources)
    };
    let property = follow(&old);
    property.replace_with(follow(&new));
    let follows =
        |it: &LocalProperty<i32>| property_has_direct_outbound(&it.untyped(), &property.untyped());
    assert_eq!([follows(&old), follows(&new)], [false, true]);
    new.set(3);
    assert_eq!(property.get(), 3);
}

#[test]
fn effects_run_newest_connection_first_whatever_was_removed_between_them() {
    let (source, order) = (LocalProperty::new(0), Rc::new(RefCell::new(String::new())));
    let effect = |name| {
        let order = order.clone();
        LocalProperty::computed(
            move || order.borrow_mut().push(name),
            &[source.untyped(), source.untyped()],
        )
    };
    let [a, b, c, d] = ['a', 'b', 'c', 'd'].map(effect);
    [&a, &b, &c, &d]
        .into_iter()
        .for_each(register_effect_property);
    a.replace_with(effect('a'));
    drop(c);
    drain_effects(10);
    order.take();
    source.set(1);
    drain_effects(10);
    assert_eq!(order.take(), "adb");
}

#[test]
fn dropped_properties_are_freed_with_those_inside_them() {
    let before = property_table_total_properties_count();
    let outer = LocalProperty::new(LocalProperty::new(1));
    assert_eq!(property_table_total_properties_count(), before + 2);
    drop(outer);
    assert_eq!(property_table_total_properties_count(), before);
}

/// Pax's graph panics here, which is what removing a row of a `Scroller` comes to.
#[test]
fn an_effect_may_drop_itself() {
    let held = Rc::new(RefCell::new(None::<LocalProperty<()>>));
    let inner = held.clone();
    let effect = LocalProperty::computed(move || drop(inner.take()), &[]);
    register_effect_property(&effect);
    held.replace(Some(effect));
    assert_eq!(drain_effects(10), 1);
    assert!(held.take().is_none());
}
