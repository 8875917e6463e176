use pax_kit::*;

#[pax]
pub struct Gear {
    pub id: usize,
    pub name: String,
    pub kind: String,
    pub packed: bool,
}

impl Gear {
    pub fn new(id: usize, name: &str, kind: &str) -> Self {
        Self {
            id,
            name: name.to_string(),
            kind: kind.to_string(),
            packed: false,
        }
    }
}

/// Lets a row change the list that the app owns.
pub struct GearStore {
    pub gear: Property<Vec<Gear>>,
}

impl Store for GearStore {}

pub fn essentials() -> Vec<Gear> {
    [
        ("Map and compass", "Route", true),
        ("Two litres of water", "Food", true),
        ("Rain shell", "Wear", true),
        ("Head torch", "Safety", false),
        ("Flask of tea", "Food", false),
    ]
    .into_iter()
    .enumerate()
    .map(|(id, (name, kind, packed))| Gear {
        packed,
        ..Gear::new(id, name, kind)
    })
    .collect()
}
