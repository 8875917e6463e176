//! Pax has every group measure its children after each move, and then discards the result unless `autosize` is on.

use std::rc::Rc;

use pax_runtime::api::properties::register_effect_property;
use pax_runtime::api::LocalProperty;
use pax_runtime::{ExpandedNode, InstanceNode, RuntimeContext};

use super::{Group, GroupInstance};

impl GroupInstance {
    /// Says whether the group needs no measuring yet. If so, it is updated again as soon as it does.
    pub(super) fn puts_off_measuring(
        self: &Rc<Self>,
        node: &Rc<ExpandedNode>,
        context: &Rc<RuntimeContext>,
    ) -> bool {
        if node.content_measurement_bound.get() {
            return false;
        }
        let (both, x, y) = node.with_properties_unwrapped(|it: &mut Group| {
            (
                it.autosize.local(),
                it.autosize_x.local(),
                it.autosize_y.local(),
            )
        });
        // Measuring also clears a size that other code has set.
        let size = node.measured_size.clone();
        let sources = [both.untyped(), x.untyped(), y.untyped(), size.untyped()];
        let is_needed = move || {
            let switches = [Some(both.get()), x.get(), y.get()];
            size.get().is_some() || switches.contains(&Some(true))
        };
        if is_needed() {
            return false;
        }
        let (group, weak_node, context) = (self.clone(), Rc::downgrade(node), context.clone());
        let start_when_needed = move || {
            if let Some(node) = weak_node.upgrade().filter(|_| is_needed()) {
                node.content_measurement_bound.set(false);
                group.clone().update(&node, &context);
            }
        };
        let listener = &node.content_measurement_rebind_listener;
        listener.replace_with(LocalProperty::computed(start_when_needed, &sources));
        register_effect_property(listener);
        node.content_measurement_bound.set(true);
        true
    }
}
