//! Pax binds a whole subtree anew when its root is given another parent, as each later row is when a list loses one.

use std::rc::Rc;

use crate::slot::is_slot;
use crate::{ExpandedNode, RuntimeContext};

pub(super) struct Moved<'a> {
    pub node: &'a Rc<ExpandedNode>,
    pub from: Option<&'a ExpandedNode>,
    pub to: &'a ExpandedNode,
}

impl Moved<'_> {
    /// A row is bound to its new slot already, and all below it follow the row's own properties.
    pub(super) fn rebind(self, context: &Rc<RuntimeContext>) {
        if !(self.from.is_some_and(is_slot) && is_slot(self.to)) {
            self.node.rebind_parent_bounds_for_mounted_subtree(context);
        }
    }
}
