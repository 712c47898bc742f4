use crate::Span;
use crate::diagnostic::Fix;
use crate::shape::spelling::rename;
use crate::text::wording::quote;

/// A fix, and the help that goes with it.
pub(super) type Guess = (String, Fix);

pub(super) fn did_you_mean(text: &str, span: Span, name: &str) -> Guess {
    (
        format!("did you mean {}?", quote(name)),
        rename(text, span, name),
    )
}
