//! The tolerant pass. It reads a query that the strict grammar has refused, knows the habits of
//! other dialects, and reads on after each fault so that one run finds them all.
//!
//! It builds no tree and gives no verdict. Its methods are spread over the files here by what
//! they read.

mod calls;
mod comparison;
mod cursor;
mod delimiters;
mod logic;
mod numbers;
mod operand;
mod reader;
mod root;
mod segments;
mod selectors;
mod strings;
mod typing;

use self::reader::Reader;
use crate::diagnostic::{Code, Diagnostic};
use crate::tree::Language;

/// The errors in `text`, which is not a valid query.
pub(crate) fn errors(text: &str, language: &Language) -> Vec<Diagnostic> {
    let mut reader = Reader {
        text,
        language,
        at: 0,
        found: Vec::new(),
        filters: 0,
        parentheses: 0,
        in_arguments: false,
        unclosed_quotes: Vec::new(),
        has_given_up: false,
    };
    reader.query();
    // After one of these it is a guess where a name or a string ends, and so is every fix.
    let garbled = [
        Code::UNEXPECTED_TOKEN,
        Code::UNCLOSED_STRING,
        Code::MISSING_COMMA,
        Code::MISSING_OPERATOR,
    ];
    if reader
        .found
        .iter()
        .any(|found| garbled.contains(&found.code()))
    {
        return reader
            .found
            .into_iter()
            .map(Diagnostic::with_unsafe_fixes)
            .collect();
    }
    reader.found
}
