use super::{Check, Context, Rule, literal_pattern, warning};
use crate::ast::Call;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::syntax::strings;
use crate::text::wording::quote;
use crate::{Span, iregexp};

pub(super) const RULE: Rule = Rule {
    code: Code(&warning(
        "pattern-anchor",
        "$[?match(@.id, '^a.*$')]",
        "I-Regexp has no anchors. The compliance suite, and so this crate, lets `^` and `$` \
         anchor at the ends of a pattern, but other implementations match them as characters. \
         `match()` already tests the whole string.",
    )),
    check: Check::Call(check),
};

fn check(context: &mut Context<'_>, call: &Call) -> Option<()> {
    let (pattern, span) = literal_pattern(call)?;
    let outline = iregexp::outline(pattern, &context.parser.limits).ok()?;
    let first = *outline.anchors.first()?;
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
        iregexp::outline(&bare, &context.parser.limits).is_ok_and(|bare| bare.anchors.is_empty());
    let name = Span::new(call.span().start, call.span().start + call.name().len());
    let (help, fix) = match call.name() {
        "match" => (
            "`match()` tests the whole string, so leave the anchors out",
            Some(Fix::safe(span, strings::quoted(&bare))),
        ),
        _ if outline.anchors.len() == 2 * outline.branches => (
            "use `match()`, which tests the whole string",
            Some(Fix::safe(name, "match").and(span, strings::quoted(&bare))),
        ),
        _ => (
            "use `match()`, with `.*` at the end that is not anchored",
            None,
        ),
    };
    context.report(
        Diagnostic::new(RULE.code, span, message, help).with_fix(fix.filter(|_| is_anchorless)),
    )
}
