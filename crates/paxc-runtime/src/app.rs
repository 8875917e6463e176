//! The tables that describe an app.

use std::any::TypeId;
use std::rc::Rc;

use pax_engine::api::pax_value::{PaxAny, ToFromPaxAny};
use pax_engine::api::properties::UntypedProperty;
use pax_engine::api::{AppResult, InitContext};
use pax_engine::pax_manifest::LiteralBlockDefinition;
use pax_engine::pax_runtime::{ErasedComponentDescriptor, RuntimePropertiesStackFrame};

use crate::compiled::Compiled;

pub type CreatedRoot = AppResult<PaxAny>;

pub fn erase_root<C: ToFromPaxAny>(root: AppResult<C>) -> CreatedRoot {
    Ok(root?.to_pax_any())
}

pub struct Root {
    /// The component's id, by which a host selects it.
    pub name: &'static str,
    pub create: fn(&InitContext) -> CreatedRoot,
}

pub type BuildBlock =
    fn(&LiteralBlockDefinition, Rc<RuntimePropertiesStackFrame>) -> UntypedProperty;

/// What expressions can do with a type, beyond holding its values.
pub enum Type {
    /// Call its `#[helpers]`.
    Helpers { id: &'static str, register: fn() },
    /// Write a value of it as a `{ field: value }` block.
    Block {
        of: fn() -> TypeId,
        build: BuildBlock,
    },
}

pub struct Bindings {
    pub components: &'static [&'static ErasedComponentDescriptor],
    pub types: &'static [&'static Type],
}

pub struct App {
    pub roots: &'static [Root],
    pub bindings: &'static [&'static Bindings],
    pub compiled: Option<&'static Compiled>,
}

extern "Rust" {
    static PAXC_APP: App;
}

impl App {
    /// The app that this crate is linked into. The hosts' entry points find it this way so that they, and the
    /// macros that export them, stay out of the crate that is rebuilt on every edit.
    pub fn linked() -> &'static App {
        // SAFETY: only `app!` defines the symbol, as an immutable `App`.
        unsafe { &PAXC_APP }
    }

    pub fn components(&self) -> impl Iterator<Item = &'static ErasedComponentDescriptor> {
        self.bindings.iter().flat_map(|it| it.components).copied()
    }

    pub fn types(&self) -> impl Iterator<Item = &'static Type> {
        self.bindings.iter().flat_map(|it| it.types).copied()
    }
}

/// Defines the [`App`] that the hosts start.
#[macro_export]
macro_rules! app {
    (
        roots: [$($name:literal => $create:path),* $(,)?],
        bindings: [$($bindings:path),* $(,)?],
        compiled: $compiled:expr $(,)?
    ) => {
        #[unsafe(no_mangle)]
        static PAXC_APP: $crate::App = $crate::App {
            roots: &[$($crate::Root { name: $name, create: $create }),*],
            bindings: &[$(&$bindings),*],
            compiled: $compiled,
        };
    };
}

/// Defines a [`Type::Helpers`].
#[macro_export]
macro_rules! helpers {
    ($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $id:literal) => {
        $(#[$attribute])* $visibility static $name: $crate::Type = $crate::Type::Helpers {
            id: $id,
            register: <$type as $crate::api::HelperFunctions>::register_all_functions,
        };
    };
}
