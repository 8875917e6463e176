//! A macro crate exports only its macros, so its modules are compiled into this test.

#[path = "../src/declaration.rs"]
mod declaration;
#[path = "../src/helpers.rs"]
mod helpers;
#[path = "../src/launch.rs"]
mod launch;
#[path = "../src/lints.rs"]
mod lints;
#[path = "../src/root.rs"]
mod root;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{parse_quote, Result};

/// The expansion without its spaces, or the error's message.
fn text(expansion: Result<TokenStream>) -> String {
    expansion.map_or_else(|it| it.to_string(), |it| it.to_string().replace(' ', ""))
}

#[test]
fn pax_derives_only_what_is_not_custom_and_drops_the_compilers_attributes() {
    let expanded = text(declaration::expand(parse_quote! {
        #[custom(Default, Debug)] #[file("lib.pax")] #[repr(C)] struct App {}
    }));
    assert!(expanded.starts_with("#[derive(Clone,pax_engine::serde::Serialize,"));
    assert!(expanded.contains("#[repr(C)]structApp") && !expanded.contains("lib.pax"));
}

#[test]
fn a_rust_only_field_is_hidden_from_serde_under_cfg_attr_too() {
    let expanded = text(declaration::expand(parse_quote! {
        struct App { #[pax(rust)] a: u8, #[cfg_attr(unix, pax(rust))] b: u8, c: u8 }
    }));
    assert_eq!(expanded.matches("serde(skip),paxc(rust)").count(), 2);
}

#[test]
fn pax_says_what_is_wrong_with_an_item() {
    let errors = [
        parse_quote!(
            struct Pair(u8, u8);
        ),
        parse_quote!(
            #[init(start)]
            struct App {}
        ),
        parse_quote!(
            struct App {
                #[pax(skip)]
                a: u8,
            }
        ),
    ]
    .map(|item| text(declaration::expand(item)));
    assert!(errors[0].contains("named fields"));
    assert!(errors[1].contains("needs `#[main]`"));
    assert!(errors[2].contains("expected `#[pax(rust)]`"));
}

#[test]
fn helpers_registers_public_functions_and_refuses_methods() {
    let expanded = text(helpers::expand(parse_quote! {
        impl App { pub fn shown(a: u8) -> u8 { a } fn hidden(&self) {} }
    }));
    assert!(expanded.contains("stringify!(shown)") && !expanded.contains("stringify!(hidden)"));
    let method = parse_quote!(impl App { pub fn size(&self) {} });
    assert!(text(helpers::expand(method)).contains("cannot take `self`"));
}

#[test]
fn init_takes_an_optional_library_before_its_options() {
    let with = |input| text(launch::init_with(input));
    assert_eq!(with(quote!(ui, options())), with(quote!(options())));
    assert_eq!(with(quote!()), "expected `InitOptions`");
    assert_eq!(text(launch::init(quote!(ui))), text(launch::init(quote!())));
}

#[test]
fn runnable_needs_a_root_and_knows_its_keys() {
    let error = |input| {
        syn::parse2::<root::Root>(input)
            .err()
            .map(|it| it.to_string())
    };
    assert_eq!(error(quote!(root: crate::App, init: start,)), None);
    assert!(error(quote!(init: start))
        .unwrap()
        .contains("`root: YourComponent`"));
    assert!(error(quote!(main: App))
        .unwrap()
        .contains("`root` or `init`"));
}
