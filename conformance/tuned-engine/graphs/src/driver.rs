// Included once for each graph. The log has every evaluation, in order, and every value that was read.

use std::cell::RefCell;
use std::rc::Rc;

use api::properties::{self as graph, BindingScope};
use api::{EasingCurve, LocalProperty, Property, PropertyBinding, PropertyGraph, Variable};

use crate::random::Random;

type Number = LocalProperty<f64>;

/// A property depends only on those before it, so there is no cycle. The first few can be shared.
const COUNT: usize = 24;
const SHARED: usize = 4;

struct Driver {
    random: Random,
    log: Rc<RefCell<Vec<String>>>,
    graph: PropertyGraph,
    clock: LocalProperty<u64>,
    numbers: Vec<Number>,
    shared: Vec<Property<f64>>,
    /// Two for each shared property. Pax resumes a scope's properties in no fixed order, so each scope has one.
    scopes: Vec<(BindingScope, bool)>,
    effects: Vec<LocalProperty<()>>,
    variables: Vec<Variable>,
    formulas: usize,
}

impl Driver {
    fn note(&self, line: String) {
        self.log.borrow_mut().push(line);
    }

    /// Now and then it leaves a source unread, and so dirty.
    fn formula(&mut self, before: usize) -> (impl Fn() -> f64, Vec<graph::UntypedProperty>) {
        let count = 1 + self.random.below(3);
        let mut inputs: Vec<_> = (0..count)
            .map(|_| self.numbers[self.random.below(before)].clone())
            .collect();
        let sources = inputs.iter().map(Number::untyped).collect();
        if self.random.below(8) == 0 {
            inputs.pop();
        }
        self.formulas += 1;
        let (log, name) = (self.log.clone(), self.formulas);
        let evaluate = move || {
            let sum = inputs.iter().map(Number::get).sum::<f64>() % 5.0;
            log.borrow_mut().push(format!("evaluate {name}: {sum}"));
            sum
        };
        (evaluate, sources)
    }

    fn number(&mut self, at: usize) -> Number {
        if at == 0 || self.random.below(4) == 0 {
            return Number::new(self.random.below(5) as f64);
        }
        let (evaluate, sources) = self.formula(at);
        // A variable reads past a cutoff that is not yet settled, so those stay among the later ones.
        match at >= COUNT / 2 && self.random.below(2) == 0 {
            true => Number::computed_with_cutoff(evaluate, &sources, |old, new| old == new),
            false => Number::computed(evaluate, &sources),
        }
    }

    fn add_effect(&mut self, before: usize) {
        let (evaluate, sources) = self.formula(before);
        let later = before + self.random.below(4 * COUNT);
        let written = self.numbers.get(later).cloned();
        let run = move || {
            let value = evaluate();
            written.iter().for_each(|it| it.set(value));
        };
        let effect = LocalProperty::computed(run, &sources);
        graph::register_effect_property(&effect);
        self.effects.push(effect);
    }

    fn step(&mut self) {
        let (at, value) = (self.random.below(COUNT), self.random.below(5) as f64);
        let (number, operation) = (self.numbers[at].clone(), self.random.below(22));
        self.note(format!("operation {operation} on {at}"));
        match operation {
            0..=2 => number.set(value),
            3 => self.note(format!("{}", number.set_if_neq(value))),
            4 | 5 => self.note(format!("{}", number.get())),
            6 => number.invalidate(),
            7 | 8 => {
                let other = self.number(at);
                if value < 2.0 {
                    other.get();
                }
                number.replace_with(other);
            }
            9 => self.numbers[at] = self.number(at),
            10 => self.add_effect(at + 1),
            11 if !self.effects.is_empty() => {
                drop(
                    self.effects
                        .swap_remove(self.random.below(self.effects.len())),
                );
            }
            12 => number.ease_to(value, 3_u64, EasingCurve::Linear),
            13 if value < 3.0 => number.ease_to_later(value, 2_u64, EasingCurve::Linear),
            13 => number.cancel_transitions(),
            14 => self.clock.set(self.clock.get() + 1),
            15 | 16 => {
                let budget = [1, 5, 1000][self.random.below(3)];
                self.note(format!("drained {}", graph::drain_effects(budget)));
            }
            17 if at < COUNT / 2 => self
                .variables
                .push(Variable::new_from_typed_property(number)),
            17 => {
                let values: Vec<_> = self
                    .variables
                    .iter()
                    .map(Variable::get_as_pax_value)
                    .collect();
                self.note(format!("{values:?}"));
            }
            _ => self.step_shared(value),
        }
    }

    fn step_shared(&mut self, value: f64) {
        let (holder, operation) = (self.random.below(2 * SHARED), self.random.below(9));
        let at = holder % SHARED;
        let (scope, is_open) = self.scopes[holder].clone();
        let property = self.shared[at].clone();
        self.note(format!("shared operation {operation} by {holder}"));
        match operation {
            0 | 1 => property.set(value),
            2 => self.numbers[at] = scope.with_graph(|| property.local()),
            3 => self.note(format!(
                "{} {:?}",
                property.get(),
                property.observed_revision()
            )),
            4 => self.note(format!(
                "imported {}",
                self.graph.import_batch(1 + value as usize)
            )),
            5 => {
                self.scopes[holder].1 = !is_open;
                match is_open {
                    true => scope.close(),
                    false => scope.resume(),
                }
            }
            6 if is_open => {
                let local = self.numbers[at].clone();
                self.shared[at] = scope.with_graph(|| Property::from_local(local));
                drop(property);
                self.graph.collect();
            }
            7 => scope.with_graph(|| self.add_effect(COUNT)),
            _ => self.note(format!("pending {}", self.graph.has_pending())),
        }
    }
}

pub fn drive(seed: u64) -> Vec<String> {
    let (graph, clock) = (PropertyGraph::new(|| {}), LocalProperty::new(0));
    let _entered = graph.enter();
    graph::register_time(&clock);
    let mut driver = Driver {
        random: Random(seed),
        log: Rc::default(),
        scopes: (0..2 * SHARED)
            .map(|_| (graph.binding_scope(), true))
            .collect(),
        shared: (0..SHARED).map(|_| Property::new(0.0)).collect(),
        graph: graph.clone(),
        clock,
        numbers: Vec::new(),
        effects: Vec::new(),
        variables: Vec::new(),
        formulas: 0,
    };
    for at in 0..COUNT {
        let number = driver.number(at);
        driver.numbers.push(number);
    }
    // A source with many dependents takes another path through the tuned graph.
    for _ in 0..seed % 3 * 100 {
        driver.add_effect(2);
    }
    for _ in 0..400 {
        driver.step();
    }
    driver.log.take()
}
