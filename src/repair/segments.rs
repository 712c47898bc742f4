//! Segments, and what other dialects put in their place.
//!
//! A segment starts with a dot, which `dotted` reads, or a bracket, which `selectors` reads. Both
//! note in a [`SegmentRun`] what keeps the query from being singular, since whether it has to be is
//! known only later, from where it stands.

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

/// How many children of a node a selector can select.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cardinality {
    /// It is a name or an index, or is meant as one.
    AtMostOne,
    Many,
}

impl Repairer<'_> {
    /// Reads segments as long as there are any. In a filter it stops before a method call.
    pub(super) fn segments(&mut self) -> SegmentRun {
        let mut run = SegmentRun::default();
        loop {
            if self.ahead().starts_with(['.', '[']) {
                if self.in_filter() && self.method_ahead().is_some() {
                    return run;
                }
                self.part(PartKind::Segments, |this| this.segment(&mut run));
            } else if !self.foreign_segment(&mut run) {
                return run;
            }
        }
    }

    /// Reads a segment that starts with a dot or a bracket.
    fn segment(&mut self, run: &mut SegmentRun) {
        self.blanks();
        if self.peek() == Some('.') {
            self.dots(run);
        } else {
            self.brackets(run);
        }
    }

    /// Reads something that directly follows a segment and is meant as one. False if there is none.
    fn foreign_segment(&mut self, run: &mut SegmentRun) -> bool {
        let rest = self.rest();
        let starts_filter = rest.starts_with("?(") || rest.starts_with("(@");
        match self.peek() {
            Some('~') if !rest.starts_with("~=") => self.key_selector(),
            Some('^') => self.parent_selector(),
            Some('?') if rest.starts_with("?.") => self.optional_chaining(),
            Some(_) if starts_filter && !self.in_filter() => self.bare_filter(Span::at(self.at)),
            Some('@') => return self.type_selector(),
            // In a filter it is a multiplication.
            Some('*') if !self.in_filter() => self.name_without_dot(run),
            Some(c) if is_plain_name_char(c) && !self.operator_ahead() => {
                self.name_without_dot(run);
            }
            _ => return false,
        }
        true
    }

    /// Reads `~`.
    fn key_selector(&mut self) {
        let span = self.take(1);
        let message = "`~` selects names in JSONPath Plus, but is not standard";
        let help =
            "the standard selects values only: take the names from the results' Normalized Paths";
        self.error(Code::KEY_SELECTOR, span, message, help, None);
    }

    /// Reads a run of `^`.
    fn parent_selector(&mut self) {
        let span = self.take_while(|c| c == '^');
        let message = "`^` selects the parent in JSONPath Plus, but is not standard";
        let help = "the standard cannot go up: filter one level higher, as in `$[?@.child]`";
        self.error(Code::PARENT_SELECTOR, span, message, help, None);
    }

    /// Reads the `?` of `?.`.
    fn optional_chaining(&mut self) {
        let span = self.take(1);
        let message = "`?.` is JavaScript";
        let help = "remove the `?`: a missing member is never an error";
        let fix = Fix::new(span, "").safe_because("`.` already does what `?.` does");
        self.error(Code::FOREIGN_OPERATOR, span, message, help, [fix]);
    }

    /// Reads the `a` of `$[0]a`.
    fn name_without_dot(&mut self, run: &mut SegmentRun) {
        let name = self.name_here();
        let missing_dot = Span::at(self.at);
        // Any other name needs brackets and no dot, which `dotted_name` reports.
        if is_shorthand(name) || name == "*" {
            let span = Span::new(self.at, self.at + name.len());
            let message = format!("{} needs a dot before it", quote(name));
            let fix = Fix::new(missing_dot, ".");
            self.error(Code::MISSING_DOT, span, message, "add the dot", [fix]);
        }
        run.is_plural |= name == "*";
        self.dotted_name(missing_dot);
    }
}

/// Whether `c` is meant as part of a name. To the ABNF, so are blanks and quotes beyond ASCII.
fn is_plain_name_char(c: char) -> bool {
    is_name_char(c) && !is_any_blank(c) && !is_quote(c)
}
