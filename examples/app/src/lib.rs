//! Daypack: a packing list for a day in the hills.

use pax_kit::*;

pub mod banner;
pub mod gear;
pub mod gear_row;
pub mod label;
pub mod progress;

pub use banner::Banner;
pub use gear::{Gear, GearStore};
pub use gear_row::GearRow;
pub use label::Label;
pub use progress::Progress;

pax_kit::runnable! { root: crate::App }

#[pax]
#[file("lib.pax")]
pub struct App {
    pub gear: Property<Vec<Gear>>,
    pub packed: Property<usize>,
    pub total: Property<usize>,
    /// What has been typed into the box, but not yet added.
    pub draft: Property<String>,
}

impl App {
    pub fn on_mount(&mut self, ctx: &NodeContext) {
        self.gear.set(gear::essentials());
        let store = GearStore {
            gear: self.gear.clone(),
        };
        ctx.provide_store(store).expect("App is mounting");

        self.packed.replace_with(self.count(|item| item.packed));
        self.total.replace_with(self.count(|_| true));
    }

    pub fn add_on_click(&mut self, _ctx: &NodeContext, _event: Event<ButtonClick>) {
        self.add_draft();
    }

    pub fn add_on_change(&mut self, _ctx: &NodeContext, _event: Event<TextboxChange>) {
        self.add_draft();
    }

    fn add_draft(&mut self) {
        let name = self.draft.get().trim().to_string();
        if name.is_empty() {
            return;
        }
        let mut gear = self.gear.get();
        // Nothing is ever removed, so the length is an unused id.
        gear.insert(0, Gear::new(gear.len(), &name, "Extra"));
        self.gear.set(gear);
        self.draft.set(String::new());
    }

    /// A count that follows the list.
    fn count(&self, counts: fn(&Gear) -> bool) -> LocalProperty<usize> {
        let gear = self.gear.local();
        let dependencies = [gear.untyped()];
        LocalProperty::computed(
            move || gear.get().into_iter().filter(counts).count(),
            &dependencies,
        )
    }
}
