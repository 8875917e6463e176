//! Keeps the user's lints off the code that the macros write. A blanket `allow` is an error under a `forbid`.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Attribute, Meta};

/// The place of the user's tokens, for code of ours. rustc's errors point there, but its lints know that a macro
/// wrote the code, and leave it alone.
pub fn located_at(tokens: &impl Spanned) -> Span {
    Span::call_site().located_at(tokens.span())
}

/// For code that repeats an item's names and types: allows what the item allows, and the item's own deprecation.
pub fn allowed_by<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> TokenStream {
    let allow = |attribute: &Attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            let lints = &list.tokens;
            Some(quote!(#[allow(#lints)]))
        }
        meta if meta.path().is_ident("deprecated") => Some(quote!(#[allow(deprecated)])),
        _ => None,
    };
    attributes.into_iter().filter_map(allow).collect()
}
