//! Puts edited templates into a running page.
//!
//! The engine keeps two trees. *Instances* are the templates, with one copy for each use of a component.
//! *Nodes* are what is mounted now, with one copy for each turn of a `for`. The dev server works out what an
//! edit changed; `instances` does that to the first tree, and `nodes` makes the second agree with it.

#![cfg(target_arch = "wasm32")]

mod find;
mod inspect;
mod instances;
mod nodes;
mod output;
mod patch;
mod probe;
mod recompute;
pub mod stage;
mod start;

use paxc_runtime::engine::DefinitionToInstanceTraverser;
use paxc_runtime::Program;
use wasm_bindgen::prelude::*;

/// After an error the trees may be half changed, and the page must be loaded again.
#[wasm_bindgen]
pub fn paxc_swap(program: &[u8], patches: &JsValue) -> Result<(), String> {
    let (root, context) = probe::running().ok_or("the app is not running")?;
    let _application = context.application.enter();
    let _graph = context.property_graph.enter();
    context.drain_node_effects();

    let program = Program::new(Program::decode(program)?);
    let instance = root.instance_node.borrow().clone();
    let changes = instances::apply(&program, &patch::read(patches), &instance)?;
    nodes::follow(&changes, &root, &context)
}
