//! Forgetting an unmounted node, without searching the lists of all the others.

use std::cell::RefCell;
use std::rc::Rc;

use super::{ExpandedNodeIdentifier, NodeCache, RuntimeContext};
use crate::__paxc_lists::IdList;
use crate::ExpandedNode;

impl NodeCache {
    pub(super) fn remove_from_cache(&mut self, node: &Rc<ExpandedNode>) {
        self.eid_to_node.remove(&node.id);
        let instance = node.instance_node.borrow();
        let template = instance.base().template_node_identifier.as_ref();
        if let Some(instances) = template.and_then(|it| self.uni_to_eid.get_mut(it)) {
            instances.remove(node.id);
        }
    }
}

impl RuntimeContext {
    pub(super) fn register_lifecycle_handler(
        &self,
        list: &RefCell<IdList>,
        id: ExpandedNodeIdentifier,
    ) {
        list.borrow_mut().push(id);
    }

    pub(super) fn unregister_node_lifecycle_handlers(&self, id: ExpandedNodeIdentifier) {
        for list in [
            &self.tick_handler_nodes,
            &self.pre_render_handler_nodes,
            &self.gyro_handler_nodes,
            &self.accel_handler_nodes,
        ] {
            list.borrow_mut().remove(id);
        }
    }
}
