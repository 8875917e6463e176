//! The places in the templates where a closure stands. They come with the program, so moving one needs no cargo.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::sync::Arc;

use pax_engine::api::{register_function, PaxValue};
use pax_engine::log;
use pax_engine::pax_language::interpreter::{PaxExpression, PaxPrimary};
use pax_engine::pax_language::Computable;
use pax_engine::pax_manifest::{PaxManifest, SettingElement, SettingsBlockElement};
use pax_engine::pax_manifest::{TypeId, ValueDefinition};

use super::inputs::{Input, Inputs};
use super::{Closure, Compiled};

const SCOPE: &str = "paxc";
const FUNCTION: &str = "run";

pub struct Site {
    closure: Closure,
    /// The closure's own expression, over inputs named `0`, `1`, …
    parameterized: Rc<PaxExpression>,
    /// Such as `src/lib.pax:12`.
    pub place: String,
    /// The compiler found that its value is one colour or gradient.
    pub is_paint: bool,
    has_missed: Cell<bool>,
}

thread_local! {
    static SITES: OnceCell<&'static [Site]> = const { OnceCell::new() };
    static RUNNING: Cell<Option<&'static Site>> = const { Cell::new(None) };
}

/// The place of the expression that is being evaluated, for the report of a panic.
pub fn running_place() -> Option<&'static str> {
    RUNNING.get().map(|site| site.place.as_str())
}

/// Takes the table out of the program, where it is the settings of a component with no name: a block for each
/// closure, which holds its parameterized expression and then its sites.
pub fn load(compiled: &Compiled, manifest: &mut PaxManifest) {
    let table = manifest.components.remove(&TypeId::default());
    let blocks = table.and_then(|it| it.settings).unwrap_or_default();
    // Every root's program has the same table.
    SITES.with(|sites| {
        sites.get_or_init(|| {
            let pairs = compiled.closures.iter().zip(blocks);
            Vec::leak(pairs.flat_map(|(it, block)| sites_of(*it, block)).collect())
        });
    });
    register_function(
        SCOPE.into(),
        FUNCTION.into(),
        Arc::new(call_from_interpreter),
    );
}

fn sites_of(closure: Closure, block: SettingsBlockElement) -> Vec<Site> {
    let SettingsBlockElement::SelectorBlock(_, block) = block else {
        return Vec::new();
    };
    let (mut parameterized, mut sites) = (Rc::default(), Vec::new());
    for element in block.elements {
        match element {
            SettingElement::Setting(_, ValueDefinition::Expression(info)) => {
                parameterized = Rc::new(info.expression);
            }
            SettingElement::Setting(
                place,
                ValueDefinition::LiteralValue(PaxValue::Bool(is_paint)),
            ) => {
                sites.push(Site {
                    closure,
                    parameterized: parameterized.clone(),
                    place: place.token_value,
                    is_paint,
                    has_missed: Cell::new(false),
                });
            }
            _ => {}
        }
    }
    sites
}

fn call_from_interpreter(arguments: Vec<PaxValue>) -> Result<PaxValue, String> {
    let mut arguments = arguments.into_iter();
    let site = (arguments.next().as_ref())
        .and_then(Site::numbered)
        .ok_or("the program is from another build")?;
    site.run(&Inputs::new(arguments.map(Input::Ready).collect()))
}

impl Site {
    /// The site that an expression calls, and the inputs that it passes.
    pub fn called_by(expression: &PaxExpression) -> Option<(&'static Site, &[PaxExpression])> {
        let PaxPrimary::FunctionOrEnum(scope, name, arguments) = primary(expression)? else {
            return None;
        };
        match (arguments.split_first(), scope == SCOPE && name == FUNCTION) {
            (Some((number, inputs)), true) => match primary(number)? {
                PaxPrimary::Literal(number) => Some((Self::numbered(number)?, inputs)),
                _ => None,
            },
            _ => None,
        }
    }

    fn numbered(number: &PaxValue) -> Option<&'static Site> {
        let PaxValue::Numeric(number) = number else {
            return None;
        };
        SITES.with(|sites| sites.get()?.get(usize::from(number)))
    }

    pub fn run(&'static self, inputs: &Inputs) -> Result<PaxValue, String> {
        let outer = RUNNING.replace(Some(self));
        let result = (self.closure)(inputs).map_or_else(|| self.recover(inputs), Ok);
        RUNNING.set(outer);
        result
    }

    /// Hand-written conversions, and names that a loop hides, can give an input another type than its declaration.
    #[cold]
    fn recover(&self, inputs: &Inputs) -> Result<PaxValue, String> {
        if let Some(cause) = inputs.take_failure() {
            return Err(cause);
        }
        if !self.has_missed.replace(true) {
            let place = &self.place;
            log::warn!("{place}: a value has an unexpected type, so the expression is interpreted");
        }
        self.parameterized.compute(Rc::new(inputs.clone()))
    }
}

pub fn primary(expression: &PaxExpression) -> Option<&PaxPrimary> {
    match expression {
        PaxExpression::Primary(primary) => Some(primary),
        _ => None,
    }
}
