//! Pax's analysis knows only `runnable!`; its macro rewrites `#[main]` before calling it.

use syn::{parse_quote, Item};

pub fn rewrite_as_runnable(items: &mut Vec<Item>) {
    let mut roots = Vec::new();
    for item in items.iter_mut() {
        let (attributes, name) = match item {
            Item::Struct(declared) => (&mut declared.attrs, &declared.ident),
            Item::Enum(declared) => (&mut declared.attrs, &declared.ident),
            Item::Mod(module) => {
                if let Some((_, inner)) = &mut module.content {
                    rewrite_as_runnable(inner);
                }
                continue;
            }
            _ => continue,
        };
        let marker = attributes.iter().position(|it| it.path.is_ident("main"));
        if let Some(index) = marker {
            attributes.remove(index);
            roots.push(parse_quote!(pax_kit::runnable! { root: #name }));
        }
    }
    items.append(&mut roots);
}
