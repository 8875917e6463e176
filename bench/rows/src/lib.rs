//! The operations of js-framework-benchmark, one key each, on a list of plain rows or of components.
use pax_kit::*;

pax_kit::runnable! { root: crate::Rows }

#[pax]
pub struct Row {
    pub id: usize,
    pub label: String,
}

#[pax]
#[file("lib.pax")]
pub struct Rows {
    pub rows: Property<Vec<Row>>,
    pub cards: Property<Vec<Row>>,
    pub uses_cards: Property<bool>,
    pub count: Property<usize>,
    pub selected: Property<usize>,
    pub last_id: Property<usize>,
}

impl Rows {
    pub fn key(&mut self, _ctx: &NodeContext, event: Event<KeyDown>) {
        match event.keyboard.key.as_str() {
            "1" => self.create(1_000),
            "2" => self.create(10_000),
            "c" => self.create(0),
            "k" => {
                self.create(0);
                self.uses_cards.set(!self.uses_cards.get());
            }
            "u" => self.list().update(|rows| {
                for row in rows.iter_mut().step_by(10) {
                    row.label += " !!!";
                }
            }),
            "s" => self.list().update(|rows| {
                let other = rows.len() - 2;
                rows.swap(1, other);
            }),
            "h" => self.selected.set(self.list().read(|rows| rows[3].id)),
            "r" => self.list().update(|rows| drop(rows.remove(4))),
            _ => {}
        }
    }

    fn list(&self) -> &Property<Vec<Row>> {
        if self.uses_cards.get() {
            &self.cards
        } else {
            &self.rows
        }
    }

    fn create(&self, count: usize) {
        let first = self.last_id.get() + 1;
        self.last_id.set(first + count - 1);
        self.count.set(count);
        let row = |id: usize| Row {
            id,
            label: format!("pretty red table {}", id % 1000 * 7919 % 1000),
        };
        self.list().set((first..first + count).map(row).collect());
    }
}

#[pax]
#[file("card.pax")]
pub struct Card {
    pub number: Property<usize>,
    pub label: Property<String>,
    /// The number that it was mounted with, so the page shows whether state has followed its key.
    pub first_number: Property<usize>,
    pub is_marked: Property<bool>,
}

impl Card {
    pub fn remember(&mut self, _ctx: &NodeContext) {
        self.first_number.set(self.number.get());
    }

    pub fn mark(&mut self, _ctx: &NodeContext, _event: Event<Click>) {
        self.is_marked.set(!self.is_marked.get());
    }
}
