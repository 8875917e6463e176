//! Patches the instances, so that whatever mounts later is already the new template.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use pax_engine::pax_manifest::{PaxType, TemplateNodeId, TypeId};
use paxc_runtime::engine::{self, DefinitionToInstanceTraverser, ReusableInstanceNodeArgs};
use paxc_runtime::engine::{InstanceNodePtr as Instance, InstanceNodePtrList as List};
use paxc_runtime::Program;

use crate::patch::{Item, ListPatch, Patches, Rebind};

pub type Address = *const ();

pub fn address(instance: &Instance) -> Address {
    Rc::as_ptr(instance).cast()
}

/// What the mounted nodes have yet to follow.
#[derive(Default)]
pub struct Changes {
    /// By the instance that each replaces.
    pub successors: HashMap<Address, (Instance, Rebind)>,
    /// Instances whose children were added to, taken from or reordered.
    pub new_children: HashSet<Address>,
    /// Components whose template's top level was.
    pub new_template: HashSet<Address>,
    /// Held so that no new instance gets an old one's address.
    retired: Vec<Instance>,
}

pub fn apply(program: &Program, patches: &Patches, root: &Instance) -> Result<Changes, String> {
    let mut patcher = Patcher {
        program,
        patches,
        changes: Changes::default(),
    };
    let main = program.get_manifest().main_component_type_id.clone();
    patcher.template(root, &main)?;
    Ok(patcher.changes)
}

struct Patcher<'a> {
    program: &'a Program,
    patches: &'a Patches,
    changes: Changes,
}

impl Patcher<'_> {
    fn template(&mut self, instance: &Instance, component: &TypeId) -> Result<(), String> {
        let Some(list) = instance.get_template() else {
            return Ok(());
        };
        let patch = self.patches.get(&component.get_unique_identifier());
        if self.list(list, patch, component)? {
            self.changes.new_template.insert(address(instance));
        }
        Ok(())
    }

    /// Says whether the list's members or their order changed. `owner` is the component that wrote it.
    fn list(
        &mut self,
        list: &List,
        patch: Option<&ListPatch>,
        owner: &TypeId,
    ) -> Result<bool, String> {
        let old = list.borrow().clone();
        let Some(ListPatch { old_length, items }) = patch else {
            for instance in &old {
                self.descend(instance, None, owner)?;
            }
            return Ok(false);
        };
        if old.len() != *old_length {
            return Err(format!("`{owner}` is not running the template expected"));
        }
        let mut new = Vec::new();
        for item in items {
            new.push(match item.from {
                Some(from) => self.keep(&old[from], item, owner)?,
                None => self.build(owner, &item.node),
            });
        }
        *list.borrow_mut() = new;
        self.changes.retired.extend(old);
        let in_place = (0..*old_length).map(Some);
        Ok(!items.iter().map(|item| item.from).eq(in_place))
    }

    fn keep(&mut self, old: &Instance, item: &Item, owner: &TypeId) -> Result<Instance, String> {
        let mut kept = old.clone();
        if let Some(rebind) = &item.rebind {
            kept = self
                .successor(old, owner, &item.node)
                .ok_or("the program names a component that is not bound")?;
            let successor = (kept.clone(), rebind.clone());
            self.changes.successors.insert(address(old), successor);
        }
        self.descend(&kept, item.children.as_ref(), owner)?;
        Ok(kept)
    }

    fn descend(
        &mut self,
        instance: &Instance,
        children: Option<&ListPatch>,
        owner: &TypeId,
    ) -> Result<(), String> {
        let base = instance.base();
        if self.list(base.get_instance_children(), children, owner)? {
            self.changes.new_children.insert(address(instance));
        }
        match &base.template_node_type_id {
            Some(component) => self.template(instance, component),
            None => Ok(()),
        }
    }

    fn build(&self, owner: &TypeId, id: &TemplateNodeId) -> Instance {
        let manifest = self.program.get_manifest();
        let template = manifest.components[owner].template.as_ref();
        let node = template.and_then(|it| it.get_node(id));
        match node.map(|it| it.type_id.get_pax_type()) {
            Some(PaxType::If | PaxType::Repeat | PaxType::Slot | PaxType::Router) => {
                self.program.build_control_flow(owner, id, None)
            }
            _ => self.program.build_template_node(owner, id, None),
        }
    }

    /// An instance with the element's new attributes, and the old one's children and template.
    fn successor(&self, old: &Instance, owner: &TypeId, id: &TemplateNodeId) -> Option<Instance> {
        let manifest = self.program.get_manifest();
        let node = manifest.components[owner].template.as_ref()?.get_node(id)?;
        let own_handlers = engine::build_component_handler_registry_for_descriptor(
            self.program.get_component_descriptor(&node.type_id)?,
            manifest.get_component_handlers(&node.type_id),
        );
        let handlers = engine::add_inline_handlers_from_component_descriptor(
            self.program.get_component_descriptor(owner)?,
            manifest.get_inline_event_handlers(node),
            own_handlers,
        );
        // The identifier stays the old one, under which the engine has filed the mounted nodes.
        let inherited = ReusableInstanceNodeArgs {
            handler_registry: Some(handlers),
            template_node_selector_info: Some(node.selector_info.clone()),
            ..ReusableInstanceNodeArgs::new(old.base())
        };
        let new = self.program.build_template_node(owner, id, Some(inherited));
        if let (Some(template), Some(running)) = (new.get_template(), old.get_template()) {
            template.borrow_mut().clone_from(&running.borrow());
        }
        Some(new)
    }
}
