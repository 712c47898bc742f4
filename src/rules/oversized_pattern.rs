//! A pattern that is beyond the limits leaves the query valid, but it cannot be run.
//!
//! ```text
//! $[?match(@, '(a{1000}){1000}')]
//! ```

use super::context::{Context, literal_pattern};
use crate::ast::Call;
use crate::diagnostic::{Diagnostic, Severity};
use crate::iregexp::{Extent, Fault, Matcher};

/// Without a count, a pattern of fewer bytes can be neither too deep nor too large.
const SHORT: usize = 64;

pub(super) fn check(context: &mut Context<'_>, call: &Call) {
    let Some((pattern, span)) = literal_pattern(call) else {
        return;
    };
    let has_count = pattern
        .split('{')
        .skip(1)
        .any(|it| it.starts_with(|c: char| c.is_ascii_digit()));
    let limits = &context.language.limits;
    // Only compiling tells, so one query gets to compile as much as two patterns at the limit.
    let is_spent = context.compiled_bytes > 2 * limits.pattern_bytes as u64;
    if is_spent || (!has_count && pattern.len() < SHORT) {
        return;
    }
    let extent = if call.name() == "match" {
        Extent::Whole
    } else {
        Extent::Part
    };
    match Matcher::new(pattern, extent, limits) {
        Ok(matcher) => context.compiled_bytes += matcher.footprint(),
        Err(Fault::Invalid) => {}
        Err(fault) => {
            context.compiled_bytes += limits.pattern_bytes as u64 / 4;
            let found = Diagnostic::from(fault.into_limit_error(Some(span), limits))
                .with_severity(Severity::Warning)
                .with_help(
                    "this crate cannot run it: lower its counts, or test a size with `length()`",
                );
            context.report(found);
        }
    }
}
