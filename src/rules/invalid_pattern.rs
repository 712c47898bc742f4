//! A pattern that is not I-Regexp makes its call false for every string.
//!
//! ```text
//! $[?match(@.zip, '\\d{5}')]
//! ```

use super::context::{Context, literal_pattern};
use crate::ast::Call;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::iregexp::{self, Fault, convert};
use crate::syntax::strings;
use crate::text::wording::quote;

pub(super) fn check(context: &mut Context<'_>, call: &Call) {
    let Some((pattern, span)) = literal_pattern(call) else {
        return;
    };
    if !matches!(
        iregexp::outline(pattern, &context.language.limits),
        Err(Fault::Invalid)
    ) {
        return;
    }
    let message = format!(
        "{} is not an I-Regexp, so `{}()` is always false",
        quote(pattern),
        call.name()
    );
    let fix =
        convert::from_any(pattern, false).map(|pattern| Fix::new(span, strings::quoted(&pattern)));
    let help = match fix {
        Some(_) => "write it in I-Regexp",
        None => "use only characters, classes, `\\p{…}`, plain groups, `|` and greedy quantifiers",
    };
    context.report(Diagnostic::new(Code::INVALID_PATTERN, span, message, help).with_fix(fix));
}
