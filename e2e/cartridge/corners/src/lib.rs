//! The corners of `#[pax]` and of the bindings. Each shows as one line of text.
#![deny(warnings)]
#![forbid(unsafe_code)]

use pax_kit::*;

pub mod unused;
mod values;
pub use values::{Badge, Caption, Shape};

pax_kit::runnable! { root: crate::App, init: start }
pax_kit::runnable! { root: App, init: start }

fn start(_context: &InitContext) -> AppResult<App> {
    Ok(App {
        shape: Property::new(Shape::Box(2, 3)),
        notes: vec!["from init"],
        ..App::default()
    })
}

#[pax]
#[has_helpers]
#[file("lib.pax")]
pub struct App {
    pub shape: Property<Shape>,
    pub r#type: Property<String>,
    pub log: Property<String>,
    pub shared: Property<usize>,
    private_to_the_root: Property<usize>,
    #[cfg(target_os = "macos")]
    pub absent: Property<NoSuchType>,
    #[pax(rust)]
    notes: Vec<&'static str>,
    #[cfg_attr(target_arch = "wasm32", pax(rust))]
    token: std::marker::PhantomData<fn()>,
}

#[helpers]
impl App {
    pub fn area(shape: Shape) -> usize {
        match shape {
            Shape::Dot => 0,
            Shape::Box(width, height) => width * height,
        }
    }

    #[cfg(target_os = "macos")]
    pub fn absent(value: NoSuchType) -> usize {
        value
    }
}

macro_rules! logs_its_name {
    ($name:ident) => {
        pub fn $name(&mut self, _context: &NodeContext, _event: Event<Click>) {
            self.log.set(stringify!($name).to_owned());
        }
    };
}

type Pressed = Event<Click>;

impl App {
    pub fn on_mount(&mut self, _context: &NodeContext) {
        let _ = self.token;
        self.log.set(self.notes.join(""));
        self.private_to_the_root.set(7);
    }

    logs_its_name!(written_by_macro);

    fn by_reference(&self, _context: &NodeContext, _event: Event<Click>) {
        self.log.set("by_reference".to_owned());
    }

    pub fn through_alias(&mut self, _context: &NodeContext, _event: Pressed) {
        self.log.set("through_alias".to_owned());
    }
}
