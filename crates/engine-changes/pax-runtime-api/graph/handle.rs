//! The handles that code outside the graph holds.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::marker::PhantomData;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;

use super::node::{Formula, Node, Outcome, CUTOFF, DIRTY, EVALUATING, LIVE_NODES, PRIMED};
use crate::properties::{private::PropertyId, LocalProperty, PropertyValue};

#[derive(Clone)]
pub struct UntypedProperty(pub(super) Rc<Node>);

// Pax's handle is a plain number, which has both.
impl UnwindSafe for UntypedProperty {}
impl RefUnwindSafe for UntypedProperty {}

impl UntypedProperty {
    pub fn get_id(&self) -> PropertyId {
        id_of(&self.0)
    }

    pub(crate) fn has_value_type<T: 'static>(&self) -> bool {
        self.0.holds::<T>()
    }

    pub(crate) fn read_as<T: 'static, R>(&self, look: impl FnOnce(&T) -> R) -> R {
        self.0.refresh();
        look(&self.0.cell().borrow())
    }

    pub(crate) fn invalidate(&self) {
        self.0.invalidate();
    }

    /// Evaluates it if it is dirty, and copies nothing.
    #[doc(hidden)]
    pub fn paxc_settle(&self) {
        self.0.refresh();
    }

    /// Whether it is a literal with no part in the graph yet.
    #[doc(hidden)]
    pub fn paxc_is_untouched(&self) -> bool {
        let state = self.0.state.borrow();
        state.formula.is_none() && state.sources.is_empty() && self.0.dependents.borrow().is_empty()
    }

    #[doc(hidden)]
    pub fn paxc_has_dependents(&self) -> bool {
        self.0.dependents.borrow().nodes().next().is_some()
    }

    /// Whether its value will stand until its dependents are told otherwise.
    #[doc(hidden)]
    pub fn paxc_is_settled(&self) -> bool {
        !self.0.is(DIRTY | EVALUATING)
    }
}

impl fmt::Debug for UntypedProperty {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (f.debug_struct("UntypedProperty")
            .field("id", &self.get_id()))
        .finish()
    }
}

/// A key sets the lowest bit of its upper half, so the serial number goes around that bit.
fn id_of(node: &Node) -> PropertyId {
    let (high, low) = (node.id >> 32, node.id & u64::from(u32::MAX));
    slotmap::KeyData::from_ffi(high << 33 | low).into()
}

pub fn label_of(node: &Node) -> String {
    node.label().unwrap_or_else(|| format!("{:?}", id_of(node)))
}

struct Plain<F, T>(F, PhantomData<T>);

impl<F: Fn() -> T, T: 'static> Formula for Plain<F, T> {
    fn run(&self, node: &Node) -> Outcome {
        node.store((self.0)());
        Outcome::Stored
    }
}

type AreAlike<T> = Rc<dyn Fn(&T, &T) -> bool>;

struct WithCutoff<T> {
    evaluate: Box<dyn Fn() -> T>,
    are_alike: AreAlike<T>,
}

impl<T: PropertyValue> Formula for WithCutoff<T> {
    fn run(&self, node: &Node) -> Outcome {
        let before = node.is(PRIMED).then(|| node.cell::<T>().borrow().clone());
        let value = (self.evaluate)();
        let outcome = match before {
            None => Outcome::Stored,
            Some(before) if (self.are_alike)(&before, &value) => return Outcome::Suppressed,
            Some(_) => Outcome::Propagated,
        };
        node.store(value);
        outcome
    }
}

pub fn derive(node: &Rc<Node>, formula: Rc<dyn Formula>, sources: &[UntypedProperty]) {
    let mut state = node.state.borrow_mut();
    state.formula = Some(formula);
    state.sources = sources.iter().map(|it| Rc::downgrade(&it.0)).collect();
    drop(state);
    node.connect();
}

impl<T> LocalProperty<T> {
    #[inline(always)]
    pub(super) fn node(&self) -> &Rc<Node> {
        &self.untyped.0
    }
}

impl<T: PropertyValue> LocalProperty<T> {
    pub(in crate::properties) fn new_optional_name(value: T, name: Option<&str>) -> Self {
        let node = Node::new(Box::new(RefCell::new(value)), name);
        Self::new_from_untyped(UntypedProperty(node))
    }

    /// Inlined, so that a property with no cutoff compiles nothing of one.
    #[inline(always)]
    pub(in crate::properties) fn computed_with_config(
        evaluate: impl Fn() -> T + 'static,
        sources: &[UntypedProperty],
        name: Option<&str>,
        cutoff: Option<AreAlike<T>>,
    ) -> Self {
        match cutoff {
            None => Self::derived(Rc::new(Plain(evaluate, PhantomData)), sources, name),
            Some(are_alike) => {
                let evaluate = Box::new(evaluate);
                let formula = WithCutoff {
                    evaluate,
                    are_alike,
                };
                let property = Self::derived(Rc::new(formula), sources, name);
                property.node().mark(CUTOFF);
                property
            }
        }
    }

    fn derived(formula: Rc<dyn Formula>, sources: &[UntypedProperty], name: Option<&str>) -> Self {
        let property = Self::new_optional_name(T::default(), name);
        derive(property.node(), formula, sources);
        property
    }

    pub fn get(&self) -> T {
        self.untyped.read_as(T::clone)
    }

    pub fn read<V>(&self, f: impl FnOnce(&T) -> V) -> V {
        self.untyped.read_as(f)
    }

    pub fn set(&self, val: T) {
        self.node().store(val);
        self.node().changed();
        self.node().publish();
    }

    pub fn set_if_neq(&self, val: T) -> bool
    where
        T: PartialEq,
    {
        if self.read(|held| *held != val) {
            self.set(val);
            return true;
        }
        false
    }

    pub fn invalidate(&self) {
        self.untyped.invalidate();
    }

    pub fn replace_with(&self, target: LocalProperty<T>) {
        self.node().imitate(target.node(), |from, to| {
            let value = from.cell::<T>().borrow().clone();
            to.store(value);
        });
    }

    /// Like a cutoff, it is evaluated without being read, but only once it has a dependent.
    #[doc(hidden)]
    pub fn paxc_replace_on_demand(&self, target: LocalProperty<T>) {
        self.replace_with(target);
        self.node().mark(CUTOFF);
    }
}

pub fn property_table_total_properties_count() -> usize {
    LIVE_NODES.with(Cell::get)
}

pub fn property_outbound_debug_names(source: &UntypedProperty) -> Vec<String> {
    let dependents = source.0.dependents.borrow();
    dependents.nodes().map(|it| label_of(&it)).collect()
}

pub fn property_has_direct_outbound(source: &UntypedProperty, other: &UntypedProperty) -> bool {
    let dependents = source.0.dependents.borrow();
    let found = dependents.nodes().any(|it| Rc::ptr_eq(&it, &other.0));
    found
}
