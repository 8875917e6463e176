//! The templates, as data, joined to the bindings.

use std::cell::{Ref, RefCell};
use std::collections::HashMap;

use pax_engine::pax_manifest::{binary, PaxManifest, TypeId};
use pax_engine::pax_runtime::{DefinitionToInstanceTraverser, ErasedComponentDescriptor};

use crate::app::{App, Type};

pub struct Program {
    manifest: RefCell<PaxManifest>,
    components: HashMap<&'static str, &'static ErasedComponentDescriptor>,
}

impl Program {
    pub fn decode(bytes: &[u8]) -> Result<PaxManifest, String> {
        binary::from_slice(bytes).map_err(|cause| format!("the app's program is damaged: {cause}"))
    }
}

impl DefinitionToInstanceTraverser for Program {
    fn new(manifest: PaxManifest) -> Self {
        let app = App::linked();
        register_helpers(app, &manifest);
        Self {
            manifest: RefCell::new(manifest),
            components: app.components().map(|it| (it.type_id, it)).collect(),
        }
    }

    fn get_manifest(&self) -> Ref<'_, PaxManifest> {
        self.manifest.borrow()
    }

    fn get_component_descriptor(&self, id: &TypeId) -> Option<&'static ErasedComponentDescriptor> {
        self.components
            .get(id.get_unique_identifier().as_str())
            .copied()
    }
}

/// A debug build binds more types than its program reaches. Registering only those that it does reach keeps
/// an expression from working in debug and failing in release.
fn register_helpers(app: &App, manifest: &PaxManifest) {
    for candidate in app.types() {
        if let Type::Helpers { id, register } = candidate {
            if manifest
                .type_table
                .keys()
                .any(|known| known.get_unique_identifier() == *id)
            {
                register();
            }
        }
    }
}
