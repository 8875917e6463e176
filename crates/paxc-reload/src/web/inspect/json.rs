//! Pax's values as plain JSON.

use js_sys::{Array, Object, Reflect};
use paxc_runtime::api::{Color, Numeric, PaxValue};
use wasm_bindgen::JsValue;

/// Beyond this, JavaScript would round a whole number.
const SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

pub fn object<'a>(fields: impl IntoIterator<Item = (&'a str, JsValue)>) -> JsValue {
    let object = JsValue::from(Object::new());
    for (name, value) in fields {
        // Only a frozen object refuses.
        let _ = Reflect::set(&object, &name.into(), &value);
    }
    object
}

pub fn list<T: Into<JsValue>>(items: impl IntoIterator<Item = T>) -> JsValue {
    items.into_iter().map(T::into).collect::<Array>().into()
}

pub fn nullable(value: Option<impl Into<JsValue>>) -> JsValue {
    value.map_or(JsValue::NULL, Into::into)
}

pub fn plain(value: &PaxValue) -> JsValue {
    match value {
        PaxValue::Bool(it) => (*it).into(),
        PaxValue::Numeric(it) => number(it),
        PaxValue::String(it) => it.into(),
        PaxValue::Color(it) => hex(it).into(),
        PaxValue::Option(it) => nullable((**it).as_ref().map(plain)),
        PaxValue::Vec(items) => list(items.iter().map(plain)),
        PaxValue::Object(fields) => object(fields.iter().map(|(name, it)| (&**name, plain(it)))),
        PaxValue::Enum(it) => match (&it.0, &it.1, &it.2[..]) {
            // The engine wraps some of its structs in a variant that no template can name.
            (_, variant, [inner]) if variant.starts_with("__") => plain(inner),
            (name, variant, []) => format!("{name}::{variant}").into(),
            (name, variant, fields) => {
                let key = format!("{name}::{variant}");
                object([(&*key, list(fields.iter().map(plain)))])
            }
        },
        _ => value.to_string().into(),
    }
}

/// One that JSON cannot hold exactly is given as text.
fn number(value: &Numeric) -> JsValue {
    let float = value.to_float();
    let is_exact = match value {
        Numeric::I64(_) | Numeric::U64(_) => float.abs() <= SAFE_INTEGER,
        _ => float.is_finite(),
    };
    match is_exact {
        true => float.into(),
        false => value.to_string().into(),
    }
}

fn hex(color: &Color) -> String {
    let [red, green, blue, alpha] = color.to_rgba_0_1().map(|it| (it * 255.0).round() as u8);
    match alpha {
        u8::MAX => format!("#{red:02x}{green:02x}{blue:02x}"),
        _ => format!("#{red:02x}{green:02x}{blue:02x}{alpha:02x}"),
    }
}
