//! The templates, as data, joined to the bindings.

use std::cell::{Ref, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use pax_engine::pax_manifest::{
    binary, PaxManifest, TemplateNodeId, TypeId, UniqueTemplateNodeIdentifier,
};
use pax_engine::pax_runtime::{DefinitionToInstanceTraverser, ErasedComponentDescriptor};
use pax_engine::pax_runtime::{InstanceNode, ReusableInstanceNodeArgs};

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
    fn new(mut manifest: PaxManifest) -> Self {
        let app = App::linked();
        if let Some(compiled) = app.compiled {
            (compiled.load)(compiled, &mut manifest);
        }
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
        let id = id.get_unique_identifier();
        // Previews are many templates of one Rust type, and are named as `Type<template>`.
        let rust_type = id.split_once('<').map_or(id.as_str(), |(name, _)| name);
        self.components.get(rust_type).copied()
    }

    fn build_control_flow(
        &self,
        component: &TypeId,
        node: &TemplateNodeId,
        prior: Option<ReusableInstanceNodeArgs>,
    ) -> Rc<dyn InstanceNode> {
        let direct = App::linked()
            .compiled
            .filter(|_| prior.is_none())
            .and_then(|compiled| {
                let manifest = self.get_manifest();
                let template = manifest.components.get(component)?.template.as_ref()?;
                let id = UniqueTemplateNodeIdentifier::build(component.clone(), node.clone());
                (compiled.control_flow)(template, id, &|| self.build_children(component, node))
            });
        direct.unwrap_or_else(|| Unchanged(self).build_control_flow(component, node, prior))
    }
}

/// Reaches the engine's own `build_control_flow`, which an override cannot call.
struct Unchanged<'a>(&'a Program);

impl DefinitionToInstanceTraverser for Unchanged<'_> {
    fn new(_: PaxManifest) -> Self {
        unreachable!("it only borrows a program")
    }

    fn get_manifest(&self) -> Ref<'_, PaxManifest> {
        self.0.get_manifest()
    }

    fn get_component_descriptor(&self, id: &TypeId) -> Option<&'static ErasedComponentDescriptor> {
        self.0.get_component_descriptor(id)
    }

    fn build_children(
        &self,
        component: &TypeId,
        node: &TemplateNodeId,
    ) -> Vec<Rc<dyn InstanceNode>> {
        self.0.build_children(component, node)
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
