//! What paxc's generated bindings stand on.
//!
//! The bindings are tables, written with this crate's macros, that name the app's types, fields and handlers.
//! They never spell a field's type: rustc infers it. All logic is here, where it is compiled once per machine
//! and generic only over a property's value type, so that an app shares most instances with pax-std's bindings.

mod app;
pub mod block;
pub mod cascade;
pub mod compiled;
mod component;
mod engine_types;
pub mod handler;
mod program;
#[cfg(target_arch = "wasm32")]
mod web;

pub use app::{erase_root, App, Bindings, CreatedRoot, Root, Type};
pub use engine_types::{ENGINE_BINDINGS, STILL_ENGINE_BINDINGS};
pub use program::Program;

pub use pax_engine::api::InitContext;
pub use pax_engine::{api, pax_runtime as engine};
