//! A binding scope: the lifetime of one mounted node. A view stays attached while some open scope holds it.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::owner::{BindingScopeGuard, Entered};
use super::shared::{Graph, SweepLimit};
use crate::__paxc::IdSet;

pub struct Scope {
    pub graph: Weak<Graph>,
    is_open: Cell<bool>,
    /// The properties whose views it holds while it is open. Some may have been dropped since.
    held: RefCell<IdSet<u64>>,
    limit: SweepLimit,
}

impl Scope {
    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.is_open.get()
    }

    /// Says whether that is new.
    pub fn hold(&self, property: u64) -> bool {
        self.held.borrow_mut().insert(property)
    }

    /// An animated fill is ten new properties in every frame.
    pub fn sweep_if_due(&self, graph: &Graph) {
        if self.limit.is_passed_by(self.held.borrow().len()) {
            self.sweep(graph);
        }
    }

    fn sweep(&self, graph: &Graph) {
        let mut held = self.held.borrow_mut();
        held.retain(|&property| graph.knows(property));
        self.limit.follow(held.len());
    }

    fn held(&self) -> Vec<u64> {
        self.held.borrow().iter().copied().collect()
    }

    fn close(&self) {
        if let (true, Some(graph)) = (self.is_open.replace(false), self.graph.upgrade()) {
            graph.release(&self.held());
        }
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        self.close();
    }
}

#[derive(Clone)]
pub struct BindingScope(Rc<Scope>);

impl BindingScope {
    pub(super) fn new(graph: &Rc<Graph>) -> Self {
        Self(Rc::new(Scope {
            graph: Rc::downgrade(graph),
            is_open: Cell::new(true),
            held: RefCell::default(),
            limit: SweepLimit::default(),
        }))
    }

    pub fn with_graph<R>(&self, body: impl FnOnce() -> R) -> R {
        let _entered = self.enter_with_graph();
        body()
    }

    fn enter_with_graph(&self) -> Entered {
        let graph = (self.0.graph.upgrade()).expect("a node was used after its graph was dropped");
        Entered::new(Some(graph), Some(Rc::downgrade(&self.0)))
    }

    pub fn enter(&self) -> BindingScopeGuard {
        assert!(self.0.is_open(), "a node was used after it was unmounted");
        let _entered = Entered::new(None, Some(Rc::downgrade(&self.0)));
        BindingScopeGuard { _entered }
    }

    pub fn close(&self) {
        self.0.close();
    }

    pub fn resume(&self) {
        let scope = &self.0;
        let (false, Some(graph)) = (scope.is_open.replace(true), scope.graph.upgrade()) else {
            return;
        };
        let _entered = self.enter_with_graph();
        let held = scope.held();
        scope.held.borrow_mut().clear();
        for property in held {
            graph.attached_view(property, Some(scope));
        }
    }
}
