//! A library with a property of each kind, and components that misbehave.
#![deny(warnings)]

mod parts;

pub use parts::{Counter, First, Tag, Theme, Tone};
