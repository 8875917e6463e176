use pax_kit::*;

#[pax]
#[file("banner.pax")]
pub struct Banner {
    pub title: Property<String>,
    pub subtitle: Property<String>,
}
