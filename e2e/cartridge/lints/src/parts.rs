//! Types in another module than the root's.

use pax_kit::{pax, pax_engine, Property};

/// Every kind of variant.
#[pax]
#[derive(Copy)]
pub enum Shape {
    /// No fields.
    #[default]
    Dot,
    /// Numbered fields.
    Box(usize, usize),
    /// Named fields.
    Frame {
        /// Across.
        width: usize,
        /// Down.
        height: usize,
    },
}

/// A value that templates write as a block.
#[pax]
pub struct Caption {
    /// A property.
    pub words: Property<String>,
    /// A plain field, and a deprecated one.
    #[deprecated]
    pub size: usize,
}

/// A component.
#[pax]
#[inlined(<Text text={caption.words + caption.size}/>)]
pub struct Badge {
    /// What it shows.
    pub caption: Property<Caption>,
}

/// No template uses this, but a debug build binds it.
#[pax]
#[inlined(<Group/>)]
#[deprecated]
pub struct OldBadge {
    /// What it shows.
    pub size: Property<f64>,
}
