use crate::GearStore;
use pax_kit::*;

#[pax]
#[file("gear_row.pax")]
pub struct GearRow {
    pub gear_id: Property<usize>,
    pub name: Property<String>,
    pub kind: Property<String>,
    pub packed: Property<bool>,
}

impl GearRow {
    pub fn toggle(&mut self, ctx: &NodeContext, _event: Event<Click>) {
        let id = self.gear_id.get();
        ctx.with_store(|store: &mut GearStore| store.gear.clone())
            .expect("a GearRow belongs inside App")
            .update(|gear| {
                for item in gear.iter_mut().filter(|item| item.id == id) {
                    item.packed = !item.packed;
                }
            });
    }
}
