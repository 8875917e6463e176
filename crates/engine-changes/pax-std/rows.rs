//! Pax builds the children of a projected group once to look for slots among them, and again when it is mounted.

use pax_runtime::{ExpandedNode, InstanceNode};

/// A `Scroller` mounts all that it is given before anything is drawn, so only a slot needs the first build.
pub(super) fn can_wait_for_mount(group: &ExpandedNode) -> bool {
    group.attached.get() == 0
        && is_given_to_scroller(group)
        && !has_slot(&**group.instance_node.borrow())
}

fn is_given_to_scroller(node: &ExpandedNode) -> bool {
    let Some(parent) = node.template_parent.upgrade() else {
        return false;
    };
    let instance = parent.instance_node.borrow();
    let base = instance.base();
    if base.flags().invisible_to_slot {
        return is_given_to_scroller(&parent);
    }
    let path = base
        .template_node_type_id
        .as_ref()
        .and_then(|it| it.import_path());
    path.as_deref() == Some("pax_std::core::scroller::Scroller")
}

fn has_slot(instance: &dyn InstanceNode) -> bool {
    let base = instance.base();
    base.flags().is_slot || (base.get_instance_children().borrow().iter()).any(|it| has_slot(&**it))
}
