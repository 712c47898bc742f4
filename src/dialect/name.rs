//! From a dialect's name to the dialect, and back.

use std::fmt;
use std::str::FromStr;

use super::list::Dialect;
use crate::text::nearest::no_such;

impl Dialect {
    /// The name that stands for the standard wherever a dialect can be chosen.
    pub const STANDARD_NAME: &str = "rfc9535";

    /// Reads a choice as `--dialect` takes it. [The standard's name](Self::STANDARD_NAME) gives
    /// `None`, which is how the rest of the crate takes the standard.
    ///
    /// ```
    /// use jsonpath_grammar::dialect::Dialect;
    ///
    /// assert_eq!(Dialect::parse_choice("spectral"), Ok(Some(Dialect::Spectral)));
    /// assert_eq!(Dialect::parse_choice("rfc9535"), Ok(None));
    /// ```
    ///
    /// # Errors
    ///
    /// If `name` is neither a dialect's nor the standard's.
    pub fn parse_choice(name: &str) -> Result<Option<Self>, UnknownDialect> {
        if name == Self::STANDARD_NAME {
            return Ok(None);
        }
        match name.parse() {
            Ok(dialect) => Ok(Some(dialect)),
            Err(error) => Err(UnknownDialect {
                known: Self::choices().collect(),
                ..error
            }),
        }
    }

    /// All the names that [`parse_choice`](Self::parse_choice) takes, the standard's first.
    pub fn choices() -> impl Iterator<Item = &'static str> {
        std::iter::once(Self::STANDARD_NAME).chain(Self::all().map(Self::as_str))
    }
}

impl FromStr for Dialect {
    type Err = UnknownDialect;

    /// The inverse of [`as_str`](Self::as_str).
    fn from_str(name: &str) -> Result<Self, UnknownDialect> {
        Self::all()
            .find(|dialect| dialect.as_str() == name)
            .ok_or_else(|| UnknownDialect {
                name: name.to_owned(),
                known: Self::all().map(Self::as_str).collect(),
            })
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// The error for a name that is no [`Dialect`]'s.
///
/// ```
/// let error = "zabix".parse::<jsonpath_grammar::dialect::Dialect>().unwrap_err();
/// assert_eq!(error.to_string(), "there is no dialect `zabix`; did you mean `zabbix`?");
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownDialect {
    name: String,
    /// The names that would have been taken in its place.
    known: Vec<&'static str>,
}

impl fmt::Display for UnknownDialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name == Dialect::STANDARD_NAME {
            return write!(
                f,
                "`{}` is the standard, and not a dialect of it",
                self.name
            );
        }
        f.write_str(&no_such("dialect", &self.name, &self.known))
    }
}

impl std::error::Error for UnknownDialect {}
