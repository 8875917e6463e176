//! A shape's outline is needed to mask the native elements under it, and to tell whether its layer draws anything.
//! So it is left stale while the shape is near no native element, and another shape is known to draw on that layer.

use std::cell::RefCell;

use pax_runtime_api::__paxc::{IdMap, IdSet};
use pax_runtime_api::Layer;

use super::{OcclusionBox, OcclusionState};
use crate::{ExpandedNode, ExpandedNodeIdentifier, RuntimeContext};

/// The shapes whose outlines are stale, by layer.
pub(super) type StaleOutlines = IdMap<usize, IdSet<u32>>;

/// The nodes that have changed since the last pass.
pub(super) struct Changed(RefCell<IdSet<u32>>);

impl Changed {
    pub(super) fn new(nodes: IdSet<u32>) -> Self {
        Self(RefCell::new(nodes))
    }

    pub(super) fn iter(&mut self) -> impl Iterator<Item = &u32> {
        self.0.get_mut().iter()
    }

    /// Takes out the shapes that can wait, and puts back those that can wait no longer.
    pub(super) fn choose(
        &self,
        has_scrolled: bool,
        context: &RuntimeContext,
        state: &mut OcclusionState,
    ) {
        let mut changed = self.0.borrow_mut();
        let kind_of = |id: &u32| state.records.get(id).map(|it| it.layer);
        let is_native = |id| !matches!(kind_of(id), Some(Layer::Canvas | Layer::DontCare));
        let mut due = Vec::new();
        if has_scrolled || changed.iter().any(is_native) {
            due.extend(state.stale_outlines.drain().flat_map(|it| it.1));
        } else {
            // Whether each layer with a changed shape is known to draw something.
            let mut draws = IdMap::<usize, bool>::default();
            changed.retain(|&id| {
                let record = state
                    .records
                    .get(&id)
                    .filter(|it| it.layer == Layer::Canvas);
                let node = context.get_expanded_node_by_eid(ExpandedNodeIdentifier(id));
                let (Some(record), Some(node)) = (record, node) else {
                    return true;
                };
                let layer = record.render_layer_id;
                let is_known = draws.entry(layer).or_default();
                if !*is_known {
                    *is_known = is_drawn(&node);
                    return true;
                }
                let before = record.geometry.as_ref().and_then(|it| it.coverage_bounds);
                let now = context.canvas_geometry_for_node(&node).coverage_bounds;
                let (Some(before), Some(now)) = (before, now) else {
                    return true;
                };
                if !context
                    .compositing_nodes_intersecting(layer, &[before, now], true)
                    .is_empty()
                {
                    return true;
                }
                // Left dirty, it would not pass its next change on.
                node.computed_opacity.get();
                state.stale_outlines.entry(layer).or_default().insert(id);
                false
            });
            for (layer, _) in draws.iter().filter(|it| !it.1) {
                due.extend(state.stale_outlines.remove(layer).into_iter().flatten());
            }
        }
        changed.extend(due.into_iter().filter(|id| state.records.contains_key(id)));
    }
}

impl IntoIterator for Changed {
    type Item = u32;
    type IntoIter = <IdSet<u32> as IntoIterator>::IntoIter;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_inner().into_iter()
    }
}

fn is_drawn(node: &ExpandedNode) -> bool {
    let instance = node.instance_node.borrow();
    let outline = instance.resolve_occlusion_path(node);
    outline
        .as_ref()
        .and_then(OcclusionBox::new_from_path)
        .is_some()
        && instance.resolve_coverage_opacity(node) > f64::EPSILON
}
