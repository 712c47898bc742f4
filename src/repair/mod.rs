//! The tolerant pass. It reads a query that the strict grammar has refused, knows the habits of
//! other dialects, and reads on after each fault so that one run finds them all.
//!
//! It builds no tree and gives no verdict. Its methods are spread over the files here by what
//! they read.

mod calls;
mod comparison;
mod cursor;
mod delimiters;
mod logic;
mod numbers;
mod operand;
mod segments;
mod selectors;
mod strings;
mod typing;

use crate::diagnostic::{Code, Diagnostic, Fix, InSpectral};
use crate::eval::path;
use crate::syntax::strings::{is_blank, is_name_char, is_shorthand};
use crate::text::wording::quote;
use crate::tree::Language;
use crate::{NormalizedPath, Span};

/// The errors in `text`, which is not a valid query.
pub(crate) fn errors(text: &str, language: &Language) -> Vec<Diagnostic> {
    let mut reader = Reader {
        text,
        language,
        at: 0,
        found: Vec::new(),
        filters: 0,
        parentheses: 0,
        in_arguments: false,
        unclosed_quotes: Vec::new(),
        has_given_up: false,
    };
    reader.query();
    // After one of these it is a guess where a name or a string ends, and so is every fix.
    let garbled = [
        Code::UNEXPECTED_TOKEN,
        Code::UNCLOSED_STRING,
        Code::MISSING_COMMA,
        Code::MISSING_OPERATOR,
    ];
    if reader
        .found
        .iter()
        .any(|found| garbled.contains(&found.code()))
    {
        return reader
            .found
            .into_iter()
            .map(Diagnostic::with_unsafe_fixes)
            .collect();
    }
    reader.found
}

struct Reader<'t> {
    text: &'t str,
    language: &'t Language,
    at: usize,
    found: Vec<Diagnostic>,
    /// How many filters are open.
    filters: usize,
    /// How many parentheses are open, those of calls included.
    parentheses: usize,
    /// Whether the innermost opener is that of a call.
    in_arguments: bool,
    /// The kinds of quote that are known not to occur again.
    unclosed_quotes: Vec<char>,
    /// The rest of the text was skipped, so what seems to be missing from it is not reported.
    has_given_up: bool,
}

impl Reader<'_> {
    fn query(&mut self) {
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

    fn error(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
        fix: Option<Fix>,
    ) {
        if !self.has_given_up {
            self.found
                .push(Diagnostic::new(code, span, message, help).with_fix(fix));
        }
    }

    /// Says what Spectral makes of the syntax that was just reported.
    fn spectral(&mut self, verdict: InSpectral) {
        if let Some(Diagnostic(last)) = self.found.last_mut().filter(|_| !self.has_given_up) {
            last.in_spectral = verdict;
        }
    }

    /// An [`error`](Self::error) about syntax that JSONPath Plus has.
    fn foreign(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
        fix: Option<Fix>,
    ) {
        self.error(code, span, message, help, fix);
        self.spectral(InSpectral::Runs);
    }

    fn stray_blank(&mut self, blanks: Span, message: &str) {
        if blanks.start < blanks.end {
            self.error(
                Code::STRAY_BLANK,
                blanks,
                message,
                "remove it",
                Some(Fix::safe(blanks, "")),
            );
        }
    }

    fn unexpected(&mut self, expected: &str) {
        let span = self.next_span();
        let message = format!("unexpected {}", quote(self.source(span)));
        self.error(
            Code::UNEXPECTED_TOKEN,
            span,
            message,
            format!("expected {expected}"),
            None,
        );
    }

    /// Whether one more level may open. If not, that is the last thing reported.
    fn may_nest(&mut self) -> bool {
        let has_room = self.filters + self.parentheses < self.language.limits.nesting;
        if !has_room {
            self.found.extend(
                (!self.has_given_up)
                    .then(|| self.language.limits.too_deep(self.next_span()).into()),
            );
            self.give_up();
        }
        has_room
    }

    fn give_up(&mut self) {
        (self.at, self.has_given_up) = (self.text.len(), true);
    }
}
