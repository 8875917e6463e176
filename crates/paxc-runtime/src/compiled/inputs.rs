//! What a closure reads: variables and constants, by number.

use std::cell::Cell;
use std::rc::Rc;

use pax_engine::api::functions::call_function;
use pax_engine::api::{CoercionRules, Functions, LocalProperty, Numeric, PaxValue, Variable};
use pax_engine::pax_language::interpreter::property_resolution::IdentifierResolver;
use pax_engine::pax_language::interpreter::{PaxAccessor, PaxExpression, PaxPrimary};
use pax_engine::pax_language::Computable;
use pax_engine::pax_runtime::RuntimePropertiesStackFrame;

use super::operators::{unbox, variant, Unboxed};
use super::sites::primary;

pub enum Input {
    Ready(PaxValue),
    Name(Variable),
    /// Fields of a name, or a name that is not in scope. It is read only when the closure asks.
    Path {
        variable: Option<Variable>,
        path: PaxExpression,
        stack: Rc<RuntimePropertiesStackFrame>,
    },
}

#[derive(Clone, Copy)]
pub enum Step<'a> {
    Field(&'a str),
    Index(usize),
}

impl Step<'_> {
    fn take(self, value: &PaxValue) -> Option<&PaxValue> {
        match (self, value) {
            (Step::Index(at), PaxValue::Vec(items)) => items.get(at),
            (Step::Field(wanted), PaxValue::Object(fields)) => {
                let found = fields.iter().find(|(name, _)| name == wanted);
                found.map(|(_, value)| value)
            }
            _ => None,
        }
    }
}

impl Input {
    /// Shows the value without copying it.
    fn show(&self, look: &mut dyn FnMut(&PaxValue)) -> Result<(), String> {
        match self {
            Input::Ready(value) => look(value),
            Input::Name(variable) => variable.read_pax_value_ref(look),
            Input::Path {
                variable,
                path,
                stack,
            } => {
                let quick = |variable: &Variable| {
                    variable.read_pax_value_ref(|it| walk(it, path).map(&mut *look))
                };
                // The interpreter knows the rarer kinds of value, and has the words for what is wrong.
                if variable.as_ref().and_then(quick).is_none() {
                    look(&path.compute(stack.clone())?);
                }
            }
        }
        Ok(())
    }
}

fn walk<'a>(value: &'a PaxValue, path: &PaxExpression) -> Option<&'a PaxValue> {
    let PaxPrimary::Identifier(_, accessors) = primary(path)? else {
        return None;
    };
    accessors
        .iter()
        .try_fold(value, |value, accessor| match accessor {
            PaxAccessor::Struct(name) => Step::Field(name).take(value),
            PaxAccessor::Tuple(at) => Step::Index(*at).take(value),
            PaxAccessor::List(_) => None,
        })
}

pub struct Inputs {
    list: Rc<[Input]>,
    /// Set when the expression fails as it would in the interpreter, and not because a type was unexpected.
    failure: Cell<Option<String>>,
}

impl Clone for Inputs {
    fn clone(&self) -> Self {
        Self::new(self.list.clone())
    }
}

impl Inputs {
    pub(crate) fn new(list: Rc<[Input]>) -> Self {
        let failure = Cell::new(None);
        Self { list, failure }
    }

    pub(crate) fn take_failure(&self) -> Option<String> {
        self.failure.take()
    }

    fn unless_failed<T>(&self, result: Result<T, String>) -> Option<T> {
        result.map_err(|cause| self.failure.set(Some(cause))).ok()
    }

    pub fn get<T: Unboxed>(&self, input: usize) -> Option<T> {
        match self.list.get(input)? {
            Input::Ready(value) => T::of(value),
            Input::Name(variable) => variable.read_pax_value_ref(T::of),
            Input::Path { .. } => unbox(self.value(input)?),
        }
    }

    pub fn value(&self, input: usize) -> Option<PaxValue> {
        self.part(input, &[])
    }

    pub fn part(&self, input: usize, steps: &[Step]) -> Option<PaxValue> {
        self.measure(input, steps, |value| Some(value.clone()))
    }

    /// The length of a list, which is not copied.
    pub fn count(&self, input: usize, steps: &[Step]) -> Option<usize> {
        unbox(self.measure(input, steps, |value| match value {
            PaxValue::Vec(items) => Some(PaxValue::Numeric(items.len().into())),
            _ => None,
        })?)
    }

    fn measure(
        &self,
        input: usize,
        steps: &[Step],
        of: fn(&PaxValue) -> Option<PaxValue>,
    ) -> Option<PaxValue> {
        let mut result = None;
        let shown = self.list.get(input)?.show(&mut |value| {
            let part = steps
                .iter()
                .try_fold(value, |value, step| self.step(value, *step));
            result = part.and_then(of);
        });
        self.unless_failed(shown)?;
        result
    }

    fn step<'a>(&self, value: &'a PaxValue, step: Step) -> Option<&'a PaxValue> {
        let part = step.take(value);
        if let (None, Step::Index(at), PaxValue::Vec(items)) = (part, step, value) {
            let cause = format!("there is no item {at} in a list of {}", items.len());
            self.failure.set(Some(cause));
        }
        part
    }

    pub fn convert<T: CoercionRules>(&self, value: PaxValue) -> Option<T> {
        self.unless_failed(T::try_coerce(value))
    }

    pub fn number(&self, value: PaxValue) -> Option<Numeric> {
        self.convert(value)
    }

    /// For a name that only the running app can tell to be a function or a variant.
    pub fn call(&self, scope: &str, name: &str, arguments: Vec<PaxValue>) -> Option<PaxValue> {
        if Functions::has_function(scope, name) {
            self.unless_failed(call_function(scope.into(), name.into(), arguments))
        } else {
            Some(variant(scope, name, arguments))
        }
    }
}

impl IdentifierResolver for Inputs {
    fn resolve(&self, name: String) -> Result<Variable, String> {
        let value = name.parse().ok().and_then(|input| self.value(input));
        let value = value.ok_or_else(|| self.take_failure().unwrap_or(name))?;
        Ok(Variable::new_from_typed_property(LocalProperty::new(value)))
    }
}
