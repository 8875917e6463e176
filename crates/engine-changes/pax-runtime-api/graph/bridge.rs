//! What joins a `Property` to its view in one graph. This is all of that work that depends on the value's type.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;
use std::sync::{Arc, Weak};

use super::inbox::GraphInbox;
use super::node::Node;
use crate::properties::shared_property::SharedCell;
use crate::properties::{Property, SharedPropertyValue};

/// A published value and its revision.
pub type Snapshot = (Arc<dyn Any>, u64);

pub trait Bridge: Any {
    /// The revision that the view last had.
    fn seen(&self) -> &Cell<u64>;
    /// `None` once the property has been dropped.
    fn snapshot(&self) -> Option<Snapshot>;
    fn store(&self, view: &Node, value: &dyn Any);
    fn publish(&self, view: &Node);
    /// `None` unsubscribes.
    fn subscribe(&self, inbox: Option<&Arc<GraphInbox>>);
}

struct Typed<T> {
    cell: Weak<SharedCell<T>>,
    graph: u64,
    seen: Cell<u64>,
}

pub fn bridge_to<T: SharedPropertyValue>(property: &Property<T>, graph: u64) -> Rc<dyn Bridge> {
    Rc::new(Typed {
        cell: Arc::downgrade(&property.cell),
        graph,
        seen: Cell::new(0),
    })
}

pub fn property_behind<T: SharedPropertyValue>(view: &Node) -> Option<Property<T>> {
    let state = view.state.borrow();
    let bridge: &dyn Any = state.bridge.as_deref()?;
    let cell = bridge.downcast_ref::<Typed<T>>()?.cell.upgrade()?;
    Some(Property { cell })
}

impl<T: SharedPropertyValue> Bridge for Typed<T> {
    fn seen(&self) -> &Cell<u64> {
        &self.seen
    }

    fn snapshot(&self) -> Option<Snapshot> {
        let snapshot = self.cell.upgrade()?.snapshot();
        Some((snapshot.value, snapshot.revision))
    }

    fn store(&self, view: &Node, value: &dyn Any) {
        if let Some(value) = value.downcast_ref::<T>() {
            view.store(value.clone());
        }
    }

    fn publish(&self, view: &Node) {
        if let Some(cell) = self.cell.upgrade() {
            let value = view.cell::<T>().borrow().clone();
            self.seen.set(cell.publish_local(value, self.graph));
        }
    }

    fn subscribe(&self, inbox: Option<&Arc<GraphInbox>>) {
        match (self.cell.upgrade(), inbox) {
            (Some(cell), Some(inbox)) => cell.subscribe(self.graph, inbox),
            (Some(cell), None) => cell.unsubscribe(self.graph),
            (None, _) => {}
        }
    }
}
