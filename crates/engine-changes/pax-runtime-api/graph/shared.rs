//! One application's views of its `Property` values.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::Arc;

use super::bridge::{bridge_to, property_behind, Bridge};
use super::handle::{derive, UntypedProperty};
use super::inbox::GraphInbox;
use super::node::{Formula, Node, Outcome};
use super::owner::{current_graph, current_scope, scope_address, Entered, PropertyGraphGuard};
use super::queue::make_effect;
use super::scope::{BindingScope, Scope};
use super::views::{Attached, Views};
use crate::__paxc::IdMap;
use crate::properties::shared_property::next_id;
use crate::properties::{LocalProperty, Property, SharedPropertyValue};

/// A view that no open scope holds. If it is still there when one asks again, it follows its property once more.
struct Dormant {
    view: Weak<Node>,
    bridge: Rc<dyn Bridge>,
}

impl Dormant {
    fn can_wake(&self) -> bool {
        self.view.strong_count() > 0 && self.bridge.snapshot().is_some()
    }
}

/// Evaluates a view as soon as it is dirty, so that its property has the new value.
struct Publisher(Rc<Node>);

impl Formula for Publisher {
    fn run(&self, _: &Node) -> Outcome {
        self.0.refresh();
        Outcome::Stored
    }
}

/// A table is swept of dead entries each time it has doubled, which adds a constant to each insertion.
#[derive(Default)]
pub struct SweepLimit(Cell<usize>);

impl SweepLimit {
    pub fn is_passed_by(&self, length: usize) -> bool {
        length > self.0.get().max(64)
    }

    pub fn follow(&self, length: usize) {
        self.0.set(length * 2);
    }
}

pub struct Graph {
    id: u64,
    inbox: Arc<GraphInbox>,
    attached: RefCell<Views>,
    dormant: RefCell<IdMap<u64, Dormant>>,
    dormant_limit: SweepLimit,
    is_closed: Cell<bool>,
}

impl Drop for Graph {
    fn drop(&mut self) {
        self.inbox.close();
    }
}

/// Who asks for a view.
enum Asker {
    Scope(Rc<Scope>),
    Unmounted,
    Nobody,
}

impl Graph {
    #[inline(always)]
    pub fn assert_open(&self) {
        assert!(!self.is_closed.get(), "property graph is closed");
    }

    pub fn knows(&self, property: u64) -> bool {
        self.attached.borrow().place_of(property).is_some()
            || self.dormant.borrow().contains_key(&property)
    }

    fn asker(&self) -> Asker {
        match current_scope() {
            None => Asker::Nobody,
            Some(Some(scope)) if scope.is_open() => {
                match std::ptr::eq(scope.graph.as_ptr(), self) {
                    true => Asker::Scope(scope),
                    false => Asker::Nobody,
                }
            }
            Some(_) => Asker::Unmounted,
        }
    }

    /// The view that a property already has, which `scope` now holds too.
    pub fn attached_view(
        self: &Rc<Self>,
        property: u64,
        scope: Option<&Rc<Scope>>,
    ) -> Option<Rc<Node>> {
        if let Some(entry) = self.attached.borrow_mut().get_mut(property) {
            if let Some(scope) = scope {
                entry.last_holder = Rc::as_ptr(scope).addr();
                entry.holders += u32::from(scope.hold(property));
            }
            return Some(entry.view.clone());
        }
        let Dormant { view, bridge } = self.dormant.borrow_mut().remove(&property)?;
        let view = view.upgrade()?;
        bridge.subscribe(Some(&self.inbox));
        let (value, revision) = bridge.snapshot()?;
        bridge.store(&view, &*value);
        bridge.seen().set(revision);
        view.changed();
        view.invalidate();
        self.add(property, &view, bridge, scope);
        Some(view)
    }

    /// An unmounted node may still read a view, but attaches none.
    fn view_as_it_is(&self, property: u64) -> Option<Rc<Node>> {
        match self.attached.borrow().get(property) {
            Some(entry) => Some(entry.view.clone()),
            None => self.dormant.borrow().get(&property)?.view.upgrade(),
        }
    }

    fn add(
        self: &Rc<Self>,
        property: u64,
        view: &Rc<Node>,
        bridge: Rc<dyn Bridge>,
        scope: Option<&Rc<Scope>>,
    ) {
        view.state.borrow_mut().bridge = Some(bridge.clone());
        // The publisher belongs to no scope, since it must outlast the first of those that hold the view.
        let _entered = Entered::new(Some(self.clone()), None);
        let publisher = Node::new(Box::new(()), None);
        let sources = [UntypedProperty(view.clone())];
        derive(&publisher, Rc::new(Publisher(view.clone())), &sources);
        make_effect(&publisher);
        if let Some(scope) = scope {
            scope.sweep_if_due(self);
            scope.hold(property);
        }
        let entry = Attached {
            property,
            view: view.clone(),
            bridge,
            holders: 1,
            last_holder: scope.map_or(0, |it| Rc::as_ptr(it).addr()),
            _publisher: publisher,
        };
        self.attached.borrow_mut().insert(entry);
    }

    fn view_of(self: &Rc<Self>, id: u64, place: &AtomicUsize, property: &dyn Viewable) -> Rc<Node> {
        if let Some(entry) = self.attached.borrow().at(place.load(Relaxed), id) {
            let asker = scope_address();
            if asker == entry.last_holder || asker == 0 {
                return entry.view.clone();
            }
        }
        let view = self.find_view(id, property);
        place.store(self.attached.borrow().place_of(id).unwrap_or(0), Relaxed);
        view
    }

    fn find_view(self: &Rc<Self>, id: u64, property: &dyn Viewable) -> Rc<Node> {
        self.assert_open();
        let scope = match self.asker() {
            Asker::Scope(scope) => Some(scope),
            Asker::Nobody => None,
            Asker::Unmounted => {
                return (self.view_as_it_is(id)).unwrap_or_else(|| property.copy().0)
            }
        };
        self.attached_view(id, scope.as_ref()).unwrap_or_else(|| {
            let bridge = property.bridge(self.id);
            // Subscribed first, so that a write from another thread is either copied or reported.
            bridge.subscribe(Some(&self.inbox));
            let (view, revision) = property.copy();
            bridge.seen().set(revision);
            self.add(id, &view, bridge, scope.as_ref());
            view
        })
    }

    /// A view that `bind:` has given to a new property.
    fn adopt(self: &Rc<Self>, id: u64, view: &Rc<Node>, bridge: Option<Rc<dyn Bridge>>) {
        let scope = match self.asker() {
            Asker::Scope(scope) => Some(scope),
            Asker::Nobody => None,
            Asker::Unmounted => {
                let is_closed = current_scope().is_some_and(|it| it.is_some());
                assert!(!is_closed, "a node was bound after it was unmounted");
                None
            }
        };
        match bridge {
            Some(bridge) => {
                bridge.subscribe(Some(&self.inbox));
                self.add(id, view, bridge, scope.as_ref());
            }
            None => drop(self.attached_view(id, scope.as_ref())),
        }
    }

    /// A scope has closed, and held the views of these properties.
    pub fn release(&self, properties: &[u64]) {
        let mut released = Vec::new();
        let mut attached = self.attached.borrow_mut();
        for &property in properties {
            let Some(entry) = attached.get_mut(property) else {
                continue;
            };
            entry.last_holder = 0;
            entry.holders -= 1;
            if entry.holders == 0 {
                released.extend(attached.remove(property));
            }
        }
        drop(attached);
        for entry in released {
            let property = entry.property;
            let dormant = Dormant {
                view: Rc::downgrade(&entry.view),
                bridge: entry.bridge.clone(),
            };
            self.dormant.borrow_mut().insert(property, dormant);
            self.inbox.withdraw(property);
        }
    }
}

/// A `Property` of any type.
trait Viewable {
    fn bridge(&self, graph: u64) -> Rc<dyn Bridge>;
    /// A literal with its present value, and that value's revision.
    fn copy(&self) -> (Rc<Node>, u64);
}

impl<T: SharedPropertyValue> Viewable for Property<T> {
    fn bridge(&self, graph: u64) -> Rc<dyn Bridge> {
        bridge_to(self, graph)
    }

    fn copy(&self) -> (Rc<Node>, u64) {
        let snapshot = self.cell.snapshot();
        let view = LocalProperty::new(T::clone(&snapshot.value));
        (view.untyped.0, snapshot.revision)
    }
}

#[derive(Clone)]
pub struct PropertyGraph(Rc<Graph>);

#[inline(always)]
pub fn with_current_graph<R>(work: impl FnOnce(&PropertyGraph) -> R) -> R {
    work(&entered_graph())
}

fn entered_graph() -> PropertyGraph {
    PropertyGraph(current_graph().expect(
        "a shared property's local view needs `PropertyGraph::enter`, on the graph's own thread",
    ))
}

impl PropertyGraph {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Rc::new(Graph {
            id: next_id(),
            inbox: Arc::new(GraphInbox::new(Arc::new(wake))),
            attached: RefCell::default(),
            dormant: RefCell::default(),
            dormant_limit: SweepLimit::default(),
            is_closed: Cell::new(false),
        }))
    }

    pub fn id(&self) -> u64 {
        self.0.id
    }

    pub fn enter(&self) -> PropertyGraphGuard {
        let _entered = Entered::new(Some(self.0.clone()), None);
        PropertyGraphGuard { _entered }
    }

    pub fn binding_scope(&self) -> BindingScope {
        BindingScope::new(&self.0)
    }

    pub fn has_pending(&self) -> bool {
        self.0.inbox.has_mail()
    }

    pub fn set_waker(&self, wake: impl Fn() + Send + Sync + 'static) {
        self.0.inbox.set_waker(Arc::new(wake));
        self.wake_if_pending();
    }

    fn wake_if_pending(&self) {
        if self.has_pending() {
            self.0.inbox.wake();
        }
    }

    pub(in crate::properties) fn attach<T: SharedPropertyValue>(
        &self,
        property: &Property<T>,
    ) -> LocalProperty<T> {
        let view = self
            .0
            .view_of(property.cell.id, &property.cell.view_place, property);
        LocalProperty::new_from_untyped(UntypedProperty(view))
    }

    pub(in crate::properties) fn share<T: SharedPropertyValue>(
        &self,
        view: LocalProperty<T>,
    ) -> Property<T> {
        let (property, bridge) = match property_behind(view.node()) {
            Some(property) => (property, None),
            None => {
                let property = Property::new(view.get());
                let bridge = bridge_to(&property, self.0.id);
                (property, Some(bridge))
            }
        };
        self.0.adopt(property.cell.id, view.node(), bridge);
        property
    }

    pub(in crate::properties) fn observed_revision<T>(
        &self,
        property: &Property<T>,
    ) -> Option<u64> {
        let attached = self.0.attached.borrow();
        Some(attached.get(property.cell.id)?.bridge.seen().get())
    }

    pub fn import(&self) -> usize {
        self.import_batch(1024)
    }

    pub fn import_batch(&self, limit: usize) -> usize {
        if self.0.is_closed.get() {
            return 0;
        }
        let _entered = self.enter();
        // Every snapshot is taken before any is stored, since storing one runs the old value's destructor.
        let mut changes = Vec::new();
        for property in self.0.inbox.take_changed(limit) {
            let attached = self.0.attached.borrow();
            let Some(Attached { view, bridge, .. }) = attached.get(property) else {
                continue;
            };
            if let Some(snapshot) = bridge.snapshot().filter(|it| it.1 > bridge.seen().get()) {
                changes.push((view.clone(), bridge.clone(), snapshot));
            }
        }
        let count = changes.len();
        for (view, bridge, (value, revision)) in changes {
            bridge.store(&view, &*value);
            view.changed();
            bridge.seen().set(revision);
        }
        self.collect();
        self.wake_if_pending();
        count
    }

    pub fn collect(&self) {
        let graph = &self.0;
        let mut retired = Vec::new();
        for property in graph.inbox.take_dropped() {
            graph.inbox.withdraw(property);
            retired.extend(graph.attached.borrow_mut().remove(property));
        }
        drop(retired);
        let mut dormant = graph.dormant.borrow_mut();
        if graph.dormant_limit.is_passed_by(dormant.len()) {
            dormant.retain(|_, it| it.can_wake());
            graph.dormant_limit.follow(dormant.len());
        }
    }

    pub fn stop_publications(&self) {
        self.0.inbox.close();
    }

    pub fn close(&self) {
        self.0.is_closed.set(true);
        self.stop_publications();
        drop((self.0.dormant.take(), self.0.attached.take()));
    }
}
