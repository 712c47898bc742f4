//! This crate's codes. `jsonpath explain` and docs/codes.md are made from these texts.

/// Defines a constant for each code, and `CODES`, the list of them.
///
/// An entry is the usual severity, the constant, the name, an example and the explanation.
macro_rules! codes {
    ($($severity:ident $constant:ident $name:literal $example:literal $explanation:literal)*) => {
        use crate::diagnostic::code::{Code, Severity};

        impl Code {$(
            #[doc = $explanation]
            pub const $constant: Self =
                Self::new($name, Severity::$severity, $explanation).with_example($example);
        )*}

        pub(super) const CODES: &[Code] = &[$(Code::$constant),*];
    };
}

mod context;
mod errors;
mod warnings;

use super::Code;

impl Code {
    /// Every code of this crate. Later releases may add some.
    pub fn all() -> impl Iterator<Item = Self> {
        errors::CODES
            .iter()
            .chain(context::CODES)
            .chain(warnings::CODES)
            .copied()
    }

    /// This crate's code with the kebab-case `name`.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|code| code.as_str() == name)
    }
}
