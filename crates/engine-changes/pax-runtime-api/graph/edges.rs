//! The edges of the graph. They own nothing, and removing one takes constant time, on average.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use super::node::{next_serial, Node, CUTOFF, DIRTY, PASSED_OVER};
use super::queue;

/// With this many dependents, a node keeps track of those that are clean. Each slot of a list both follows and
/// sets one signal, which would otherwise take time in the square of the list's length.
const MANY: usize = 64;

#[derive(Clone)]
struct Edge {
    dependent: Weak<Node>,
    connection: u64,
}

impl Edge {
    fn to(node: &Rc<Node>) -> Self {
        Self {
            dependent: Rc::downgrade(node),
            connection: node.connection.get(),
        }
    }

    #[inline(always)]
    fn follow(&self) -> Option<Rc<Node>> {
        let node = self.dependent.upgrade()?;
        (node.connection.get() == self.connection).then_some(node)
    }
}

#[derive(Default)]
pub struct Dependents {
    /// Oldest connection first.
    edges: Vec<Edge>,
    stale: usize,
    /// While this is kept, every dependent that it lacks is dirty.
    clean: Option<Vec<Edge>>,
}

impl Dependents {
    pub fn nodes(&self) -> impl Iterator<Item = Rc<Node>> + '_ {
        self.edges.iter().filter_map(Edge::follow)
    }

    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    fn note_clean(&mut self, node: &Rc<Node>) {
        match &mut self.clean {
            Some(clean) if clean.len() < self.edges.len() / 4 => clean.push(Edge::to(node)),
            _ => self.clean = None,
        }
    }

    fn forget(&mut self, connection: u64) {
        if self.edges.last().map(|it| it.connection) == Some(connection) {
            self.edges.pop();
            return;
        }
        self.stale += 1;
        if self.stale * 2 > self.edges.len() {
            self.edges.retain(|it| it.follow().is_some());
            self.stale = 0;
        }
    }

    fn push_onto(&mut self, stack: &mut Vec<Rc<Node>>) {
        let mut clean = self.clean.take();
        if let Some(clean) = &mut clean {
            clean.sort_unstable_by_key(|it| it.connection);
        }
        let (edges, before) = (clean.as_ref().unwrap_or(&self.edges), stack.len());
        for edge in edges {
            stack.extend(edge.follow().filter(|it| !it.is(DIRTY)));
        }
        // Where most were clean, as those of a clock are, keeping track would cost more than it saves.
        if self.edges.len() >= MANY && stack.len() - before <= self.edges.len() / 4 {
            (edges.iter().filter_map(Edge::follow)).for_each(|it| it.mark(PASSED_OVER));
            self.clean = Some(Vec::new());
        }
    }
}

thread_local! {
    static SPARE_STACK: Cell<Vec<Rc<Node>>> = const { Cell::new(Vec::new()) };
}

impl Node {
    /// Makes it the newest dependent of each of its sources.
    pub fn connect(self: &Rc<Self>) {
        self.connection.set(next_serial());
        for source in &self.state.borrow().sources {
            let Some(source) = source.upgrade() else {
                continue;
            };
            let mut dependents = source.dependents.borrow_mut();
            if dependents.edges.capacity() == 0 {
                // Most nodes never have more.
                dependents.edges.reserve_exact(2);
            }
            dependents.edges.push(Edge::to(self));
            dependents.note_clean(self);
            if source.is(CUTOFF) && source.is(DIRTY) {
                queue::schedule(&source);
            }
        }
    }

    /// It keeps its list of sources.
    pub fn disconnect(&self) {
        let connection = self.connection.replace(0);
        for source in &self.state.borrow().sources {
            if let Some(source) = source.upgrade() {
                source.dependents.borrow_mut().forget(connection);
            }
        }
    }

    #[inline(always)]
    pub fn mark_clean(self: &Rc<Self>) {
        if self.is(PASSED_OVER) {
            self.tell_sources();
        }
        self.unmark(DIRTY | PASSED_OVER);
    }

    fn tell_sources(self: &Rc<Self>) {
        for source in &self.state.borrow().sources {
            if let Some(source) = source.upgrade() {
                source.dependents.borrow_mut().note_clean(self);
            }
        }
    }

    /// Makes dirty all that follows from this node, as far as the next cutoffs.
    pub fn mark_dependents(self: &Rc<Self>) {
        if self.dependents.borrow().is_empty() {
            return;
        }
        let mut stack = SPARE_STACK.try_with(Cell::take).unwrap_or_default();
        self.dependents.borrow_mut().push_onto(&mut stack);
        while let Some(node) = stack.pop() {
            assert!(!Rc::ptr_eq(&node, self), "a property depends on itself");
            if node.is(DIRTY) {
                continue;
            }
            node.mark(DIRTY);
            if !node.is(CUTOFF) {
                node.dependents.borrow_mut().push_onto(&mut stack);
            }
            queue::schedule(&node);
        }
        let _ = SPARE_STACK.try_with(|spare| spare.set(stack));
    }
}
