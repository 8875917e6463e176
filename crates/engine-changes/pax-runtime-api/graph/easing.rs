//! `ease_to`. It is behind a trait, so that it is compiled only for the types that an app eases.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use super::node::Node;
use crate::properties::{LocalProperty, PropertyValue};
use crate::{Duration, EasingCurve, TransitionManager, TransitionQueueEntry};

type Clock = RefCell<LocalProperty<u64>>;

thread_local! {
    pub static PROPERTY_TIME: Clock = Clock::default();
    pub static PROPERTY_MILLIS: Clock = Clock::default();
}

/// Frames, then milliseconds.
fn clocks() -> [LocalProperty<u64>; 2] {
    [&PROPERTY_TIME, &PROPERTY_MILLIS].map(|it| it.with_borrow(LocalProperty::clone))
}

fn now() -> [u64; 2] {
    clocks().map(|it| it.get())
}

pub trait Easing: Any {
    /// Stores the value for that time, or says that no transition is left.
    fn sample(&mut self, node: &Node, time: [u64; 2]) -> bool;
}

impl<T: PropertyValue> Easing for TransitionManager<T> {
    fn sample(&mut self, node: &Node, [frames, millis]: [u64; 2]) -> bool {
        let value = self.compute_eased_value(frames, millis);
        value.map(|it| node.store(it)).is_some()
    }
}

impl Node {
    fn take_easing(&self) -> Option<Box<dyn Easing>> {
        self.state.borrow_mut().extras.as_mut()?.easing.take()
    }

    pub(super) fn advance_easing(&self) {
        let Some(mut easing) = self.take_easing() else {
            return;
        };
        if easing.sample(self, now()) {
            self.with_extras(|it| it.easing = Some(easing));
            self.publish();
        } else {
            self.disconnect();
            self.state.borrow_mut().sources.clear();
        }
    }

    fn follow_clocks(self: &Rc<Self>, easing: Box<dyn Easing>) {
        self.with_extras(|it| it.easing = Some(easing));
        for clock in clocks().map(|it| Rc::downgrade(it.node())) {
            if !self
                .state
                .borrow()
                .sources
                .iter()
                .any(|it| it.ptr_eq(&clock))
            {
                self.disconnect();
                self.state.borrow_mut().sources.push(clock);
                self.connect();
            }
        }
    }

    fn stop_easing(self: &Rc<Self>) {
        let Some(mut easing) = self.take_easing() else {
            return;
        };
        let has_moved = easing.sample(self, now());
        self.disconnect();
        for clock in clocks().map(|it| Rc::downgrade(it.node())) {
            (self.state.borrow_mut().sources).retain(|it| !it.ptr_eq(&clock));
        }
        self.connect();
        self.mark_clean();
        if has_moved {
            self.mark_dependents();
        }
    }
}

impl<T: PropertyValue> LocalProperty<T> {
    pub(in crate::properties) fn ease_to_value(
        &self,
        ending_value: T,
        duration: Duration,
        curve: EasingCurve,
        starts_now: bool,
    ) {
        let (node, [frames, millis]) = (self.node(), now());
        let running = node.take_easing().map(|it| it as Box<dyn Any>);
        let mut manager = running
            .and_then(|it| it.downcast().ok())
            .unwrap_or_else(|| {
                let from = node.cell::<T>().borrow().clone();
                Box::new(TransitionManager::new(from, frames, millis))
            });
        if starts_now {
            manager.reset_transitions(frames, millis);
        }
        manager.push_transition(TransitionQueueEntry {
            ending_value,
            curve,
            duration,
        });
        node.follow_clocks(manager);
    }

    pub fn cancel_transitions(&self) {
        self.node().stop_easing();
    }
}
