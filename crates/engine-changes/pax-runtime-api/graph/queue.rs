//! The effects and cutoffs that wait to be evaluated.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use super::handle::label_of;
use super::node::{Node, Outcome, CUTOFF, CUTOFF_QUEUED, DIRTY, EFFECT, EFFECT_QUEUED};
use crate::properties::{EffectDrainReport, LocalProperty};

struct Queue {
    nodes: RefCell<VecDeque<Weak<Node>>>,
    /// The flag of the nodes that are in it.
    member: u8,
}

impl Queue {
    const fn new(member: u8) -> Self {
        let nodes = RefCell::new(VecDeque::new());
        Self { nodes, member }
    }

    fn push(&self, node: &Rc<Node>) {
        if !node.is(self.member) {
            node.mark(self.member);
            self.nodes.borrow_mut().push_back(Rc::downgrade(node));
        }
    }

    /// Leaves the work of other applications in place. Gives `Some(None)` for a node that has been dropped.
    fn pop(&self) -> Option<Option<Rc<Node>>> {
        let mut nodes = self.nodes.borrow_mut();
        let mut at = 0;
        loop {
            let node = nodes.get(at)?.upgrade();
            if let Some(node) = &node {
                if !node.state.borrow().owner.suits_current_graph() {
                    at += 1;
                    continue;
                }
                node.unmark(self.member);
            }
            match at {
                0 => nodes.pop_front(),
                _ => nodes.remove(at),
            };
            return Some(node);
        }
    }

    fn len(&self) -> usize {
        self.nodes.borrow().len()
    }
}

struct Queues {
    cutoffs: Queue,
    effects: Queue,
}

thread_local! {
    static QUEUES: Queues = const {
        Queues { cutoffs: Queue::new(CUTOFF_QUEUED), effects: Queue::new(EFFECT_QUEUED) }
    };
}

/// Does nothing for a node that is evaluated only when it is read.
#[inline(always)]
pub fn schedule(node: &Rc<Node>) {
    if node.is(CUTOFF | EFFECT) {
        push(node);
    }
}

fn push(node: &Rc<Node>) {
    // A destructor may set a property while its thread ends.
    let _ = QUEUES.try_with(|queues| match node.is(CUTOFF) {
        true => queues.cutoffs.push(node),
        false => queues.effects.push(node),
    });
}

pub fn make_effect(node: &Rc<Node>) {
    assert!(!node.is(CUTOFF), "an effect cannot have a cutoff");
    node.mark(EFFECT);
    push(node);
}

pub fn register_effect_property(effect: &LocalProperty<()>) {
    make_effect(effect.node());
}

pub fn register_effect_property_with_name(effect: &LocalProperty<()>, name: &str) {
    let node = effect.node();
    make_effect(node);
    node.with_extras(|it| it.effect_name = Some(name.to_owned()));
}

enum Turn<'a> {
    Cutoff(&'a Node, Outcome),
    Effect(&'a Node),
    CleanEffect,
    DroppedEffect,
    UnmountedEffect,
}

/// Gives the number of evaluations.
fn drain(budget: usize, observe: &mut dyn FnMut(Turn)) -> usize {
    let is_mounted = |node: &Node| !node.state.borrow().owner.is_detached();
    QUEUES.with(|Queues { cutoffs, effects }| {
        let mut spent = 0;
        while spent < budget {
            if let Some(node) = cutoffs.pop() {
                if let Some(node) =
                    node.filter(|it| it.is(CUTOFF) && it.is(DIRTY) && is_mounted(it))
                {
                    observe(Turn::Cutoff(&node, node.evaluate()));
                    spent += 1;
                }
                continue;
            }
            match effects.pop() {
                None => break,
                Some(None) => observe(Turn::DroppedEffect),
                Some(Some(node)) if !is_mounted(&node) => observe(Turn::UnmountedEffect),
                Some(Some(node)) if !node.is(DIRTY) => observe(Turn::CleanEffect),
                Some(Some(node)) => {
                    observe(Turn::Effect(&node));
                    node.evaluate();
                    spent += 1;
                }
            }
        }
        spent
    })
}

pub fn drain_effects(budget: usize) -> usize {
    drain(budget, &mut |_| {})
}

pub fn drain_effects_with_report(budget: usize) -> EffectDrainReport {
    let mut report = EffectDrainReport::default();
    let (mut effects, mut cutoffs) = (Vec::new(), Vec::new());
    let spent = drain(budget, &mut |turn| {
        report.popped += usize::from(!matches!(turn, Turn::Cutoff(..)));
        match turn {
            Turn::Cutoff(node, outcome) => {
                report.cutoffs_suppressed += usize::from(outcome == Outcome::Suppressed);
                report.cutoffs_propagated += usize::from(outcome == Outcome::Propagated);
                // What a name has in brackets tells one node from the next.
                cutoffs.extend(label_of(node).split(" (").next().map(str::to_owned));
            }
            Turn::Effect(node) => effects.push(label_of(node)),
            Turn::CleanEffect => report.skipped_clean += 1,
            Turn::DroppedEffect => report.skipped_unregistered += 1,
            Turn::UnmountedEffect => {}
        }
    });
    let (remaining, remaining_cutoffs) = QUEUES.with(|it| (it.effects.len(), it.cutoffs.len()));
    EffectDrainReport {
        ran: effects.len(),
        cutoffs_evaluated: cutoffs.len(),
        remaining,
        remaining_cutoffs,
        budget_exhausted: spent == budget && remaining + remaining_cutoffs > 0,
        top_effects: commonest(effects),
        top_cutoffs: commonest(cutoffs),
        ..report
    }
}

fn commonest(mut names: Vec<String>) -> Vec<(String, usize)> {
    const SHOWN: usize = 8;
    names.sort_unstable();
    let mut counted: Vec<(String, usize)> = Vec::new();
    for run in names.chunk_by(PartialEq::eq) {
        let at = counted.partition_point(|it| it.1 >= run.len());
        counted.insert(at, (run[0].clone(), run.len()));
        counted.truncate(SHOWN);
    }
    counted
}
