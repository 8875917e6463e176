//! What an edit changed, as `packages/hot-swap/src/patch.ts` defines it.

use std::collections::HashMap;

use pax_engine::pax_manifest::TemplateNodeId;

/// By the id of the component whose template they change.
pub type Patches = HashMap<String, ListPatch>;

pub struct ListPatch {
    pub old_length: usize,
    pub items: Vec<Item>,
}

pub struct Item {
    /// In the new template.
    pub node: TemplateNodeId,
    /// The place in the old list of the element that it continues. Without one, it is built afresh.
    pub from: Option<usize>,
    pub rebind: Option<Rebind>,
    pub children: Option<ListPatch>,
}

/// Which of an element's own properties take their values from the template again.
#[derive(Clone)]
pub enum Rebind {
    All,
    Only(Vec<String>),
}
