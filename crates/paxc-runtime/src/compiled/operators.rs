//! The parts of an expression that Rust has no operator for.

use pax_engine::api::{Duration, Numeric, PaxValue, Percent, Rotation, Size, ToPaxValue};

use super::inputs::Step;

/// A type that closures compute with as Rust's own.
pub trait Unboxed: Sized {
    fn of(value: &PaxValue) -> Option<Self>;
}

macro_rules! unboxed {
    ($($type:ty: $variant:ident),*) => {$(
        impl Unboxed for $type {
            fn of(value: &PaxValue) -> Option<Self> {
                match value {
                    PaxValue::Numeric(Numeric::$variant(number)) => Some(*number),
                    _ => None,
                }
            }
        }
    )*};
}

unboxed!(i8: I8, i16: I16, i32: I32, i64: I64, isize: ISize, f32: F32, f64: F64);
unboxed!(u8: U8, u16: U16, u32: U32, u64: U64, usize: USize);

impl Unboxed for bool {
    fn of(value: &PaxValue) -> Option<Self> {
        match value {
            PaxValue::Bool(truth) => Some(*truth),
            _ => None,
        }
    }
}

pub fn unbox<T: Unboxed>(value: PaxValue) -> Option<T> {
    T::of(&value)
}

pub fn boxed(value: impl ToPaxValue) -> PaxValue {
    value.to_pax_value()
}

macro_rules! units {
    ($($name:ident: $kind:path, $unit:path;)*) => {$(
        pub fn $name(amount: impl Into<Numeric>) -> PaxValue {
            $kind($unit(amount.into()))
        }
    )*};
}

units! {
    pixels: PaxValue::Size, Size::Pixels;
    percent: PaxValue::Percent, Percent;
    radians: PaxValue::Rotation, Rotation::Radians;
    degrees: PaxValue::Rotation, Rotation::Degrees;
    milliseconds: PaxValue::Duration, Duration::Milliseconds;
    seconds: PaxValue::Duration, Duration::Seconds;
    frames: PaxValue::Duration, Duration::Frames;
}

/// The language's `==` for floats.
pub fn near(left: f64, right: f64) -> bool {
    Numeric::F64(left) == Numeric::F64(right)
}

/// By the engine's own code: LLVM rewrites `powf` of a constant in ways that can change the last bit.
pub fn power(base: f64, exponent: f64) -> f64 {
    Numeric::F64(base).pow(Numeric::F64(exponent)).to_float()
}

pub fn index(position: impl Into<Numeric>) -> Step<'static> {
    Step::Index(position.into().to_int() as usize)
}

/// The left side of `??`, unless it is `None`.
pub fn present(value: PaxValue) -> Option<PaxValue> {
    match value {
        PaxValue::Option(option) => *option,
        other => Some(other),
    }
}

pub fn range(start: PaxValue, end: PaxValue) -> PaxValue {
    PaxValue::Range(start.into(), end.into())
}

pub fn object(fields: Vec<(&str, PaxValue)>) -> PaxValue {
    let owned = fields.into_iter().map(|(name, value)| (name.into(), value));
    PaxValue::Object(owned.collect())
}

pub fn variant(of: &str, name: &str, fields: Vec<PaxValue>) -> PaxValue {
    PaxValue::Enum((of.into(), name.into(), fields).into())
}
