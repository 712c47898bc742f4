//! The tolerant pass. It reads a query that the strict grammar has refused, knows the habits of
//! other dialects, and reads on after each fault so that one run finds them all.
//!
//! It builds no tree and gives no verdict. Its methods are spread over the files here by what
//! they read.
//!
//! A fix is a guess unless the text has just one reading, and then `safe_because` says why. Where
//! there are several readings each gets a fix, the likeliest first.

mod calls;
mod comparison;
mod cursor;
mod delimiters;
mod dotted;
mod extensions;
mod extent;
mod filters;
mod logic;
mod membership;
mod methods;
pub(crate) mod names;
mod numbers;
mod operand;
pub(crate) mod operators;
mod patterns;
pub(crate) mod placeholders;
mod positions;
mod quotes;
mod repairer;
mod root;
mod segments;
mod selectors;
mod sound;
mod spellings;
mod strings;
mod typing;

use self::repairer::Repairer;
use crate::diagnostic::{Code, Diagnostic};
use crate::tree::Language;

/// After one of these it is a guess where a name or a string ends, and so is every fix.
const GARBLED: [Code; 5] = [
    Code::UNEXPECTED_TOKEN,
    Code::UNCLOSED_STRING,
    Code::UNESCAPED_QUOTE,
    Code::MISSING_COMMA,
    Code::MISSING_OPERATOR,
];

/// The errors in `text`, which is not a valid query, and the warnings about its sound parts.
pub(crate) fn diagnose(text: &str, language: &Language) -> Vec<Diagnostic> {
    let holes = placeholders::find(text);
    if holes.is_empty() {
        return read(text, language);
    }
    let mut found = placeholders::diagnose_around(text, &holes, |text| read(text, language));
    found.extend(holes.iter().map(|hole| placeholders::error(text, *hole)));
    found
}

fn read(text: &str, language: &Language) -> Vec<Diagnostic> {
    let mut repairer = Repairer::new(text, language);
    repairer.query();
    if repairer
        .found
        .iter()
        .any(|found| GARBLED.contains(&found.code()))
    {
        return repairer
            .found
            .into_iter()
            .map(Diagnostic::with_unsafe_fixes)
            .collect();
    }
    repairer
        .found
        .extend(repairer.sound.warnings(text, language));
    repairer.found
}
