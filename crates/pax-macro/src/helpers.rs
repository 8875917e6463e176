//! `#[helpers]`: registers an `impl` block's public functions with the expression interpreter.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, FnArg, ImplItem, ImplItemFn, ItemImpl, Result, Type, Visibility};

use crate::lints::{allowed_by, located_at};

pub fn expand(block: ItemImpl) -> Result<TokenStream> {
    let owner = &block.self_ty;
    let registrations = block
        .items
        .iter()
        .filter_map(|item| match item {
            ImplItem::Fn(function) if matches!(function.vis, Visibility::Public(_)) => {
                Some(register(owner, function))
            }
            _ => None,
        })
        .collect::<Result<TokenStream>>()?;
    let allow = allowed_by(&block.attrs);
    Ok(quote! {
        #block

        #[automatically_derived]
        #allow
        impl pax_engine::api::HelperFunctions for #owner {
            fn register_all_functions() {
                #registrations
            }
        }
    })
}

fn register(owner: &Type, function: &ImplItemFn) -> Result<TokenStream> {
    let name = &function.sig.ident;
    let mut locals = Vec::new();
    let mut arguments = Vec::new();
    for (position, parameter) in function.sig.inputs.iter().enumerate() {
        let FnArg::Typed(parameter) = parameter else {
            let message = "a public function in `#[helpers]` cannot take `self`; \
                           move it to another `impl` block";
            return Err(Error::new_spanned(parameter, message));
        };
        let ty = &parameter.ty;
        let local = format_ident!("__{position}");
        let coerce =
            quote_spanned!(located_at(ty)=> <#ty as pax_engine::api::CoercionRules>::try_coerce);
        let wrong_type = format!(
            "argument {} of `{name}` is not a `{}`",
            position + 1,
            quote!(#ty)
        );
        arguments.push(quote! {
            match #coerce(#local) {
                ::core::result::Result::Ok(__argument) => __argument,
                _ => return ::core::result::Result::Err(::std::string::String::from(#wrong_type)),
            }
        });
        locals.push(local);
    }

    let count = locals.len();
    let wrong_count = format!("`{name}` takes {count} arguments");
    let conditions = function.attrs.iter().filter(|it| it.path().is_ident("cfg"));
    let convert = quote_spanned!(located_at(&function.sig.output)=> pax_engine::api::ToPaxValue::to_pax_value);
    let allow = allowed_by(&function.attrs);
    Ok(quote! {
        #(#conditions)*
        #allow
        pax_engine::api::register_function(
            ::std::string::String::from(::core::stringify!(#owner)),
            ::std::string::String::from(::core::stringify!(#name)),
            ::std::sync::Arc::new(|__values: ::std::vec::Vec<pax_engine::PaxValue>| {
                let ::core::result::Result::Ok([#(#locals),*]) =
                    <[pax_engine::PaxValue; #count] as ::core::convert::TryFrom<_>>::try_from(__values)
                else {
                    return ::core::result::Result::Err(::std::string::String::from(#wrong_count));
                };
                ::core::result::Result::Ok(#convert(Self::#name(#(#arguments),*)))
            }),
        );
    })
}
