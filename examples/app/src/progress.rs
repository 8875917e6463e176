use pax_kit::*;

#[pax]
#[file("progress.pax")]
pub struct Progress {
    pub done: Property<usize>,
    pub total: Property<usize>,
}
