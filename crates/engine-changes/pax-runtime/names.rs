//! The names of properties are kept only under debug assertions, so only then are they formatted.

macro_rules! debug_name {
    ($($argument:tt)*) => {
        if cfg!(debug_assertions) { format!($($argument)*) } else { String::new() }
    };
}

pub(crate) use debug_name;
