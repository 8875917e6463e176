//! `init!` and `init_with!`: the calls with which an app's `main` starts Pax's native host.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Result, Token};

/// The host finds the cartridge in the app's bundle, and the title in its Info.plist. It uses this name only to
/// say what is missing when the executable is run outside a bundle.
const RECIPE: &str = r#"{"library":"PaxCartridge"}"#;

/// `init!()` or `init!(ui_library)`.
pub fn init(input: TokenStream) -> Result<TokenStream> {
    let library = |input: ParseStream| {
        input.parse::<Option<Ident>>()?;
        input.parse::<Option<Token![,]>>().map(drop)
    };
    library.parse2(input)?;
    Ok(launch(quote!(::core::default::Default::default())))
}

/// `init_with!(options)` or `init_with!(ui_library, options)`.
pub fn init_with(input: TokenStream) -> Result<TokenStream> {
    let after_library = |input: ParseStream| {
        let ahead = input.fork();
        if ahead.parse::<Ident>().is_ok() && ahead.parse::<Token![,]>().is_ok() && !ahead.is_empty()
        {
            input.parse::<Ident>()?;
            input.parse::<Token![,]>()?;
        }
        input.parse::<TokenStream>()
    };
    let options = after_library.parse2(input)?;
    if options.is_empty() {
        return Err(Error::new(Span::call_site(), "expected `InitOptions`"));
    }
    Ok(launch(options))
}

fn launch(options: TokenStream) -> TokenStream {
    quote!(pax_kit::host::__init_cartridge(#RECIPE, #options))
}
