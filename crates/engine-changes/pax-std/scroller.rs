//! Pax has every scroller measure its content after each move, and then discards the result unless `autosize` is on.

use std::rc::Rc;

use pax_runtime::api::properties::{register_effect_property, UntypedProperty};
use pax_runtime::api::{LocalProperty, NodeContext, Size};
use pax_runtime::{bind_content_measurement_effect, ContentMeasurementGeometry, ExpandedNode};

use super::Scroller;

pub(super) struct Extents {
    both: LocalProperty<bool>,
    axes: [LocalProperty<Option<bool>>; 2],
    /// What the template gives for each axis, and what the host is told.
    sizes: [(LocalProperty<Size>, LocalProperty<Size>); 2],
}

impl Extents {
    pub(super) fn of(it: &Scroller) -> Self {
        Self {
            both: it.autosize.local(),
            axes: [it.autosize_x.local(), it.autosize_y.local()],
            sizes: [
                (it.scroll_width.local(), it._resolved_scroll_width.local()),
                (it.scroll_height.local(), it._resolved_scroll_height.local()),
            ],
        }
    }

    fn are_measured(&self) -> bool {
        let [x, y] = &self.axes;
        [Some(self.both.get()), x.get(), y.get()].contains(&Some(true))
    }

    /// Passes the given sizes on, and starts Pax's measuring once an axis asks for it.
    pub(super) fn follow(
        self,
        node: &Rc<ExpandedNode>,
        context: &NodeContext,
        name: &'static str,
        geometry: ContentMeasurementGeometry,
        sources: &[UntypedProperty],
        measure: impl Fn(&Rc<ExpandedNode>, &NodeContext) + Clone + 'static,
    ) {
        if node.content_measurement_bound.get() || self.are_measured() {
            return bind_content_measurement_effect(
                node, context, name, geometry, sources, measure,
            );
        }
        let (weak_node, context, kept) = (Rc::downgrade(node), context.clone(), sources.to_vec());
        let update = move || match weak_node.upgrade() {
            Some(node) if self.are_measured() => {
                node.content_measurement_bound.set(false);
                let measure = measure.clone();
                bind_content_measurement_effect(&node, &context, name, geometry, &kept, measure);
            }
            _ => {
                for (given, resolved) in &self.sizes {
                    resolved.set_if_neq(given.get());
                }
            }
        };
        let listener = &node.content_measurement_listener;
        listener.replace_with(LocalProperty::computed(update, sources));
        register_effect_property(listener);
        node.content_measurement_bound.set(true);
    }
}
