//! Conversions between a `#[pax]` type and the engine's `PaxValue`: a struct is an object, an enum an enum.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::{Attribute, Data, DataEnum, DeriveInput, Error, Field, GenericArgument, Ident, Member};
use syn::{PathArguments, Result, Type};

use crate::lints::{allowed_by, located_at};

/// A field that templates can see.
struct Part<'a> {
    member: Member,
    /// For a `Property<T>`, the `T`.
    value_type: &'a Type,
    is_property: bool,
}

impl<'a> Part<'a> {
    fn new(position: usize, field: &'a Field) -> Self {
        let inner = property_value_type(&field.ty);
        Self {
            member: field.ident.clone().map_or(position.into(), Member::Named),
            value_type: inner.unwrap_or(&field.ty),
            is_property: inner.is_some(),
        }
    }

    /// Spanned, so that a field whose type cannot be converted is the place of rustc's error.
    fn coerce(&self, value: TokenStream) -> TokenStream {
        let ty = self.value_type;
        let coerce =
            quote_spanned!(located_at(ty)=> <#ty as pax_engine::api::CoercionRules>::try_coerce);
        if self.is_property {
            quote!(pax_engine::api::PropertyBinding::from_value(#coerce(#value)?))
        } else {
            quote!(#coerce(#value)?)
        }
    }

    fn convert(&self, field: TokenStream) -> TokenStream {
        let ty = self.value_type;
        let convert =
            quote_spanned!(located_at(ty)=> <#ty as pax_engine::api::ToPaxValue>::to_pax_value);
        if self.is_property {
            quote!(#convert(pax_engine::api::PropertyBinding::value_for_conversion(&#field)))
        } else {
            quote!(#convert(#field))
        }
    }
}

/// Pax knows a property by its spelling: any name that ends in `Property`, with a type argument.
fn property_value_type(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = ty else { return None };
    let last = path.path.segments.last()?;
    match &last.arguments {
        PathArguments::AngleBracketed(list) if last.ident.to_string().ends_with("Property") => {
            match list.args.last()? {
                GenericArgument::Type(inner) => Some(inner),
                _ => None,
            }
        }
        _ => None,
    }
}

fn is_marked(attributes: &[Attribute], mark: &str) -> bool {
    attributes.iter().any(|attribute| {
        attribute.path().is_ident("paxc")
            && attribute
                .parse_args::<Ident>()
                .is_ok_and(|name| name == mark)
    })
}

/// Tuples, arrays and the like are left out of a struct's object, as in Pax.
fn is_visible(field: &Field) -> bool {
    matches!(&field.ty, Type::Path(path) if path.qself.is_none())
        && !is_marked(&field.attrs, "rust")
}

/// The bodies of `try_coerce` and `to_pax_value`.
struct Conversions {
    from_value: TokenStream,
    to_value: TokenStream,
}

pub fn expand(item: DeriveInput) -> Result<TokenStream> {
    let name = &item.ident;
    let (fields, conversions): (Vec<&Field>, _) = match &item.data {
        Data::Struct(data) => {
            let fields: Vec<_> = data.fields.iter().collect();
            let conversions = convert_struct(name, &fields);
            (fields, conversions)
        }
        Data::Enum(data) => {
            let fields = data.variants.iter().flat_map(|variant| &variant.fields);
            (fields.collect(), convert_enum(name, data))
        }
        Data::Union(_) => return Err(Error::new_spanned(name, "a union cannot be a Pax value")),
    };
    let Conversions {
        from_value,
        to_value,
    } = conversions;

    let allow = allowed_by(
        item.attrs
            .iter()
            .chain(fields.iter().flat_map(|it| &it.attrs)),
    );
    let is_identity = copy_equals_round_trip(&item, &fields);
    let coercion = (!is_marked(&item.attrs, "custom_coercion")).then(|| {
        quote! {
            #[automatically_derived]
            #allow
            impl pax_engine::api::CoercionRules for #name {
                fn is_identity_roundtrip() -> bool {
                    #is_identity
                }

                fn try_coerce(
                    __value: pax_engine::PaxValue,
                ) -> ::core::result::Result<Self, ::std::string::String> {
                    #from_value
                }
            }
        }
    });
    Ok(quote! {
        #coercion

        #[automatically_derived]
        #allow
        impl pax_engine::api::ToPaxValue for #name {
            fn to_pax_value(self) -> pax_engine::PaxValue {
                #to_value
            }
        }
    })
}

/// The engine clones a value in place of converting it there and back, if nobody could tell. A clone would
/// share properties, keep hidden fields, and skip whatever a hand-written `Default` does.
fn copy_equals_round_trip(item: &DeriveInput, fields: &[&Field]) -> TokenStream {
    let is_plain = |field: &&Field| is_visible(field) && property_value_type(&field.ty).is_none();
    if is_marked(&item.attrs, "custom_default") || !fields.iter().all(is_plain) {
        return quote!(false);
    }
    let types = fields.iter().map(|field| &field.ty);
    quote!(true #(&& pax_engine::api::pax_value::is_typed_binding_safe::<#types>())*)
}

fn mismatch(expected: String) -> TokenStream {
    let message = format!("expected {expected}, found {{:?}}");
    quote!(::core::result::Result::Err(
        ::std::format!(#message, __value)
    ))
}

fn convert_struct(name: &Ident, fields: &[&Field]) -> Conversions {
    let (assignments, entries): (Vec<_>, Vec<_>) = fields
        .iter()
        .filter(|field| is_visible(field))
        .map(|field| {
            let part = Part::new(0, field);
            let member = &part.member;
            let key = quote!(#member).to_string();
            let coerced = part.coerce(quote!(__value));
            let converted = part.convert(quote!(self.#member));
            let assignment = quote! {
                if let ::core::option::Option::Some(__value) = __find(#key) {
                    __result.#member = #coerced;
                }
            };
            let entry = quote!((::std::string::String::from(#key), #converted));
            (assignment, entry)
        })
        .unzip();
    let mismatch = mismatch(format!("an object for `{name}`"));
    Conversions {
        // A loop, since iterator adaptors would be compiled anew for every type.
        from_value: quote! {
            let pax_engine::PaxValue::Object(__entries) = __value else { return #mismatch };
            let __find = |__key: &str| {
                for __entry in &__entries {
                    if __entry.0 == __key {
                        return ::core::option::Option::Some(__entry.1.clone());
                    }
                }
                ::core::option::Option::None
            };
            let mut __result = <Self as ::core::default::Default>::default();
            #(#assignments)*
            ::core::result::Result::Ok(__result)
        },
        to_value: quote!(pax_engine::PaxValue::Object(::std::vec![#(#entries),*])),
    }
}

fn convert_enum(name: &Ident, data: &DataEnum) -> Conversions {
    let type_name = name.to_string();
    let (constructors, destructors): (Vec<_>, Vec<_>) = data
        .variants
        .iter()
        .map(|variant| {
            let ident = &variant.ident;
            let label = ident.to_string();
            let fields = variant.fields.iter().enumerate();
            let parts: Vec<_> = fields.map(|(at, field)| Part::new(at, field)).collect();
            let members: Vec<_> = parts.iter().map(|part| &part.member).collect();
            let locals: Vec<_> = (0..parts.len()).map(|at| format_ident!("__{at}")).collect();

            let too_few = format!("`{name}::{ident}` takes {} values", parts.len());
            let next = quote!(__values.next().ok_or(#too_few)?);
            let coerced = parts.iter().map(|part| part.coerce(next.clone()));
            let converted = parts
                .iter()
                .zip(&locals)
                .map(|(part, local)| part.convert(quote!(#local)));
            (
                quote!(#label => ::core::result::Result::Ok(Self::#ident { #(#members: #coerced),* })),
                quote!(Self::#ident { #(#members: #locals),* } => (#label, ::std::vec![#(#converted),*])),
            )
        })
        .unzip();
    let mismatch = mismatch(format!("a variant of `{name}`"));
    let unknown = format!("`{name}` has no variant `{{}}`");
    Conversions {
        from_value: quote! {
            let pax_engine::PaxValue::Enum(__contents) = __value else { return #mismatch };
            let (_, __variant, __values) = *__contents;
            let mut __values = __values.into_iter();
            match __variant.as_str() {
                #(#constructors,)*
                _ => ::core::result::Result::Err(::std::format!(#unknown, __variant)),
            }
        },
        to_value: quote! {
            let (__variant, __values): (&str, _) = match self { #(#destructors),* };
            pax_engine::PaxValue::Enum(::std::boxed::Box::new((
                ::std::string::String::from(#type_name),
                ::std::string::String::from(__variant),
                __values,
            )))
        },
    }
}
