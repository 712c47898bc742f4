//! A pattern is a string, so the slashes and flags of a JavaScript literal are matched as text.
//!
//! ```text
//! $[?match(@.name, '/^ann$/i')]
//! ```

use super::context::{Context, literal_pattern};
use crate::ast::Call;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::iregexp::convert;
use crate::syntax::strings::quoted;

/// Whether it has reported the pattern.
pub(super) fn check(context: &mut Context<'_>, call: &Call) -> bool {
    let Some((pattern, span)) = literal_pattern(call) else {
        return false;
    };
    let Some((body, flags)) = pattern
        .strip_prefix('/')
        .and_then(|rest| rest.rsplit_once('/'))
    else {
        return false;
    };
    // `/a/` may well be a URL's path, so it takes a flag or an anchor.
    let is_anchored = body.starts_with('^') || body.ends_with('$');
    if !(["i", "g", "gi", "ig", "im", "iu"].contains(&flags) || (flags.is_empty() && is_anchored)) {
        return false;
    }
    let fix = convert::from_any(body, flags.contains('i'))
        .map(|pattern| Fix::new(span, quoted(&pattern)));
    let message = "the slashes and flags are part of this pattern, and are matched as text";
    let help = "leave them out, and write both cases of a letter in a class";
    context.report(Diagnostic::new(Code::PATTERN_DELIMITERS, span, message, help).with_fix(fix));
    true
}
