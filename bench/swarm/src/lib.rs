use pax_kit::*;

pax_kit::runnable! { root: crate::Swarm }

#[pax]
#[file("lib.pax")]
pub struct Swarm {
    pub time: Property<f64>,
}

impl Swarm {
    pub fn handle_pre_render(&mut self, _ctx: &NodeContext) {
        self.time.set(self.time.get() + 1.0);
    }
}
