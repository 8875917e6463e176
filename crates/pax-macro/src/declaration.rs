//! `#[pax]`: takes Pax's attributes off an item and adds its derives.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::punctuated::Punctuated;
use syn::{parse_quote, Attribute, Data, DeriveInput, Error, Fields, Meta, Path, Result, Token};

use crate::lints::allowed_by;
use crate::root::{bindings_after, Root};

/// paxc reads these from the source; rustc does not know them.
const READ_BY_THE_COMPILER: [&str; 6] = [
    "file",
    "inlined",
    "svg",
    "primitive",
    "route_branch",
    "engine_import_path",
];

#[derive(Default)]
struct Options {
    /// Traits that the user implements.
    custom: Vec<Ident>,
    has_helpers: bool,
    is_main: bool,
    initializer: Option<Path>,
}

impl Options {
    fn take_from(attributes: &mut Vec<Attribute>) -> Result<Self> {
        let mut options = Self::default();
        for attribute in std::mem::take(attributes) {
            let name = attribute.path().get_ident().map(Ident::to_string);
            match name.as_deref().unwrap_or_default() {
                "custom" => {
                    let traits = Punctuated::<Ident, Token![,]>::parse_terminated;
                    options.custom = attribute.parse_args_with(traits)?.into_iter().collect();
                }
                "has_helpers" => options.has_helpers = true,
                "main" => options.is_main = true,
                "init" => options.initializer = Some(attribute.parse_args()?),
                name if READ_BY_THE_COMPILER.contains(&name) => {}
                _ => attributes.push(attribute),
            }
        }
        Ok(options)
    }

    fn generates(&self, name: &str) -> bool {
        self.custom.iter().all(|custom| custom != name)
    }
}

pub fn expand(mut item: DeriveInput) -> Result<TokenStream> {
    let options = Options::take_from(&mut item.attrs)?;
    mark_rust_only_fields(&mut item)?;
    let name = &item.ident;
    let allow = allowed_by(&item.attrs);

    let derives = [
        ("Clone", quote!(Clone)),
        ("Default", quote!(Default)),
        ("Debug", quote!(Debug)),
        ("Serialize", quote!(pax_engine::serde::Serialize)),
        ("Deserialize", quote!(pax_engine::serde::Deserialize)),
    ]
    .into_iter()
    .filter_map(|(name, path)| options.generates(name).then_some(path));
    let custom_default = (!options.generates("Default")).then(|| quote!(#[paxc(custom_default)]));
    let custom_coercion =
        (!options.generates("CoercionRules")).then(|| quote!(#[paxc(custom_coercion)]));
    let interpolation = options
        .generates("Interpolatable")
        .then(|| quote!(#allow impl pax_engine::api::Interpolatable for #name {}));
    let no_helpers = (!options.has_helpers)
        .then(|| quote!(#allow impl pax_engine::api::HelperFunctions for #name {}));
    let root = match (options.is_main, options.initializer.clone()) {
        (true, initializer) => Some(Root::new(name.clone().into(), initializer).expand()),
        (false, None) => bindings_after(name),
        (false, Some(initializer)) => {
            let message = "`#[init]` needs `#[main]`; or name this function in `runnable!`";
            return Err(Error::new_spanned(initializer, message));
        }
    };

    Ok(quote! {
        #[derive(#(#derives,)* pax_engine::pax_macro::__PaxValue)]
        #[serde(crate = "pax_engine::serde")]
        #custom_default
        #custom_coercion
        #item

        #allow
        impl pax_engine::api::ImplToFromPaxAny for #name {}
        #interpolation
        #no_helpers
        #root
    })
}

/// Turns each `#[pax(rust)]` into the attributes that hide its field from serde and from templates.
fn mark_rust_only_fields(item: &mut DeriveInput) -> Result<()> {
    let fields = match &mut item.data {
        Data::Enum(_) => return Ok(()),
        Data::Struct(data) if matches!(data.fields, Fields::Named(_)) => &mut data.fields,
        _ => {
            let message = "`#[pax]` needs an enum or a struct with named fields";
            return Err(Error::new_spanned(&item.ident, message));
        }
    };
    for attribute in fields.iter_mut().flat_map(|field| &mut field.attrs) {
        if attribute.path().is_ident("pax") {
            let marks = expand_rust_marks(attribute.meta.to_token_stream())?;
            *attribute = parse_quote!(#[cfg_attr(all(), #marks)]);
        } else if let Meta::List(list) = &mut attribute.meta {
            if list.path.is_ident("cfg_attr") {
                list.tokens = expand_rust_marks(list.tokens.clone())?;
            }
        }
    }
    Ok(())
}

fn expand_rust_marks(attributes: TokenStream) -> Result<TokenStream> {
    let is_rust = |group: &Group| group.stream().to_string() == "rust";
    let mut tokens = attributes.into_iter();
    let mut expanded = TokenStream::new();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name == "pax" => match tokens.next() {
                Some(TokenTree::Group(group)) if is_rust(&group) => {
                    expanded.extend(quote!(serde(skip), paxc(rust)));
                }
                _ => return Err(Error::new(name.span(), "expected `#[pax(rust)]`")),
            },
            other => expanded.extend([other]),
        }
    }
    Ok(expanded)
}
