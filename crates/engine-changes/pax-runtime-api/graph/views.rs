//! The views that one graph has attached. Drawing a shape asks for some thirty, so a property remembers the place
//! of its own, and views that were made together lie together.

use std::rc::Rc;

use super::bridge::Bridge;
use super::node::Node;
use crate::__paxc::IdMap;

/// A view that follows its property.
pub struct Attached {
    pub property: u64,
    pub view: Rc<Node>,
    pub bridge: Rc<dyn Bridge>,
    /// The open scopes that hold it. A view that was made outside any scope has one more, for good.
    pub holders: u32,
    /// The address of the last of them to ask for it, which is nearly always the next. Zero if it has closed.
    pub last_holder: usize,
    pub _publisher: Rc<Node>,
}

impl Drop for Attached {
    fn drop(&mut self) {
        self.bridge.subscribe(None);
        self.view.state.borrow_mut().bridge = None;
    }
}

#[derive(Default)]
pub struct Views {
    places: Vec<Option<Attached>>,
    vacant: Vec<usize>,
    by_property: IdMap<u64, usize>,
}

impl Views {
    /// A remembered place may be stale, or another graph's.
    #[inline(always)]
    pub fn at(&self, place: usize, property: u64) -> Option<&Attached> {
        match self.places.get(place) {
            Some(Some(entry)) if entry.property == property => Some(entry),
            _ => None,
        }
    }

    pub fn place_of(&self, property: u64) -> Option<usize> {
        self.by_property.get(&property).copied()
    }

    pub fn get(&self, property: u64) -> Option<&Attached> {
        self.at(self.place_of(property)?, property)
    }

    pub fn get_mut(&mut self, property: u64) -> Option<&mut Attached> {
        let place = self.place_of(property)?;
        self.places[place].as_mut()
    }

    pub fn insert(&mut self, entry: Attached) {
        let place = self.vacant.pop().unwrap_or_else(|| {
            self.places.push(None);
            self.places.len() - 1
        });
        self.by_property.insert(entry.property, place);
        self.places[place] = Some(entry);
    }

    pub fn remove(&mut self, property: u64) -> Option<Attached> {
        let place = self.by_property.remove(&property)?;
        self.vacant.push(place);
        self.places[place].take()
    }
}
