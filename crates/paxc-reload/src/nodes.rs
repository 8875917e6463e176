//! Makes the mounted nodes agree with their patched instances, leaving all others alone.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use paxc_runtime::api::{LocalProperty, Variable};
use paxc_runtime::engine::{CommonPropertiesInit, PropertiesInit, PropertiesScopeInit};
use paxc_runtime::engine::{ExpandedNode, InstanceNodePtr as Instance, InstantiationArgs};
use paxc_runtime::engine::{ReceivedChildrenSource, RuntimeContext, ScrollPosition};

use crate::instances::{address, Changes};
use crate::patch::Rebind;

type Node = Rc<ExpandedNode>;
type Context = Rc<RuntimeContext>;

pub fn follow(changes: &Changes, root: &Node, context: &Context) -> Result<(), String> {
    let mut nodes = Vec::new();
    collect(root, &mut nodes, &mut HashSet::new());

    // All get their successors before anything is evaluated: a `for` tells its children by their instances.
    let mut succeeded = Vec::new();
    for node in &nodes {
        if let Some(successor) = changes.successors.get(&address(&instance_of(node))) {
            *node.instance_node.borrow_mut() = successor.0.clone();
            succeeded.push((node, successor));
        }
    }
    for (node, (instance, names)) in succeeded {
        rebind(node, instance, names, context).ok_or("an element could not be changed in place")?;
    }
    for node in nodes.iter().filter(|node| node.attached.get() > 0) {
        let instance = instance_of(node);
        if changes.new_children.contains(&address(&instance)) {
            follow_children(node, &instance, context);
        }
        if changes.new_template.contains(&address(&instance)) {
            follow_template(node, context);
        }
    }
    // The engine looks for a change of theme only while one is mounted, and the edit may have removed the last.
    for node in nodes.iter().filter(|node| node.attached.get() > 0) {
        if !node.imported_settings_signature.borrow().is_empty() {
            node.sync_imported_settings(context);
        }
    }
    context.mark_occlusion_dirty();
    // While `nodes` holds the deleted ones: the engine panics if one is dropped during an effect of its own.
    context.drain_node_effects();
    Ok(())
}

fn instance_of(node: &Node) -> Instance {
    node.instance_node.borrow().clone()
}

/// Parents first, and with the nodes that no slot shows at present.
fn collect(node: &Node, nodes: &mut Vec<Node>, seen: &mut HashSet<u32>) {
    if !seen.insert(node.id.to_u32()) {
        return;
    }
    nodes.push(node.clone());
    let mut children = node.children.get();
    children.extend(node.mounted_children.borrow().iter().cloned());
    children.extend(node.sidecar_children.borrow().iter().cloned());
    let projected = node.expanded_projected_children.borrow().clone();
    for child in children.iter().chain(projected.iter().flatten()) {
        collect(child, nodes, seen);
    }
}

fn rebind(node: &Node, instance: &Instance, names: &Rebind, context: &Context) -> Option<()> {
    // An unmounted node has given up its properties, and takes new ones from its instance if it mounts again.
    if node.properties_scope.borrow().is_empty() {
        return Some(());
    }
    let properties = node.properties.borrow().clone();
    let binder = match names {
        Rebind::All => instance.clone(),
        Rebind::Only(names) => binding_only(instance, names.clone())?,
    };
    node.reset_removed_runtime_properties.set(true);
    node.recreate_with_new_data(binder, context);
    *node.instance_node.borrow_mut() = instance.clone();
    let is_in_place = Rc::ptr_eq(&properties, &node.properties.borrow());
    is_in_place.then_some(())
}

/// The engine binds every attribute again, which would put `text=""` back over what has been typed.
fn binding_only(instance: &Instance, names: Vec<String>) -> Option<Instance> {
    let base = instance.base();
    let PropertiesInit::Template { descriptor, plan } = &base.instance_prototypical_properties
    else {
        return None;
    };
    let descriptor = *descriptor;
    let bind = move |stack, node: Option<Node>| {
        let Some(node) = node else {
            return Some(Rc::new(RefCell::new((descriptor.create_properties)())));
        };
        // Binding the common properties, which comes first, has resolved every layer.
        let mut layers = node.resolved_property_columns.borrow().clone();
        layers.retain(|name, _| names.contains(name));
        let properties = node.properties.borrow().clone();
        (descriptor.apply_defined_properties)(
            descriptor.typed_descriptor,
            &mut properties.borrow_mut(),
            &layers,
            &stack,
            Some(&node),
        );
        None
    };
    Some((descriptor.instantiate)(InstantiationArgs {
        prototypical_common_properties: CommonPropertiesInit::Template(plan.clone()),
        prototypical_properties: PropertiesInit::Factory(Box::new(bind)),
        handler_registry: base.handler_registry.clone(),
        children: None,
        component_template: None,
        component_settings: None,
        template_node_identifier: base.template_node_identifier.clone(),
        template_node_type_id: base.template_node_type_id.clone(),
        template_node_selector_info: base.template_node_selector_info.clone(),
        transition_config: base.transition_config.clone(),
        properties_scope: PropertiesScopeInit::Descriptor(descriptor),
    }))
}

pub fn follow_template(component: &Node, context: &Context) {
    let instance = instance_of(component);
    let Some(template) = instance.get_template() else {
        return;
    };
    let mut scope = component.properties_scope.borrow().clone();
    let suspended = Variable::new_from_typed_property(component.suspended.clone());
    scope.insert("$suspended".to_owned(), suspended);
    let stack = component.stack.push(scope);
    let present = component.active_children.borrow().clone();
    let children = reconcile(&template.borrow(), &present, |instance| {
        let parent = Rc::downgrade(component);
        component.create_children_detached([(instance, stack.clone())], context, &parent)
    });
    adopt(component, children, context);
}

fn follow_children(node: &Node, instance: &Instance, context: &Context) {
    let wanted = instance.base().get_instance_children().borrow().clone();
    let parent = Rc::downgrade(node);
    if matches!(
        instance.received_children_source(),
        ReceivedChildrenSource::Owned
    ) {
        let present = node.active_children.borrow().clone();
        let children = reconcile(&wanted, &present, |instance| {
            node.create_children_detached([(instance, node.stack.clone())], context, &parent)
        });
        return adopt(node, children, context);
    }

    // Projected children belong to the component that wrote them, and are mounted by the slots that show them.
    let Some(author) = node.containing_component.upgrade() else {
        return;
    };
    let stack = match ScrollPosition::create_builtin_if_exists(node.properties_scope.borrow()) {
        Some(scope) => node.stack.push(scope),
        None => node.stack.clone(),
    };
    let present = node.expanded_projected_children.borrow().clone();
    let children = reconcile(&wanted, &present.unwrap_or_default(), |instance| {
        let created =
            author.create_children_detached([(instance, stack.clone())], context, &parent);
        for child in &created {
            child.recurse_control_flow_expansion(context);
        }
        created
    });
    *node.expanded_projected_children.borrow_mut() = Some(children);
    node.compute_flattened_projected_children();
    node.projected_children_changed.set(());
    node.slot_projection_changed.set(());
}

fn reconcile(
    wanted: &[Instance],
    present: &[Node],
    create: impl Fn(Instance) -> Vec<Node>,
) -> Vec<Node> {
    let nodes_of = |instance: &Instance| {
        let is_its = |node: &&Node| address(&instance_of(node)) == address(instance);
        match present.iter().find(is_its) {
            Some(node) => vec![node.clone()],
            None => create(instance.clone()),
        }
    };
    wanted.iter().flat_map(nodes_of).collect()
}

fn adopt(parent: &Node, children: Vec<Node>, context: &Context) {
    // Left to the engine, a deleted element would stay to play its exit transition.
    let is_kept = |old: &Node| children.iter().any(|child| Rc::ptr_eq(child, old));
    let (kept, gone): (Vec<_>, Vec<_>) =
        parent.active_children.take().into_iter().partition(is_kept);
    *parent.active_children.borrow_mut() = kept;
    for child in gone {
        child.recurse_unmount(context);
    }

    let kind = instance_of(parent).base().template_node_type_id.clone();
    let is_frame = kind.is_some_and(|it| {
        !instance_of(parent).base().flags().is_component
            && matches!(
                it.get_pascal_identifier().as_deref(),
                Some("Frame" | "ScrollerHost")
            )
    });
    let frame = match is_frame {
        true => LocalProperty::new(Some(parent.id)),
        false => parent.parent_frame.clone(),
    };
    parent.attach_children(children.clone(), context, &frame);
    parent.mounted_children.borrow_mut().clone_from(&children);
    parent.active_children_view.set(children.clone());
    parent.children.set(children);
}
