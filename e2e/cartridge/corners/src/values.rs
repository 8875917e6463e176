use pax_kit::*;

#[pax]
pub enum Shape {
    #[default]
    Dot,
    Box(usize, usize),
}

#[pax]
#[custom(Default)]
pub struct Caption {
    pub words: Property<String>,
    pub size: usize,
}

impl Default for Caption {
    fn default() -> Self {
        Self {
            words: Property::new("untitled".to_owned()),
            size: 12,
        }
    }
}

#[pax]
#[inlined(
    <Text text={"caption: " + caption.words + " " + caption.size} @click=self.count/>
)]
pub struct Badge {
    pub caption: Property<Caption>,
    pub clicks: Property<usize>,
}

impl Badge {
    pub fn count(&mut self, _context: &NodeContext, _event: Event<Click>) {
        self.clicks.set(self.clicks.get() + 1);
    }
}
