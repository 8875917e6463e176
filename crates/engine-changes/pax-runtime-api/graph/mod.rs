//! The reactive graph. A handle points straight at its node, and no operation scans the whole graph.
//!
//! Apps can see the order in which properties are evaluated, so it is Pax's: a change marks its dependents depth
//! first, the newest connection first, and stops at one that is already dirty. Cutoffs are settled before effects.

mod bridge;
mod easing;
mod edges;
mod handle;
mod inbox;
mod node;
mod owner;
mod queue;
mod scope;
mod shared;
mod views;

pub(super) use easing::{PROPERTY_MILLIS, PROPERTY_TIME};
pub use handle::{
    property_has_direct_outbound, property_outbound_debug_names,
    property_table_total_properties_count, UntypedProperty,
};
pub(super) use inbox::{GraphInbox, Subscribers};
pub use owner::{BindingScopeGuard, PropertyGraphGuard};
pub use queue::{
    drain_effects, drain_effects_with_report, register_effect_property,
    register_effect_property_with_name,
};
pub use scope::BindingScope;
pub(super) use shared::with_current_graph;
pub use shared::PropertyGraph;
