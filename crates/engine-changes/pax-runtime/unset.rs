//! An element has twenty common properties, and its template sets a few.

use pax_runtime_api::properties::PropertyValue;
use pax_runtime_api::LocalProperty;

use crate::{ExpandedNode, RuntimeResolvedPropertyColumns};

/// Whether binding `property` would only put an empty value in place of an empty value that nothing follows.
pub(super) fn stays_unset<T: PropertyValue>(
    property: &LocalProperty<Option<T>>,
    name: &str,
    columns: &RuntimeResolvedPropertyColumns,
    node: Option<&ExpandedNode>,
) -> bool {
    property.untyped().paxc_is_untouched()
        && !columns.contains_key(name)
        && node.is_none_or(|it| it.settings_motion.borrow().is_empty())
        && property.read(Option::is_none)
}
