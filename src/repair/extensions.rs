//! What other engines write with `@` and `$`.

use super::repairer::Repairer;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::is_name_char;

const CONTEXT_VARIABLES: [&str; 6] = [
    "property",
    "parent",
    "parentProperty",
    "path",
    "root",
    "key",
];

#[rustfmt::skip]
const TYPE_SELECTORS: [&str; 12] = [
    "object", "array", "string", "number", "integer", "boolean", "null", "scalar", "undefined",
    "function", "nonFinite", "other",
];

impl Repairer<'_> {
    /// The word after the `@` that comes next, and the text after that word.
    fn word_after_at(&self) -> (&str, &str) {
        let after = &self.rest()[1..];
        after.split_at(after.find(|c| !is_name_char(c)).unwrap_or(after.len()))
    }

    /// Reads `@object()` or one of its kin, if that comes next.
    pub(super) fn type_selector(&mut self) -> bool {
        let (word, after) = self.word_after_at();
        let is_one = TYPE_SELECTORS.contains(&word) && after.starts_with("()");
        if is_one {
            let span = self.take("@()".len() + word.len());
            let message = format!(
                "`{}` tests a type in JSONPath Plus, but is not standard",
                self.source(span)
            );
            let help = "the standard has no type tests; a missing member is no error there, so a \
                        guard is often not needed";
            self.error(Code::TYPE_SELECTOR, span, message, help, None);
        }
        is_one
    }

    /// Reads `$$`.
    pub(super) fn context_object(&mut self) {
        let span = self.take("$$".len());
        let message = "`$$` is the context object of AWS Step Functions, and not JSONPath";
        let help = "a standard query sees only its document, so this one needs that engine";
        self.error(Code::CONTEXT_VARIABLE, span, message, help, None);
    }

    /// Reads `@property` or one of its kin, if that comes next.
    pub(super) fn context_variable(&mut self) -> bool {
        let (word, _) = self.word_after_at();
        let is_one = CONTEXT_VARIABLES.contains(&word);
        if is_one {
            let span = self.take(1 + word.len());
            let (help, fix) = match self.source(span) {
                "@root" => (
                    "the root is `$`",
                    Some(Fix::new(span, "$").safe_because("both are the whole document")),
                ),
                "@parent" => (
                    "a standard filter cannot look up: filter one level higher",
                    None,
                ),
                _ => (
                    "a standard filter sees values only: select by name, or test the results' \
                     Normalized Paths",
                    None,
                ),
            };
            let message = format!(
                "`{}` belongs to JSONPath Plus, and is not standard",
                self.source(span)
            );
            self.error(Code::CONTEXT_VARIABLE, span, message, help, fix);
        }
        is_one
    }
}
