//! Which child each slot of a component shows. Pax walks the component's whole template for each slot, and a
//! `Scroller` has a slot for each row. Here one walk serves them all, until something that it read changes.

use std::cell::RefCell;
use std::rc::Rc;

use pax_runtime_api::__paxc::{IdMap, IdSet};
use pax_runtime_api::properties::{PropertyValue, UntypedProperty};
use pax_runtime_api::LocalProperty;

use super::{walk_for_one_slot, Slot};
use crate::{ExpandedNode, ExpandedNodeIdentifier};

type Nodes = Vec<Rc<ExpandedNode>>;

/// A component's projected children. Where a slot would copy the list, it gets the property.
pub(super) struct Projected(pub LocalProperty<Nodes>);

impl Projected {
    pub(super) fn get(&self) -> &LocalProperty<Nodes> {
        &self.0
    }

    pub(super) fn untyped(&self) -> UntypedProperty {
        self.0.untyped()
    }
}

#[derive(Clone, Default)]
pub(crate) struct SlotCache(RefCell<Option<Rc<Claims>>>);

struct Claims {
    /// `None` for a slot that takes what is left, or whose index is negative or taken.
    by_slot: IdMap<ExpandedNodeIdentifier, Option<usize>>,
    /// Depends on all that the walk read.
    probe: UntypedProperty,
}

struct Walk {
    component: ExpandedNodeIdentifier,
    by_slot: IdMap<ExpandedNodeIdentifier, Option<usize>>,
    taken: IdSet<usize>,
    is_all_taken: bool,
    read: Vec<UntypedProperty>,
    /// An evaluation runs handlers, which may change what the walk has already passed.
    met_unsettled: bool,
}

impl Walk {
    fn read<T: PropertyValue>(&mut self, property: &LocalProperty<T>) -> T {
        let untyped = property.untyped();
        self.met_unsettled |= !untyped.paxc_is_settled();
        self.read.push(untyped);
        property.get()
    }

    fn visit(&mut self, nodes: Nodes) {
        for node in nodes {
            let (is_slot, is_component) = {
                let instance = node.instance_node.borrow();
                let flags = instance.base().flags();
                (flags.is_slot, flags.is_component)
            };
            if is_slot || is_component {
                // Unmounting sets this, and replaces fields of the node that are not properties.
                self.read(&node.expanded_and_flattened_projected_children);
            }
            if is_slot {
                self.claim(&node);
                continue;
            }
            let own = self.read(&node.children);
            // Of a nested component, only what it was given can hold this component's slots.
            let given = || node.expanded_projected_children.borrow().clone();
            self.visit(match is_component {
                true => given().unwrap_or_default(),
                false => own,
            });
        }
    }

    fn claim(&mut self, slot: &ExpandedNode) {
        if slot.containing_component.upgrade().map(|it| it.id) != Some(self.component) {
            return;
        }
        let (takes_rest, index) = slot
            .with_properties_unwrapped(|it: &mut Slot| (it.is_remainder.clone(), it.index.clone()));
        self.is_all_taken |= self.read(&takes_rest);
        let claim = match self.is_all_taken {
            true => None,
            false => usize::try_from(self.read(&index).to_int()).ok(),
        };
        let granted = claim.filter(|&index| self.taken.insert(index));
        self.by_slot.insert(slot.id, granted);
    }
}

fn claims_of(component: &ExpandedNode) -> Rc<Claims> {
    let SlotCache(cache) = &component.slot_cache;
    if let Some(claims) = cache
        .borrow()
        .as_ref()
        .filter(|it| it.probe.paxc_is_settled())
    {
        return claims.clone();
    }
    let mut walk = Walk {
        component: component.id,
        by_slot: IdMap::default(),
        taken: IdSet::default(),
        is_all_taken: false,
        read: Vec::new(),
        met_unsettled: false,
    };
    let template = walk.read(&component.children);
    walk.visit(template);
    // A probe starts unsettled, and is left so after a walk that cannot be trusted twice.
    let probe = LocalProperty::computed(|| (), &walk.read).untyped();
    if !walk.met_unsettled {
        probe.paxc_settle();
    }
    let by_slot = walk.by_slot;
    let claims = Rc::new(Claims { by_slot, probe });
    cache.replace(Some(claims.clone()));
    claims
}

pub(super) fn compute_slot_projection(
    slot: &Rc<ExpandedNode>,
    component: &Rc<ExpandedNode>,
    projected: &LocalProperty<Nodes>,
) -> Nodes {
    let Some(&claim) = claims_of(component).by_slot.get(&slot.id) else {
        return Vec::new();
    };
    match claim.and_then(|index| projected.read(|all| all.get(index).cloned())) {
        Some(child) => vec![child],
        // Pax's own walk works out what is left, and has the warnings.
        None => walk_for_one_slot(slot, component, projected.get()),
    }
}

pub(crate) fn is_slot(node: &ExpandedNode) -> bool {
    node.instance_node.borrow().base().flags().is_slot
}

/// When a list loses a row, its loop drops the last slot, which still shows the last row. Pax unmounts that row,
/// and then each row in turn to make room for the one after it. So first the slots that stay take their new rows,
/// from the top, which moves each row while it is still mounted.
pub(crate) fn move_rows_up(list: &ExpandedNode, kept: &[Rc<ExpandedNode>]) {
    let last = list
        .active_children
        .borrow()
        .get(kept.len()..)
        .map(<[_]>::to_vec);
    let (Some(dropped), Some(component)) = (last, list.containing_component.upgrade()) else {
        return;
    };
    let projected = &component.expanded_and_flattened_projected_children;
    let is_still_given = |row: &Rc<ExpandedNode>| {
        let given = |at: usize| projected.read(|all| all.get(at).is_some_and(|it| it.id == row.id));
        row.slot_index.get().is_some_and(given)
    };
    let shows_a_row = |it: &Rc<ExpandedNode>| {
        is_slot(it) && it.active_children.borrow().iter().any(is_still_given)
    };
    if is_slot(list) || !dropped.iter().any(shows_a_row) {
        return;
    }
    // The loop is being evaluated, so this walk would not be kept. Its slots have not changed yet, though.
    let claims = claims_of(&component);
    claims.probe.paxc_settle();
    let count = projected.read(Vec::len);
    for slot in kept {
        if matches!(claims.by_slot.get(&slot.id), Some(&Some(index)) if index < count) {
            slot.children.get();
        }
    }
    component.slot_cache.0.take();
}
