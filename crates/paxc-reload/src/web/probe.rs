//! Finds the running app. The chassis keeps its engine private, but hands its context to any node that mounts.

use std::cell::{Ref, RefCell};
use std::fmt;
use std::rc::{Rc, Weak};

use pax_engine::pax_manifest::{PaxManifest, TypeId};
use paxc_runtime::api::pax_value::{PaxAny, PaxValue};
use paxc_runtime::api::Layer;
use paxc_runtime::engine::{BaseInstance, ComponentInstance, InstanceFlags, InstanceNode};
use paxc_runtime::engine::{CommonPropertiesInit, PropertiesInit, PropertiesScopeInit};
use paxc_runtime::engine::{DefinitionToInstanceTraverser, ErasedComponentDescriptor};
use paxc_runtime::engine::{ExpandedNode, InstantiationArgs, RuntimeContext};
use paxc_runtime::Program;

thread_local! {
    static RUNNING: RefCell<(Weak<ExpandedNode>, Weak<RuntimeContext>)> = RefCell::default();
    static ROOT_TYPE: RefCell<String> = RefCell::default();
}

pub fn root_type() -> String {
    ROOT_TYPE.with_borrow(String::clone)
}

/// The root's node and the engine's context, until the app is closed.
pub fn running() -> Option<(Rc<ExpandedNode>, Rc<RuntimeContext>)> {
    RUNNING.with_borrow(|(root, context)| Some((root.upgrade()?, context.upgrade()?)))
}

/// Takes the probe out again, so that the tree is the one that a build without it has.
pub fn withdraw() -> Option<()> {
    let (root, context) = running()?;
    let _graph = context.property_graph.enter();
    let instance = root.instance_node.borrow().clone();
    instance.get_template()?.borrow_mut().pop();
    crate::nodes::follow_template(&root, &context);
    Some(())
}

/// A program whose root's template ends in a probe.
pub struct Probed(Program);

impl DefinitionToInstanceTraverser for Probed {
    fn new(manifest: PaxManifest) -> Self {
        ROOT_TYPE.set(manifest.main_component_type_id.get_unique_identifier());
        Self(Program::new(manifest))
    }

    fn get_manifest(&self) -> Ref<'_, PaxManifest> {
        self.0.get_manifest()
    }

    fn get_component_descriptor(&self, id: &TypeId) -> Option<&'static ErasedComponentDescriptor> {
        self.0.get_component_descriptor(id)
    }

    fn get_main_component_with_properties(
        &self,
        id: &str,
        properties: Rc<RefCell<PaxAny>>,
    ) -> Rc<ComponentInstance> {
        let root = self.0.get_main_component_with_properties(id, properties);
        let nothing = || Rc::new(RefCell::new(PaxAny::Builtin(PaxValue::default())));
        let probe = Probe::instantiate(InstantiationArgs {
            prototypical_common_properties: CommonPropertiesInit::Default,
            prototypical_properties: PropertiesInit::Factory(Box::new(move |_, _| Some(nothing()))),
            handler_registry: None,
            children: None,
            component_template: None,
            component_settings: None,
            template_node_identifier: None,
            template_node_type_id: None,
            template_node_selector_info: None,
            transition_config: Default::default(),
            properties_scope: PropertiesScopeInit::None,
        });
        root.template.borrow_mut().push(probe);
        root
    }
}

struct Probe(BaseInstance);

impl InstanceNode for Probe {
    fn base(&self) -> &BaseInstance {
        &self.0
    }

    fn instantiate(arguments: InstantiationArgs) -> Rc<Self> {
        let flags = InstanceFlags {
            invisible_to_slot: true,
            invisible_to_raycasting: true,
            layer: Layer::DontCare,
            is_component: false,
            is_slot: false,
        };
        Rc::new(Self(BaseInstance::new(arguments, flags)))
    }

    fn resolve_debug(&self, out: &mut fmt::Formatter, _: Option<&ExpandedNode>) -> fmt::Result {
        out.write_str("Probe")
    }

    fn handle_mount(self: Rc<Self>, node: &Rc<ExpandedNode>, context: &Rc<RuntimeContext>) {
        RUNNING.set((node.containing_component.clone(), Rc::downgrade(context)));
    }
}
