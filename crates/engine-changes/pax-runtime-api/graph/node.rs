//! One property. Nothing here knows its type but `cell` and `store`, so little is compiled for each type.

use std::any::{type_name, Any};
use std::cell::{Cell, RefCell};
use std::mem::replace;
use std::rc::{Rc, Weak};

use super::bridge::Bridge;
use super::easing::Easing;
use super::edges::Dependents;
use super::owner::Owner;
use super::queue;

pub const DIRTY: u8 = 1;
pub const EFFECT: u8 = 1 << 1;
pub const CUTOFF: u8 = 1 << 2;
/// A cutoff has a value to compare the next one with.
pub const PRIMED: u8 = 1 << 3;
pub const EFFECT_QUEUED: u8 = 1 << 4;
pub const CUTOFF_QUEUED: u8 = 1 << 5;
/// A source with many dependents passes this one over until it is told that it is clean.
pub const PASSED_OVER: u8 = 1 << 6;
pub const EVALUATING: u8 = 1 << 7;

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    /// The dependents need no telling: they were marked with this node, or it had no earlier value.
    Stored,
    Suppressed,
    Propagated,
}

pub trait Formula {
    /// Evaluates, and stores the result in `node`.
    fn run(&self, node: &Node) -> Outcome;
}

/// A frame mostly waits for memory, so what a read and a change need comes first, beside the reference counts.
#[repr(C)]
pub struct Node {
    flags: Cell<u8>,
    /// A `RefCell<T>`.
    value: Box<dyn Any>,
    /// Numbers the present connection to its sources. An edge with another number is stale.
    pub connection: Cell<u64>,
    pub dependents: RefCell<Dependents>,
    /// Never borrowed while other code runs, and that includes the destructors of what it holds.
    pub state: RefCell<State>,
    pub id: u64,
}

#[derive(Default)]
pub struct State {
    pub sources: Vec<Weak<Node>>,
    pub formula: Option<Rc<dyn Formula>>,
    pub owner: Owner,
    pub bridge: Option<Rc<dyn Bridge>>,
    pub extras: Option<Box<Extras>>,
}

/// What few nodes have.
#[derive(Default)]
pub struct Extras {
    pub easing: Option<Box<dyn Easing>>,
    pub effect_name: Option<String>,
    name: Option<String>,
}

thread_local! {
    static LAST_SERIAL: Cell<u64> = const { Cell::new(0) };
    pub static LIVE_NODES: Cell<usize> = const { Cell::new(0) };
}

pub fn next_serial() -> u64 {
    LAST_SERIAL.with(|last| last.replace(last.get() + 1) + 1)
}

impl Node {
    /// Even a literal starts dirty.
    pub fn new(value: Box<dyn Any>, name: Option<&str>) -> Rc<Self> {
        LIVE_NODES.with(|count| count.set(count.get() + 1));
        let node = Rc::new(Self {
            id: next_serial(),
            flags: Cell::new(DIRTY),
            connection: Cell::new(0),
            value,
            dependents: RefCell::default(),
            state: RefCell::new(State {
                owner: Owner::current(),
                ..State::default()
            }),
        });
        if cfg!(debug_assertions) && name.is_some() {
            node.with_extras(|it| it.name = name.map(str::to_owned));
        }
        node
    }

    #[inline(always)]
    pub fn is(&self, flag: u8) -> bool {
        self.flags.get() & flag != 0
    }

    #[inline(always)]
    pub fn mark(&self, flags: u8) {
        self.flags.set(self.flags.get() | flags);
    }

    #[inline(always)]
    pub fn unmark(&self, flags: u8) {
        self.flags.set(self.flags.get() & !flags);
    }

    pub fn holds<T: 'static>(&self) -> bool {
        self.value.is::<RefCell<T>>()
    }

    pub fn cell<T: 'static>(&self) -> &RefCell<T> {
        match self.value.downcast_ref() {
            Some(cell) => cell,
            None => wrong_type(type_name::<T>()),
        }
    }

    /// The old value is dropped once the cell is free again.
    pub fn store<T: 'static>(&self, value: T) {
        drop(self.cell().replace(value));
    }

    pub fn with_extras<R>(&self, change: impl FnOnce(&mut Extras) -> R) -> R {
        change(self.state.borrow_mut().extras.get_or_insert_default())
    }

    pub fn label(&self) -> Option<String> {
        let state = self.state.borrow();
        let extras = state.extras.as_ref()?;
        extras.effect_name.clone().or_else(|| extras.name.clone())
    }

    #[inline(always)]
    pub fn refresh(self: &Rc<Self>) {
        if self.is(DIRTY) {
            self.evaluate();
        }
    }

    /// The caller's reference keeps the node alive, even if its formula drops every handle.
    pub fn evaluate(self: &Rc<Self>) -> Outcome {
        self.mark_clean();
        let state = self.state.borrow();
        let Some(formula) = state.formula.clone() else {
            let may_ease = state.extras.is_some();
            drop(state);
            if may_ease {
                self.advance_easing();
            }
            return Outcome::Stored;
        };
        let entered = state.owner.enter();
        drop(state);
        let outermost = !self.is(EVALUATING);
        self.mark(EVALUATING);
        let outcome = formula.run(self);
        drop(entered);
        if outermost {
            self.unmark(EVALUATING);
        }
        if self.is(CUTOFF) {
            self.mark(PRIMED);
        }
        if outcome == Outcome::Propagated {
            self.mark_dependents();
        }
        if outcome != Outcome::Suppressed {
            self.publish();
        }
        outcome
    }

    /// Call after storing a value from outside the graph.
    pub fn changed(self: &Rc<Self>) {
        self.mark_clean();
        self.mark_dependents();
    }

    /// Passes the value on to the `Property` that this node is a view of.
    pub fn publish(&self) {
        let bridge = self.state.borrow().bridge.clone();
        if let Some(bridge) = bridge {
            bridge.publish(self);
        }
    }

    pub fn invalidate(self: &Rc<Self>) {
        if self.is(DIRTY) {
            return;
        }
        self.mark(DIRTY);
        queue::schedule(self);
        if !self.is(CUTOFF) {
            self.mark_dependents();
        }
    }

    /// Takes on all of `other` but its dependents. `copy_value` is the one step that needs the type.
    pub fn imitate(self: &Rc<Self>, other: &Rc<Self>, copy_value: fn(&Node, &Node)) {
        if Rc::ptr_eq(self, other) {
            return;
        }
        self.disconnect();
        let theirs = other.state.borrow();
        let mut ours = self.state.borrow_mut();
        ours.sources.clone_from(&theirs.sources);
        ours.owner = theirs.owner.clone();
        let replaced = replace(&mut ours.formula, theirs.formula.clone());
        let is_dirty = other.is(DIRTY) && ours.formula.is_some();
        let name = theirs.extras.as_ref().and_then(|it| it.name.clone());
        drop((ours, theirs));
        if cfg!(debug_assertions) {
            self.with_extras(|it| it.name = name);
        }
        self.unmark(DIRTY | CUTOFF | PRIMED | PASSED_OVER);
        self.mark(other.flags.get() & (CUTOFF | if is_dirty { DIRTY } else { PRIMED }));
        copy_value(other, self);
        drop(replaced);

        self.connect();
        assert!(
            !(self.is(EFFECT) && self.is(CUTOFF)),
            "an effect cannot have a cutoff"
        );
        if self.is(CUTOFF) && self.is(DIRTY) {
            queue::schedule(self);
        }
        self.mark_dependents();
        if self.is(EFFECT) {
            queue::schedule(self);
        }
        if !self.is(DIRTY) {
            self.publish();
        }
    }
}

#[cold]
fn wrong_type(wanted: &str) -> ! {
    panic!("a property was used as a `{wanted}`, but it holds another type")
}

impl Drop for Node {
    fn drop(&mut self) {
        LIVE_NODES.with(|count| count.set(count.get() - 1));
        self.disconnect();
    }
}
