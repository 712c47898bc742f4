//! The steps that fit nimma's grammar, and yet do not do what they seem to.
//!
//! Most are slices. nimma does not walk a slice, but tests each index of an array against it, and
//! that test is right only for the plain cases.

use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::spectral::tree::{SelectorKind, Step};

/// What is wrong with `step`, if anything.
pub(super) fn fault(text: &str, step: &Step) -> Option<Diagnostic> {
    let source = &text[step.span.range()];
    if step.selectors().is_empty() && source.ends_with("[]") {
        return Some(empty_brackets(step.span));
    }
    let &SelectorKind::Slice {
        start,
        end,
        step: stride,
    } = step.only_selector()?
    else {
        return None;
    };
    let start = start.unwrap_or(0);
    let stride = stride.unwrap_or(1);

    // `[(@.length-2)]` is read as `[-2:]`, which is the one element only for `-1`.
    if start < -1 && source.ends_with(")]") {
        return Some(open_ended_index(step, start));
    }
    if stride < 0 {
        let message = "nimma does not go backwards, and ignores the sign of this step";
        return Some(slice_defect(step.span, message));
    }
    // With a negative bound, it depends on the array's length.
    if end.is_some_and(|end| 0 <= end && end <= start) {
        let message = "this slice is always empty";
        let help = "its end must lie beyond its start";
        return Some(Diagnostic::new(
            Code::NEVER_MATCHES,
            step.span,
            message,
            help,
        ));
    }
    // nimma wants the index modulo the step to equal the start, which here it never can.
    if stride != 1 && start >= stride {
        let message = "nimma selects only the first index of this slice";
        return Some(slice_defect(step.span, message));
    }
    None
}

fn empty_brackets(span: Span) -> Diagnostic {
    let message = "the brackets hold no selector";
    let help = "for all children, use `[*]`";
    let inside = Span::at(span.end - "]".len());
    Diagnostic::new(Code::EMPTY_BRACKETS, span, message, help).with_fix(Fix::new(inside, "*"))
}

fn open_ended_index(step: &Step, index: i64) -> Diagnostic {
    let message = "nimma selects this element and all after it";
    let fix = Fix::new(step.selectors()[0].span, format!("{index}:{}", index + 1));
    Diagnostic::new(Code::MISREAD_SELECTOR, step.span, message, "use a slice").with_fix(fix)
}

fn slice_defect(span: Span, message: &str) -> Diagnostic {
    let help = "list the indexes, or filter on `@property`";
    Diagnostic::new(Code::ENGINE_DEFECT, span, message, help)
}
