//! Collections that stand in where Pax searches a list once for each of its items.

use std::collections::{btree_map, BTreeMap};
use std::rc::Rc;

use pax_runtime_api::__paxc::{IdMap, IdSet};
use pax_runtime_api::LocalProperty;

use crate::{ExpandedNode, ExpandedNodeIdentifier, LayoutHull};

type Id = ExpandedNodeIdentifier;

/// Node ids, in the order in which they were added.
#[derive(Default)]
pub struct IdList {
    ordered: BTreeMap<u64, Id>,
    ranks: IdMap<Id, u64>,
}

impl IdList {
    /// One that is there already keeps its place.
    pub fn push(&mut self, id: Id) {
        let next = self.ordered.last_key_value().map_or(0, |it| it.0 + 1);
        let rank = *self.ranks.entry(id).or_insert(next);
        self.ordered.insert(rank, id);
    }

    pub fn remove(&mut self, id: Id) {
        if let Some(rank) = self.ranks.remove(&id) {
            self.ordered.remove(&rank);
        }
    }

    pub fn to_vec(&self) -> Vec<Id> {
        self.into_iter().copied().collect()
    }
}

impl<'a> IntoIterator for &'a IdList {
    type Item = &'a Id;
    type IntoIter = btree_map::Values<'a, u64, Id>;

    fn into_iter(self) -> Self::IntoIter {
        self.ordered.values()
    }
}

/// Answers whether a list has a node, for lists that do not change meanwhile.
#[derive(Default)]
pub struct Membership(Vec<(*const Rc<ExpandedNode>, IdSet<*const ExpandedNode>)>);

impl Membership {
    pub fn has(&mut self, list: &[Rc<ExpandedNode>], node: &Rc<ExpandedNode>) -> bool {
        const SHORT: usize = 32;
        let wanted = Rc::as_ptr(node);
        let mut members = list.iter().map(Rc::as_ptr);
        if list.len() <= SHORT {
            return members.any(|it| it == wanted);
        }
        if !self.0.iter().any(|it| it.0 == list.as_ptr()) {
            self.0.push((list.as_ptr(), members.collect()));
        }
        (self.0.iter()).any(|it| it.0 == list.as_ptr() && it.1.contains(&wanted))
    }
}

type Hull = LocalProperty<LayoutHull>;

/// Hulls that are only ever united. Many are grouped into a tree, so that one change unites a few of them anew.
#[derive(Default)]
pub struct Hulls {
    roots: Vec<Hull>,
    count: usize,
}

impl Hulls {
    pub fn push(&mut self, hull: Hull) {
        const GROUP: usize = 32;
        self.roots.push(hull);
        self.count += 1;
        let mut span = GROUP;
        while self.count % span == 0 {
            let group = self.roots.split_off(self.roots.len() - GROUP);
            let sources: Vec<_> = group.iter().map(Hull::untyped).collect();
            let unite =
                move || (group.iter()).fold(LayoutHull::default(), |all, it| all.union(it.get()));
            self.roots.push(Hull::computed(unite, &sources));
            span *= GROUP;
        }
    }
}

impl std::ops::Deref for Hulls {
    type Target = [Hull];

    fn deref(&self) -> &[Hull] {
        &self.roots
    }
}

impl<'a> IntoIterator for &'a Hulls {
    type Item = &'a Hull;
    type IntoIter = std::slice::Iter<'a, Hull>;

    fn into_iter(self) -> Self::IntoIter {
        self.roots.iter()
    }
}
