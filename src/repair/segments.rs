//! Segments, and what other dialects put in their place.

use super::cursor::is_any_blank;
use super::repairer::Repairer;
use super::sound::PartKind;
use super::strings::is_quote;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_name_char, is_shorthand};
use crate::text::wording::quote;

/// What a run of segments amounts to.
#[derive(Default)]
pub(super) struct SegmentRun {
    /// It can select more than one node.
    pub(super) is_plural: bool,
    /// The blanks just inside its brackets, which a singular query may not have.
    pub(super) padding: Vec<Span>,
}

impl Repairer<'_> {
    /// Reads segments as long as there are any. In a filter it stops before a method call.
    pub(super) fn segments(&mut self) -> SegmentRun {
        let mut run = SegmentRun::default();
        loop {
            let ahead = self.ahead();
            if ahead.starts_with(['.', '[']) {
                if self.open_filters > 0 && self.method_ahead().is_some() {
                    return run;
                }
                self.part(PartKind::Segments, |this| {
                    this.blanks();
                    if ahead.starts_with('.') {
                        this.dots(&mut run)
                    } else {
                        this.brackets(&mut run)
                    }
                });
            } else if !self.foreign_segment(&mut run) {
                return run;
            }
        }
    }

    /// Reads something that directly follows a segment and is meant as one, if there is any.
    fn foreign_segment(&mut self, run: &mut SegmentRun) -> bool {
        let (rest, span) = (self.rest(), self.next_span());
        match self.peek() {
            Some('~') if !rest.starts_with("~=") => {
                let help = "the standard selects values only: take the names from the results' \
                            Normalized Paths";
                self.error(
                    Code::KEY_SELECTOR,
                    span,
                    "`~` selects names in JSONPath Plus, but is not standard",
                    help,
                    None,
                );
                self.bump();
            }
            Some('^') => {
                let span = self.take_while(|c| c == '^');
                let help =
                    "the standard cannot go up: filter one level higher, as in `$[?@.child]`";
                self.error(
                    Code::PARENT_SELECTOR,
                    span,
                    "`^` selects the parent in JSONPath Plus, but is not standard",
                    help,
                    None,
                );
            }
            Some('?') if rest.starts_with("?.") => {
                let (message, help) = (
                    "`?.` is JavaScript",
                    "remove the `?`: a missing member is never an error",
                );
                let fix = Fix::new(span, "").safe_because("`.` already does what `?.` does");
                self.error(Code::FOREIGN_OPERATOR, span, message, help, [fix]);
                self.bump();
            }
            Some('?' | '(')
                if self.open_filters == 0 && (rest.starts_with("?(") || rest.starts_with("(@")) =>
            {
                self.bare_filter(Span::at(self.at))
            }
            Some('@') if self.type_selector() => {}
            Some(c)
                if (is_name_char(c)
                    && !is_any_blank(c)
                    && !is_quote(c)
                    && !self.operator_ahead())
                    || (c == '*' && self.open_filters == 0) =>
            {
                let name = self.name_ahead();
                if is_shorthand(name) || name == "*" {
                    let (span, fix) = (
                        Span::new(self.at, self.at + name.len()),
                        Fix::new(Span::at(self.at), "."),
                    );
                    self.error(
                        Code::MISSING_DOT,
                        span,
                        format!("{} needs a dot before it", quote(name)),
                        "add the dot",
                        Some(fix),
                    );
                }
                run.is_plural |= name == "*";
                self.dotted_name(Span::at(self.at));
            }
            _ => return false,
        }
        true
    }
}
