//! Runs the expressions that paxc compiled to Rust. None of it is linked into an app that interprets them.
//!
//! In the program, such an expression is the call `paxc::run(SITE, INPUT…)`. Where this crate builds the property,
//! it looks the inputs up once and calls the site's closure directly. Anywhere else the engine's interpreter
//! evaluates the inputs, and reaches the same closure through its table of functions.

mod common;
mod feed;
mod flow;
mod inputs;
mod layers;
mod operators;
mod setters;
mod sites;

use pax_engine::pax_manifest::PaxManifest;

pub use common::apply_properties;
pub use setters::follow;
pub use sites::running_place;

/// What generated closures are written with.
pub mod prelude {
    pub use super::inputs::{Inputs, Step::*};
    pub use super::operators::*;
    pub use pax_engine::api::{Color, PaxValue};
}

/// Gives `None` if an input is missing, or is not of the type that the compiler found.
pub type Closure = fn(&prelude::Inputs) -> Option<prelude::PaxValue>;

pub struct Compiled {
    closures: &'static [Closure],
    /// Whether a theme may ease a property from one value to the next, which only the engine's cascade does.
    has_easing_themes: bool,
    // Pointers, so that an app without this table links nothing behind them.
    pub(crate) load: fn(&Compiled, &mut PaxManifest),
    pub(crate) control_flow: flow::Instantiate,
}

impl Compiled {
    pub const fn new(closures: &'static [Closure], has_easing_themes: bool) -> Self {
        Self {
            closures,
            has_easing_themes,
            load: sites::load,
            control_flow: flow::instantiate,
        }
    }
}
