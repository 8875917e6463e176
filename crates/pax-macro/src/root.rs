//! `runnable!` and `#[main]`: where the bindings that paxc generates enter the app's crate.

use std::fs::File;
use std::io::{BufRead, BufReader};

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Ident, Path, Result, Token};

/// Names the file of bindings. paxc sets it for cargo.
const BINDINGS: &str = "PAXC_BINDINGS";

/// With several roots, the bindings' first line says which of them includes the file: `… src/lib.rs:7:28`.
const INCLUDED_AT: &str = "// Included at ";

/// A library has no root, so its gallery's bindings name a type to follow: `… Badge in src/badge.rs`.
const INCLUDED_AFTER: &str = "// Included after ";

pub struct Root {
    component: Path,
    initializer: Option<Path>,
}

impl Parse for Root {
    fn parse(input: ParseStream) -> Result<Self> {
        let (mut component, mut initializer) = (None, None);
        while !input.is_empty() {
            let key: Ident = input.parse()?;
            input.parse::<Token![:]>()?;
            let path = Some(input.parse::<Path>()?);
            match key.to_string().as_str() {
                "root" => component = path,
                "init" => initializer = path,
                // The bindings reach the engine through paxc-runtime.
                "engine_import_path" => {}
                _ => return Err(Error::new(key.span(), "expected `root` or `init`")),
            }
            input.parse::<Option<Token![,]>>()?;
        }
        let component = component.ok_or_else(|| input.error("expected `root: YourComponent`"))?;
        Ok(Self::new(component, initializer))
    }
}

impl Root {
    pub fn new(component: Path, initializer: Option<Path>) -> Self {
        Self {
            component,
            initializer,
        }
    }

    pub fn expand(&self) -> TokenStream {
        let component = &self.component;
        let Some(heading) = heading_of_bindings() else {
            // A dependency's root starts nothing, but what it names still counts as used.
            let initializer = self.initializer.iter();
            return quote! {
                const _: () = {
                    let _ = ::core::marker::PhantomData::<#component>;
                    #(let _ = #initializer;)*
                };
            };
        };

        // The last name in the path is a place that paxc's reader and rustc agree on.
        let last = component.segments.last().map(|segment| &segment.ident);
        let place = last.span().unwrap();
        let (line, column) = (place.line(), place.column());
        let chosen = heading.strip_prefix(INCLUDED_AT);
        // A sole root's function keeps its name as it moves, so that a running page can still be patched.
        let create = match chosen {
            Some(_) => format_ident!("__paxc_create_root_{line}_{column}"),
            None => format_ident!("__paxc_create_root"),
        };
        let root = match &self.initializer {
            Some(initializer) => quote_spanned!(initializer.span()=> #initializer(__context)),
            None => quote!(::core::result::Result::Ok(
                ::core::default::Default::default()
            )),
        };
        let includes = match chosen {
            Some(chosen) => ends_with_path(&format!("{}:{line}:{column}", place.file()), chosen),
            None => true,
        };
        let module = includes.then(|| {
            quote! {
                mod __paxc {
                    use super::#create as create_root;
                    ::core::include!(::core::env!(#BINDINGS));
                }
            }
        });
        quote! {
            #[doc(hidden)]
            pub(crate) fn #create(__context: &paxc_runtime::InitContext) -> paxc_runtime::CreatedRoot {
                paxc_runtime::erase_root::<#component>(#root)
            }
            #module
        }
    }
}

/// The module of the bindings, if they ask to follow this type.
pub fn bindings_after(name: &Ident) -> Option<TokenStream> {
    let heading = heading_of_bindings()?;
    let (wanted, file) = heading.strip_prefix(INCLUDED_AFTER)?.split_once(" in ")?;
    (name == wanted && ends_with_path(&name.span().unwrap().file(), file)).then(|| {
        quote! {
            mod __paxc {
                ::core::include!(::core::env!(#BINDINGS));
            }
        }
    })
}

/// Their first line, if this is the crate that includes them.
fn heading_of_bindings() -> Option<String> {
    std::env::var_os("CARGO_PRIMARY_PACKAGE")?;
    // If the file cannot be read, `include!` says why.
    let file = File::open(std::env::var_os(BINDINGS)?).ok();
    let line = file.and_then(|it| BufReader::new(it).lines().next()?.ok());
    Some(line.unwrap_or_default())
}

/// rustc's file names begin with folders of paxc's own, and keep the `..` of a `#[path]`.
fn ends_with_path(whole: &str, end: &str) -> bool {
    let mut names = Vec::new();
    for name in whole.split(['/', '\\']) {
        match name {
            "." => {}
            ".." => drop(names.pop()),
            _ => names.push(name),
        }
    }
    let end: Vec<_> = end.split('/').filter(|name| *name != "..").collect();
    names.ends_with(&end)
}
