//! Pax keeps the bounds of every subtree up to date, but only containers that size themselves to their content
//! read them. Here a node's hull is bound when something first reads or follows it.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use pax_runtime_api::LocalProperty;

use super::ExpandedNode;
use crate::LayoutHull;

#[derive(Clone, Default)]
pub(crate) struct HullDemand {
    is_wanted: Cell<bool>,
    /// The children of the last binding that was put off. A first read must not mount newer ones.
    pending: RefCell<Option<Vec<Weak<ExpandedNode>>>>,
}

impl HullDemand {
    pub(super) fn take_pending(&self) -> Option<Vec<Rc<ExpandedNode>>> {
        let children = self.pending.take()?;
        Some(children.iter().filter_map(Weak::upgrade).collect())
    }
}

impl ExpandedNode {
    pub(super) fn puts_off_hull(self: &Rc<Self>) -> bool {
        let (hull, demand) = (&self.subtree_layout_hull, &self.hull_demand);
        if demand.is_wanted.get() {
            return false;
        }
        let children = (self.children).read(|all| all.iter().map(Rc::downgrade).collect());
        demand.pending.replace(Some(children));
        // Evaluating the children may have bound it.
        if demand.is_wanted.get() || hull.untyped().paxc_has_dependents() {
            demand.is_wanted.set(true);
            return false;
        }
        let (node, settler) = (Rc::downgrade(self), self.layout_settler());
        // A cutoff is evaluated only while it has a dependent, and an edge keeps nothing alive.
        let sources = [settler.untyped()];
        let bind = move || {
            let _kept = &settler;
            let Some(node) = node.upgrade() else {
                return LayoutHull::default();
            };
            node.hull_demand.is_wanted.set(true);
            node.rebind_subtree_layout_hull();
            node.subtree_layout_hull.get()
        };
        hull.paxc_replace_on_demand(LocalProperty::computed(bind, &sources));
        true
    }

    /// A property that is left dirty passes no further change on, and listeners rely on the hull to read these.
    fn layout_settler(&self) -> LocalProperty<()> {
        let role = self.get_common_properties().borrow().layout_role.untyped();
        let sources = [self.transform_and_bounds.untyped(), role];
        let read = sources.clone();
        let settle = move || read.iter().for_each(|it| it.paxc_settle());
        LocalProperty::computed_with_cutoff(settle, &sources, |_, _| true)
    }
}
