//! The start and the end of a query.

use super::reader::Reader;
use super::{cursor, segments};
use crate::diagnostic::{Code, Fix};
use crate::eval::path;
use crate::syntax::strings::{is_blank, is_name_char, is_shorthand};
use crate::{NormalizedPath, Span};

impl Reader<'_> {
    pub(super) fn query(&mut self) {
        let leading = self.take_while(cursor::is_any_blank);
        if self.peek().is_none() {
            return self.error(
                Code::MISSING_ROOT,
                leading,
                "the query is empty",
                "`$` selects the whole document",
                None,
            );
        }
        self.stray_blank(leading, "a query cannot start with a blank");
        if self.root() {
            while self.peek().is_some() {
                self.segments();
                self.after_segments();
            }
        }
    }

    /// Reads the `$`. False if the text is no path at all.
    fn root(&mut self) -> bool {
        let first = self.next_span();
        let missing = |this: &mut Self, fix| {
            this.error(
                Code::MISSING_ROOT,
                first,
                "a query starts with `$`",
                "start it with `$`, the whole document",
                fix,
            );
        };
        match self.peek() {
            Some('$') => self.bump(),
            Some('@') if !self.rest()[1..].starts_with(is_name_char) => {
                missing(self, Some(Fix::new(first, "$")));
                self.bump();
            }
            Some('/' | '#') if self.rest().trim_start_matches('#').starts_with('/') => {
                self.json_pointer();
                return false;
            }
            Some('.' | '[') => missing(self, Some(Fix::safe(Span::at(first.start), "$"))),
            Some(c) if c == '*' || is_name_char(c) => {
                let name = self.name_ahead();
                let dot = if is_shorthand(name) || name == "*" {
                    "."
                } else {
                    ""
                };
                missing(
                    self,
                    Some(Fix::safe_if(
                        c.is_ascii_alphabetic(),
                        Span::at(first.start),
                        format!("${dot}"),
                    )),
                );
                self.dotted_name(Span::at(first.start));
            }
            _ => {
                missing(self, None);
                return false;
            }
        }
        true
    }

    fn json_pointer(&mut self) {
        let pointer = self.rest().trim_end_matches(is_blank);
        // These would be XPath, a URI's percent-encoding or a condition.
        let is_plain = !pointer.contains("//") && !pointer.contains([' ', '[', '*', '%']);
        let tokens = path::pointer_tokens(pointer.trim_start_matches('#')).filter(|_| is_plain);
        let as_element = |token: String| match token.parse::<usize>() {
            Ok(index) if segments::looks_like_index(&token) => crate::PathElement::Index(index),
            _ => token.into(),
        };
        let span = Span::new(self.at, self.text.len());
        let fix = tokens.map(|tokens| {
            Fix::new(
                span,
                tokens
                    .into_iter()
                    .map(as_element)
                    .collect::<NormalizedPath>()
                    .to_string(),
            )
        });
        let message = "this looks like a JSON Pointer, not JSONPath";
        self.error(
            Code::JSON_POINTER,
            span,
            message,
            "start with `$`, and write each step as a segment",
            fix,
        );
    }

    /// Reports whatever ended the segments before the end of the text.
    fn after_segments(&mut self) {
        let blanks = self.take_while(cursor::is_any_blank);
        let rest = Span::new(self.at, self.text.len());
        match self.peek() {
            None => self.stray_blank(blanks, "a query cannot end with a blank"),
            Some(']' | ')') => self.unmatched(),
            Some('.' | '[') if blanks.start < blanks.end => {
                self.stray_blank(blanks, "this kind of blank is not allowed")
            }
            Some(c) => {
                if self.comparison_operator().is_some() || self.logical_operator_ahead() {
                    let message = "a condition cannot stand outside a filter";
                    let help = "a query selects nodes: put the condition in a filter, as in \
                                `$[?@.a == 1]`";
                    self.error(Code::MISPLACED_FILTER, rest, message, help, None);
                } else if "+-*/%".contains(c) {
                    self.arithmetic(Span::of_char(self.text, rest.start));
                } else {
                    self.unexpected("`.`, `..`, `[` or the end of the query");
                }
                self.at = self.text.len();
            }
        }
    }
}
