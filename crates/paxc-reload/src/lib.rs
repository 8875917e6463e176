//! Puts edited templates into a running app.
//!
//! The engine keeps two trees. *Instances* are the templates, with one copy for each use of a component.
//! *Nodes* are what is mounted now, with one copy for each turn of a `for`. The dev server works out what an
//! edit changed; `instances` does that to the first tree, and `nodes` makes the second agree with it.

mod instances;
#[cfg(not(target_arch = "wasm32"))]
mod native;
mod nodes;
mod patch;
#[cfg(target_arch = "wasm32")]
mod web;

use std::rc::Rc;

use paxc_runtime::engine::{DefinitionToInstanceTraverser, ExpandedNode, RuntimeContext};
use paxc_runtime::Program;

#[cfg(not(target_arch = "wasm32"))]
pub use native::follow_edits;
#[cfg(target_arch = "wasm32")]
pub use web::stage;

/// After an error the trees may be half changed, and the app must be started again.
fn swap(
    root: &Rc<ExpandedNode>,
    context: &Rc<RuntimeContext>,
    program: &[u8],
    patches: &patch::Patches,
) -> Result<(), String> {
    let _application = context.application.enter();
    let _graph = context.property_graph.enter();
    context.drain_node_effects();

    let program = Program::new(Program::decode(program)?);
    let instance = root.instance_node.borrow().clone();
    let changes = instances::apply(&program, patches, &instance)?;
    nodes::follow(&changes, root, context)
}
