//! The graph and the binding scope that are entered on this thread. A formula runs in those that it was made in.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::scope::Scope;
use super::shared::Graph;

struct Active {
    graph: Option<Rc<Graph>>,
    scope: Option<Weak<Scope>>,
}

thread_local! {
    static ACTIVE: RefCell<Active> = const { RefCell::new(Active { graph: None, scope: None }) };
}

pub fn current_graph() -> Option<Rc<Graph>> {
    ACTIVE.with_borrow(|it| it.graph.clone())
}

/// `Some(None)` is a scope that has been dropped.
pub fn current_scope() -> Option<Option<Rc<Scope>>> {
    ACTIVE.with_borrow(|it| it.scope.as_ref().map(Weak::upgrade))
}

/// Zero outside any scope.
#[inline(always)]
pub fn scope_address() -> usize {
    ACTIVE.with_borrow(|it| it.scope.as_ref().map_or(0, |it| it.as_ptr().addr()))
}

/// Puts back what was entered before.
pub struct Entered {
    previous: Active,
    has_graph: bool,
}

impl Entered {
    /// With no `graph`, the present one stays.
    pub fn new(graph: Option<Rc<Graph>>, scope: Option<Weak<Scope>>) -> Self {
        if let Some(graph) = &graph {
            graph.assert_open();
        }
        let mut entered = Self {
            has_graph: graph.is_some(),
            previous: Active { graph, scope },
        };
        entered.swap();
        entered
    }

    fn swap(&mut self) {
        ACTIVE.with_borrow_mut(|active| {
            let previous = &mut self.previous;
            previous.scope = std::mem::replace(&mut active.scope, previous.scope.take());
            if self.has_graph {
                previous.graph = std::mem::replace(&mut active.graph, previous.graph.take());
            }
        });
    }
}

impl Drop for Entered {
    fn drop(&mut self) {
        self.swap();
    }
}

#[must_use]
pub struct PropertyGraphGuard {
    pub(super) _entered: Entered,
}

pub struct BindingScopeGuard {
    pub(super) _entered: Entered,
}

#[derive(Clone, Default)]
pub struct Owner {
    graph: Option<Weak<Graph>>,
    scope: Option<Weak<Scope>>,
}

impl Owner {
    pub fn current() -> Self {
        ACTIVE.with_borrow(|it| Self {
            graph: it.graph.as_ref().map(Rc::downgrade),
            scope: it.scope.clone(),
        })
    }

    pub fn enter(&self) -> Entered {
        let graph = self.graph.as_ref().map(|it| {
            it.upgrade()
                .expect("a property was evaluated after its graph was dropped")
        });
        Entered::new(graph, self.scope.clone())
    }

    pub fn suits_current_graph(&self) -> bool {
        ACTIVE.with_borrow(|active| match (&self.graph, &active.graph) {
            (Some(own), Some(current)) => own.as_ptr() == Rc::as_ptr(current),
            _ => true,
        })
    }

    /// Whether it belongs to a view that is no longer mounted.
    pub fn is_detached(&self) -> bool {
        (self.scope.as_ref()).is_some_and(|it| !it.upgrade().is_some_and(|it| it.is_open()))
    }
}
