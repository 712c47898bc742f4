//! The start and the end of a query.

use super::cursor::is_any_blank;
use super::names::looks_like_index;
use super::repairer::Repairer;
use crate::diagnostic::{Code, Fix};
use crate::eval::path;
use crate::syntax::strings::{is_blank, is_name_char, is_shorthand};
use crate::{NormalizedPath, PathElement, Span};

impl Repairer<'_> {
    pub(super) fn query(&mut self) {
        let leading = self.take_while(is_any_blank);
        if self.peek().is_none() {
            let help = "`$` selects the whole document";
            return self.error(
                Code::MISSING_ROOT,
                leading,
                "the query is empty",
                help,
                None,
            );
        }
        self.stray_blank(leading, "a query cannot start with a blank");
        if !self.wrapped_root() && !self.root() {
            return;
        }
        while self.peek().is_some() {
            self.segments();
            self.after_segments();
        }
    }

    /// Reads the start of a query that stands in kubectl's braces or in quotes, if it does. The
    /// closer is then taken off the text.
    fn wrapped_root(&mut self) -> bool {
        let whole = self.rest().trim_end_matches(is_blank);
        let (message, help, inside) = match whole.as_bytes() {
            [b'{', b'.' | b'$', inside @ .., b'}'] if !inside.contains(&b'{') => (
                "braces around a query are kubectl's",
                "start with `$`, and leave the braces out",
                &whole[1..],
            ),
            [opener @ (b'"' | b'\'' | b'`'), b'$', .., closer] if opener == closer => (
                "the quotes around this query are part of it",
                "remove them",
                &whole[1..],
            ),
            _ => return false,
        };
        let closer = Span::new(self.at + whole.len() - 1, self.text.len());
        let opener = self.take(if inside.starts_with('$') { 2 } else { 1 });
        self.error(
            Code::MISSING_ROOT,
            opener,
            message,
            help,
            [Fix::new(opener, "$").and(closer, "")],
        );
        self.text = &self.text[..closer.start];
        true
    }

    /// Reads the `$`. False if the text is no path at all.
    fn root(&mut self) -> bool {
        let (rest, start) = (self.rest(), Span::at(self.at));
        match self.peek() {
            Some('$') if rest.starts_with("$$") => self.context_object(),
            Some('$') => self.bump(),
            Some('@') if !rest[1..].starts_with(is_name_char) => {
                self.missing_root(Some(Fix::new(self.next_span(), "$")));
                self.bump();
            }
            Some('/' | '#') if rest.trim_start_matches('#').starts_with('/') => {
                self.json_pointer();
                return false;
            }
            Some('.' | '[') => {
                let reason = "it starts with a segment, which only the root can come before";
                self.missing_root(Some(Fix::new(start, "$").safe_because(reason)));
            }
            Some(c) if c == '*' || c == '@' || is_name_char(c) => return self.leading_word(),
            _ => {
                self.missing_root(None);
                return false;
            }
        }
        true
    }

    /// Reads a word where the `$` should be. False if the text is no path at all.
    fn leading_word(&mut self) -> bool {
        let (start, name) = (Span::at(self.at), self.name_ahead());
        let after = &self.rest()[name.len()..];
        if matches!(name, "lax" | "strict") && after.starts_with(" $") {
            let mode = self.take(name.len() + 1);
            let message = format!("`{name}` is a mode of SQL/JSON, and not JSONPath");
            self.error(
                Code::MISSING_ROOT,
                mode,
                message,
                "start with `$`",
                [Fix::new(mode, "")],
            );
            self.bump();
            return true;
        }
        if after.starts_with('(') {
            let function = self.take(name.len());
            self.path_function(function);
            return false;
        }
        let mut fix = Fix::new(
            start,
            if is_shorthand(name) || name == "*" {
                "$."
            } else {
                "$"
            },
        );
        // These words stand for the document itself in a program.
        let is_variable = [
            "body", "data", "doc", "it", "json", "obj", "req", "res", "resp", "response", "root",
            "self", "this",
        ];
        let is_member =
            name.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_variable.contains(&name);
        if is_member && after.starts_with(['.', '[']) {
            fix = fix.safe_because("a name with more segments after it is a path from the root");
        }
        self.missing_root(Some(fix));
        self.dotted_name(start);
        true
    }

    fn missing_root(&mut self, fix: Option<Fix>) {
        let (message, help) = (
            "a query starts with `$`",
            "start it with `$`, the whole document",
        );
        self.error(Code::MISSING_ROOT, self.next_span(), message, help, fix);
    }

    fn json_pointer(&mut self) {
        let pointer = self.rest().trim_end_matches(is_blank);
        // These would be XPath, a URI's percent-encoding or a condition.
        let is_plain = !pointer.contains("//") && !pointer.contains([' ', '[', '*', '%']);
        let tokens = path::pointer_tokens(pointer.trim_start_matches('#')).filter(|_| is_plain);
        let as_element = |token: String| match token.parse::<usize>() {
            Ok(index) if looks_like_index(&token) => PathElement::Index(index),
            _ => token.into(),
        };
        let span = Span::new(self.at, self.text.len());
        let path = tokens.map(|tokens| {
            tokens
                .into_iter()
                .map(as_element)
                .collect::<NormalizedPath>()
        });
        let message = "this looks like a JSON Pointer, not JSONPath";
        let help = "start with `$`, and write each step as a segment";
        self.error(
            Code::JSON_POINTER,
            span,
            message,
            help,
            path.map(|path| Fix::new(span, path.to_string())),
        );
    }

    /// Reports whatever ended the segments before the end of the text.
    fn after_segments(&mut self) {
        let blanks = self.take_while(is_any_blank);
        let rest = Span::new(self.at, self.text.len());
        match self.peek() {
            None => self.stray_blank(blanks, "a query cannot end with a blank"),
            Some(']' | ')') => self.unmatched(),
            Some('.' | '[') if blanks.start < blanks.end => {
                self.stray_blank(blanks, "this kind of blank is not allowed")
            }
            Some('?') if self.rest()[1..].trim_start().starts_with('(') => self.sql_filter(blanks),
            Some(c) => {
                if self.comparison_operator().is_some() || self.logical_operator_ahead() {
                    let message = "a condition cannot stand outside a filter";
                    let help = "a query selects nodes: put the condition in a filter, as in \
                                `$[?@.a == 1]`";
                    self.error(Code::MISPLACED_FILTER, rest, message, help, None);
                } else if "+-*/%".contains(c) {
                    self.arithmetic(Span::of_char(self.text, rest.start));
                } else if c == '|' {
                    let message = "pipes belong to jq and JMESPath, and not to JSONPath";
                    let help = "join the segments directly, and compute in the calling program";
                    self.error(Code::FOREIGN_OPERATOR, rest, message, help, None);
                } else {
                    self.unexpected("`.`, `..`, `[` or the end of the query");
                }
                self.at = self.text.len();
            }
        }
    }
}
