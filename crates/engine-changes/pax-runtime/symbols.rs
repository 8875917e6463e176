//! Looking a name up in an expression's scope. Pax rewrites the name, twice, for each enclosing scope.

use std::borrow::Cow;
use std::iter::successors;

use pax_runtime_api::properties::UntypedProperty;
use pax_runtime_api::Variable;

use super::{clean_symbol, RuntimePropertiesStackFrame};

impl RuntimePropertiesStackFrame {
    fn look_up(&self, symbol: &str) -> Option<&Variable> {
        let name = match symbol.as_bytes().contains(&b'.') {
            true => Cow::Owned(clean_symbol(symbol)),
            false => Cow::Borrowed(symbol),
        };
        successors(Some(self), |frame| frame.parent.as_deref())
            .find_map(|frame| frame.symbols_within_frame.get(&*name))
    }

    pub fn resolve_symbol(&self, symbol: &str) -> Option<Variable> {
        self.look_up(symbol).cloned()
    }

    pub fn resolve_symbol_as_variable(&self, symbol: &str) -> Option<Variable> {
        self.resolve_symbol(symbol)
    }

    pub fn resolve_symbol_as_erased_property(&self, symbol: &str) -> Option<UntypedProperty> {
        Some(self.look_up(symbol)?.get_untyped_property().clone())
    }
}
