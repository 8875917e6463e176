//! A value from a template, with its names looked up. Nothing here depends on the type of the property that it
//! feeds, so it is compiled once.

use std::rc::Rc;

use pax_engine::api::properties::{PropertyValue, UntypedProperty};
use pax_engine::api::{
    CoercionRules, Interpolatable, LocalProperty, PaxValue, ToPaxValue, Variable,
};
use pax_engine::log;
use pax_engine::pax_language::interpreter::{PaxExpression, PaxPrimary};
use pax_engine::pax_language::Computable;
use pax_engine::pax_manifest::{ExpressionInfo, ValueDefinition};
use pax_engine::pax_runtime::{self as engine, RuntimePropertiesStackFrame};

use super::inputs::{Input, Inputs};
use super::sites::{primary, Site};

pub type Stack = Rc<RuntimePropertiesStackFrame>;

enum Source {
    Closure(&'static Site, Inputs),
    Interpreter(PaxExpression, Stack),
    Variable(Variable),
    Engine(LocalProperty<Unconverted>),
}

pub struct Feed {
    source: Source,
    dependencies: Vec<UntypedProperty>,
    /// Set where the feed is for one axis of a pair, as `scale` is for `scale_x`.
    pub axis: Option<usize>,
}

impl Feed {
    fn new(source: Source, dependencies: Vec<UntypedProperty>) -> Self {
        Self {
            source,
            dependencies,
            axis: None,
        }
    }

    pub fn of_value(value: &ValueDefinition, stack: &Stack) -> Self {
        if let ValueDefinition::Expression(info) = value {
            return Self::of_expression(info, stack);
        }
        if let Some(variable) = variable_named_by(value, stack) {
            return Self::of_variable(variable);
        }
        let no_block = |_: &_, _| LocalProperty::default();
        let property = engine::build_component_property("", value, stack, stack.clone(), no_block);
        let dependencies = vec![property.untyped()];
        Self::new(Source::Engine(property), dependencies)
    }

    pub fn of_variable(variable: Variable) -> Self {
        let dependencies = vec![variable.get_untyped_property().clone()];
        Self::new(Source::Variable(variable), dependencies)
    }

    pub fn of_expression(info: &ExpressionInfo, stack: &Stack) -> Self {
        let mut variables = Vec::with_capacity(info.dependencies.len());
        for name in &info.dependencies {
            match stack.resolve_symbol_as_variable(name) {
                Some(variable) => variables.push((name, variable)),
                None => log::warn!("Failed to resolve symbol {name}"),
            }
        }
        let input = |path: &PaxExpression| {
            let variable = match primary(path) {
                Some(PaxPrimary::Literal(value)) => return Input::Ready(value.clone()),
                Some(PaxPrimary::Identifier(root, accessors)) => {
                    match variables.iter().find(|it| *it.0 == root.name) {
                        Some(it) if accessors.is_empty() => return Input::Name(it.1.clone()),
                        found => found,
                    }
                }
                _ => None,
            };
            Input::Path {
                variable: variable.map(|it| it.1.clone()),
                path: path.clone(),
                stack: stack.clone(),
            }
        };
        let source = match Site::called_by(&info.expression) {
            Some((site, inputs)) => {
                Source::Closure(site, Inputs::new(inputs.iter().map(input).collect()))
            }
            None => Source::Interpreter(info.expression.clone(), stack.clone()),
        };
        let dependencies = variables
            .iter()
            .map(|it| it.1.get_untyped_property().clone());
        Self::new(source, dependencies.collect())
    }

    pub fn take_dependencies(&mut self) -> Vec<UntypedProperty> {
        std::mem::take(&mut self.dependencies)
    }

    /// `Ok(None)` is a failure that has been reported.
    pub fn evaluate(&self) -> Result<Option<PaxValue>, String> {
        match &self.source {
            Source::Closure(site, inputs) => site.run(inputs).map(Some),
            Source::Interpreter(expression, stack) => expression.compute(stack.clone()).map(Some),
            Source::Variable(variable) => Ok(Some(variable.get_as_pax_value())),
            Source::Engine(property) => Ok(property.get().0),
        }
    }

    /// As the engine has it: an expression that fails counts as 0, and anything else leaves the type's default.
    pub fn value(&self) -> Option<PaxValue> {
        let result = self.evaluate().inspect_err(|cause| match &self.source {
            Source::Closure(site, _) => log::warn!("{}: {cause}", site.place),
            _ => log::warn!("an expression failed: {cause}"),
        });
        match self.axis {
            Some(axis) => along(axis, result.ok()??),
            None => result.unwrap_or_else(|_| Some(PaxValue::default())),
        }
    }

    pub fn into_property<T: PropertyValue + CoercionRules>(
        mut self,
        name: &'static str,
    ) -> LocalProperty<T> {
        let dependencies = self.take_dependencies();
        LocalProperty::computed(move || converted(name, self.value()), &dependencies)
    }
}

fn along(axis: usize, value: PaxValue) -> Option<PaxValue> {
    match value {
        PaxValue::Vec(mut pair) => (pair.len() == 2).then(|| pair.swap_remove(axis)),
        PaxValue::Option(option) => along(axis, (*option)?),
        both => Some(both),
    }
}

pub fn variable_named_by(value: &ValueDefinition, stack: &Stack) -> Option<Variable> {
    match value {
        ValueDefinition::Identifier(it) => stack.resolve_symbol_as_variable(&it.name),
        _ => None,
    }
}

pub fn converted<T: CoercionRules + Default>(name: &str, value: Option<PaxValue>) -> T {
    match value.map(T::try_coerce) {
        Some(Ok(value)) => return value,
        Some(Err(cause)) => report(name, cause),
        None => {}
    }
    T::default()
}

fn report(name: &str, cause: String) {
    log::warn!("cannot set `{name}`: {cause}");
}

/// The value of a literal, in which `Type::function(…)` is a call.
pub fn literal(value: &ValueDefinition, stack: &Stack) -> Option<PaxValue> {
    use PaxValue::{Bool, Color, Numeric, Percent, Size, String};
    match value {
        ValueDefinition::LiteralValue(
            plain @ (Bool(_) | Color(_) | Numeric(_) | Percent(_) | Size(_) | String(_)),
        ) => Some(plain.clone()),
        other => Feed::of_value(other, stack).value(),
    }
}

/// Takes any value as it is, so that one instance of the engine's builder serves every type.
#[derive(Clone, Default)]
struct Unconverted(Option<PaxValue>);

impl Interpolatable for Unconverted {}

impl CoercionRules for Unconverted {
    fn try_coerce(value: PaxValue) -> Result<Self, String> {
        Ok(Self(Some(value)))
    }

    /// Makes the engine evaluate a block as an object.
    fn allows_singleton_stack() -> bool {
        true
    }
}

impl ToPaxValue for Unconverted {
    fn to_pax_value(self) -> PaxValue {
        self.0.unwrap_or_default()
    }
}
