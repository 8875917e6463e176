use pax_kit::*;

/// One line of text that fills its bounds.
#[pax]
#[file("label.pax")]
pub struct Label {
    pub text: Property<String>,
    pub style: Property<TextStyle>,
}
