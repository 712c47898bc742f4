//! `^` and `$` anchor here, but other implementations match them as characters.
//!
//! ```text
//! $[?match(@.id, '^a.*$')]
//! ```

use super::context::{Context, literal_pattern};
use crate::ast::Call;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::syntax::strings;
use crate::text::wording::quote;
use crate::{Span, iregexp};

pub(super) fn check(context: &mut Context<'_>, call: &Call) {
    let Some((pattern, span)) = literal_pattern(call) else {
        return;
    };
    let Ok(outline) = iregexp::outline(pattern, &context.language.limits) else {
        return;
    };
    let Some(&first) = outline.anchors.first() else {
        return;
    };
    let message = format!(
        "{} is an anchor here, but a plain character in I-Regexp",
        quote(&pattern[first..=first])
    );

    let is_anchor = |offset: usize| outline.anchors.binary_search(&offset).is_ok();
    let bare: String = pattern
        .char_indices()
        .filter(|(offset, _)| !is_anchor(*offset))
        .map(|(_, c)| c)
        .collect();
    // In `^^a` the second `^` is a character, and would become an anchor.
    let is_anchorless =
        iregexp::outline(&bare, &context.language.limits).is_ok_and(|bare| bare.anchors.is_empty());
    let name = Span::new(call.span().start, call.span().start + call.name().len());
    let reason = "`match()` is anchored at both ends already";
    let (help, fix) = match call.name() {
        "match" => (
            "`match()` tests the whole string, so leave the anchors out",
            Some(Fix::new(span, strings::quoted(&bare)).safe_because(reason)),
        ),
        _ if outline.anchors.len() == 2 * outline.branches => (
            "use `match()`, which tests the whole string",
            Some(
                Fix::new(name, "match")
                    .and(span, strings::quoted(&bare))
                    .safe_because(reason),
            ),
        ),
        _ => (
            "use `match()`, with `.*` at the end that is not anchored",
            None,
        ),
    };
    context.report(
        Diagnostic::new(Code::PATTERN_ANCHOR, span, message, help)
            .with_fix(fix.filter(|_| is_anchorless)),
    );
}
