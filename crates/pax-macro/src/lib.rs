//! paxc's stand-in for `pax-macro`, which Cargo's `[patch]` puts in its place.
//!
//! Pax's macros run its whole compiler inside rustc. These read no template and no other source file, so a
//! template edit leaves the crate fresh. What needs the whole program is in the bindings that paxc generates.
//!
//! Expansions reach the engine as `pax_engine`, a name that Pax's own macros also need in scope.

mod declaration;
mod helpers;
mod launch;
mod lints;
mod root;
mod value;

use proc_macro::TokenStream;

fn finish(expansion: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// Makes a struct or enum usable in templates, as a component or as a value.
#[proc_macro_attribute]
pub fn pax(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    finish(syn::parse(item).and_then(declaration::expand))
}

/// The conversions of a `#[pax]` type. A derive, because rustc hands a derive its fields with `cfg` applied.
#[doc(hidden)]
#[proc_macro_derive(__PaxValue, attributes(paxc, serde))]
pub fn derive_value(item: TokenStream) -> TokenStream {
    finish(syn::parse(item).and_then(value::expand))
}

/// Lets expressions call the public associated functions of an `impl` block.
#[proc_macro_attribute]
pub fn helpers(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    finish(syn::parse(item).and_then(helpers::expand))
}

/// Names a component as a root of the app: `runnable! { root: App, init: start }`.
#[proc_macro]
pub fn runnable(input: TokenStream) -> TokenStream {
    finish(syn::parse::<root::Root>(input).map(|root| root.expand()))
}

/// Prepares a native app, which `main` then runs or mounts.
#[proc_macro]
pub fn init(input: TokenStream) -> TokenStream {
    finish(launch::init(input.into()))
}

/// [`init!`] with start-up data, or with a root of several.
#[proc_macro]
pub fn init_with(input: TokenStream) -> TokenStream {
    finish(launch::init_with(input.into()))
}
