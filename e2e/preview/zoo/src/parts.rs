use pax_kit::*;

#[pax]
#[derive(PartialEq)]
pub enum Tone {
    #[default]
    Calm,
    Loud,
}

/// A <b>small</b> label. <img src=x onerror="window.isBroken = true">
#[pax]
#[file("tag.pax")]
pub struct Tag {
    /// What it says.
    pub label: Property<String>,
    pub count: Property<u8>,
    pub is_round: Property<bool>,
    pub tint: Property<Color>,
    pub tone: Property<Tone>,
    pub notes: Property<Vec<String>>,
}

#[pax]
#[file("counter.pax")]
pub struct Counter {
    pub label: Property<String>,
    pub clicks: Property<u32>,
}

impl Counter {
    pub fn count(&mut self, ctx: &NodeContext, _event: Event<Click>) {
        self.clicks.set(self.clicks.get() + 1);
        let _ = ctx.dispatch_event("counted");
    }
}

/// It has no usable default.
#[pax]
#[inlined(<Text width=100% height=100% text={self.shown}/>)]
pub struct First {
    pub items: Property<Vec<String>>,
    pub shown: Property<String>,
}

impl First {
    pub fn on_mount(&mut self, _ctx: &NodeContext) {
        self.shown.set(self.items.get()[0].clone());
    }
}

#[pax]
#[file("theme.pax")]
pub struct Theme {}

/// No other crate can name it.
#[pax]
#[inlined(<Group/>)]
pub struct Inner {}
