//! No template reaches these, so Pax never binds them, and neither may a debug build trip over them.
#![allow(dead_code)]

use pax_kit::*;

#[pax]
#[inlined(<Group/>)]
pub struct Guarded {
    secret: Property<usize>,
    pub plain: usize,
}

impl Guarded {
    fn private(&mut self, _context: &NodeContext) {}

    pub fn answers(&mut self, _context: &NodeContext) -> usize {
        self.plain
    }

    pub async fn waits(&mut self, _context: &NodeContext) {}
}

#[pax]
#[inlined(<Group/>)]
struct Private {}

#[pax]
#[primitive("crate::nowhere::Instance")]
pub struct Dangling {}
