//! `if`, `for` and `slot`, whose headers call their closures directly.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use pax_engine::api::pax_value::ToFromPaxAny;
use pax_engine::api::LocalProperty;
use pax_engine::pax_manifest::ControlFlowRepeatPredicateDefinition::{ElemId, ElemIdIndexId};
use pax_engine::pax_manifest::{ComponentTemplate, ControlFlowSettingsDefinition, PaxType};
use pax_engine::pax_manifest::{TemplateNodeId, UniqueTemplateNodeIdentifier};
use pax_engine::pax_runtime::{CommonPropertiesInit, PropertiesInit, PropertiesScopeInit};
use pax_engine::pax_runtime::{
    ConditionalInstance, ConditionalProperties, InstanceNode, InstantiationArgs,
};
use pax_engine::pax_runtime::{RepeatInstance, RepeatProperties, Slot, SlotInstance};

use super::feed::{Feed, Stack};

type Instance = Rc<dyn InstanceNode>;

/// Gives `None` for a node that is left to the engine.
pub type Instantiate = fn(
    &ComponentTemplate,
    UniqueTemplateNodeIdentifier,
    &dyn Fn() -> Vec<Instance>,
) -> Option<Instance>;

pub fn instantiate(
    template: &ComponentTemplate,
    id: UniqueTemplateNodeIdentifier,
    children: &dyn Fn() -> Vec<Instance>,
) -> Option<Instance> {
    let node = template.get_node(&id.get_template_node_id())?;
    let flow = node.control_flow_settings.as_ref()?;
    let arguments = |prototypical_properties| InstantiationArgs {
        prototypical_properties,
        prototypical_common_properties: CommonPropertiesInit::Default,
        properties_scope: PropertiesScopeInit::None,
        children: Some(RefCell::new(children())),
        template_node_identifier: Some(id),
        template_node_type_id: Some(node.type_id.clone()),
        template_node_selector_info: Some(node.selector_info.clone()),
        transition_config: Default::default(),
        handler_registry: None,
        component_template: None,
        component_settings: None,
    };
    Some(match node.type_id.get_pax_type() {
        PaxType::If => {
            let ranges = children_by_branch(template, flow);
            ConditionalInstance::instantiate_with_branch_child_ranges(
                arguments(conditions(flow)),
                ranges,
            )
        }
        PaxType::Repeat => RepeatInstance::instantiate(arguments(repetition(flow)?)),
        PaxType::Slot => SlotInstance::instantiate(arguments(slot(flow)?)),
        _ => return None,
    })
}

/// The engine asks for a node's properties first, and has them bound once the node exists.
fn bound_by<P: Default + ToFromPaxAny>(bind: impl Fn(&mut P, &Stack) + 'static) -> PropertiesInit {
    PropertiesInit::Factory(Box::new(move |stack, node| match node {
        None => Some(Rc::new(RefCell::new(P::default().to_pax_any()))),
        Some(node) => {
            node.with_properties_unwrapped(|properties| bind(properties, &stack));
            None
        }
    }))
}

fn conditions(flow: &ControlFlowSettingsDefinition) -> PropertiesInit {
    let tests = flow
        .conditional_branches
        .iter()
        .map(|it| it.condition_expression.clone());
    let tests: Vec<_> = tests.collect();
    bound_by(move |properties: &mut ConditionalProperties, stack| {
        let truths = tests.iter().map(|test| match test {
            Some(test) => Feed::of_expression(test, stack).into_property("if"),
            None => LocalProperty::new(true),
        });
        properties.conditional_branches = truths.collect();
    })
}

fn children_by_branch(
    template: &ComponentTemplate,
    flow: &ControlFlowSettingsDefinition,
) -> Vec<Range<usize>> {
    let is_element = |id: &&TemplateNodeId| {
        (template.get_node(id)).is_some_and(|it| *it.type_id.get_pax_type() != PaxType::Comment)
    };
    let counts =
        (flow.conditional_branches.iter()).map(|it| it.child_ids.iter().filter(is_element).count());
    let ranges = counts.scan(0, |end, count| {
        *end += count;
        Some(*end - count..*end)
    });
    ranges.collect()
}

fn repetition(flow: &ControlFlowSettingsDefinition) -> Option<PropertiesInit> {
    let (source, key) = (
        flow.repeat_source_expression.clone()?,
        flow.repeat_key_expression.clone(),
    );
    let (item, index) = match flow.repeat_predicate_definition.clone()? {
        ElemId(item) => (item, None),
        ElemIdIndexId(item, index) => (item, Some(index)),
    };
    Some(bound_by(move |properties: &mut RepeatProperties, stack| {
        let items = Feed::of_expression(&source, stack).into_property("for");
        properties.source_expression.replace_with(items);
        properties.iterator_i_symbol.set(index.clone());
        properties.iterator_elem_symbol.set(Some(item.clone()));
        properties.repeat_key_expression = key.clone();
    }))
}

fn slot(flow: &ControlFlowSettingsDefinition) -> Option<PropertiesInit> {
    let position = flow.slot_index_expression.clone()?;
    Some(bound_by(move |properties: &mut Slot, stack| {
        let index = Feed::of_expression(&position, stack).into_property("slot");
        properties.index.replace_with(index);
    }))
}
