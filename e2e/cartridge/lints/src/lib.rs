//! Code that trips no lint itself, and makes paxc generate every kind of Rust that it can.
//! The test puts the lints' levels above this text.

use pax_kit::{helpers, pax, AppResult, Group, InitContext, Rectangle, Text};
use pax_kit::{pax_engine, Click, Color, Event, NodeContext, Property};
// In scope, so that a longer path to one of them would be an unused qualification.
pub use pax_kit::pax_engine::api::{CoercionRules, ToPaxValue};
pub use pax_kit::pax_engine::PaxValue;

pub mod parts;
pub use parts::{Badge, Caption, Shape};

/// The components that the template names.
pub type Used = (Group, Rectangle, Text);

pax_kit::runnable! { root: App, init: start }

fn start(_context: &InitContext) -> AppResult<App> {
    Ok(App::default())
}

/// The root.
#[pax]
#[has_helpers]
#[file("lib.pax")]
pub struct App {
    /// An enum.
    pub shape: Property<Shape>,
    /// A list of structs.
    pub captions: Property<Vec<Caption>>,
    /// An option.
    pub label: Property<Option<String>>,
    /// A colour.
    pub tint: Property<Color>,
    /// A flag.
    pub on: Property<bool>,
    /// An unsigned number.
    pub count: Property<usize>,
    /// A narrow number.
    pub power: Property<u32>,
    /// A signed number.
    pub offset: Property<i64>,
    /// A float.
    pub ratio: Property<f64>,
}

#[helpers]
impl App {
    /// A helper with an argument.
    pub fn area(shape: Shape, scale: usize) -> usize {
        match shape {
            Shape::Dot => scale,
            Shape::Box(width, height) | Shape::Frame { width, height } => width * height,
        }
    }

    /// What this allows holds for the code that repeats its types.
    #[allow(unused_qualifications)]
    pub fn length(text: std::string::String) -> usize {
        text.len()
    }

    /// A deprecated helper with none.
    #[deprecated]
    pub fn name() -> String {
        String::from("lints")
    }
}

impl App {
    /// A lifecycle handler.
    pub fn on_mount(&mut self, _context: &NodeContext) {}

    /// A deprecated handler.
    #[deprecated]
    pub fn old(&mut self, _context: &NodeContext) {}

    /// An event's handler.
    pub fn toggle(&mut self, _context: &NodeContext, _event: Event<Click>) {
        self.on.set(!self.on.get());
    }
}
