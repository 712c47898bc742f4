//! Brackets, parentheses and commas, and finding the way back after something unreadable.

use super::repairer::Repairer;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_blank, is_name_char};

impl Repairer<'_> {
    /// Reads the items between an opener and its closer. Gives their number.
    pub(super) fn list(&mut self, closer: char, mut item: impl FnMut(&mut Self)) -> usize {
        let (mut count, mut trailing_comma) = (0, None);
        loop {
            self.blanks();
            match self.peek() {
                None | Some(']' | ')') => break,
                Some(',') => {
                    // Something may have been meant to stand before it.
                    let comma = self.take(1);
                    self.extra_comma(comma, Fix::new(comma, ""));
                    continue;
                }
                Some(_) => {}
            }
            let start = self.at;
            item(self);
            (count, trailing_comma) = (count + 1, None);
            let end = self.at;
            self.blanks();
            if self.peek() != Some(',') && !self.seems_to_end(closer) {
                if end > start && self.starts_item() {
                    let fix = Fix::new(Span::at(end), ",");
                    self.error(
                        Code::MISSING_COMMA,
                        self.next_span(),
                        "a comma is missing before this",
                        "add it",
                        Some(fix),
                    );
                    continue;
                }
                self.unexpected(&format!("`,` or `{closer}`"));
                self.skip_item();
            }
            if self.peek() != Some(',') {
                break;
            }
            trailing_comma = Some(self.take(1));
        }
        if let Some(comma) = trailing_comma.filter(|_| self.peek().is_some()) {
            let reason = "many languages allow a comma after the last item";
            self.extra_comma(comma, Fix::new(comma, "").safe_because(reason));
        }
        count
    }

    fn extra_comma(&mut self, comma: Span, fix: Fix) {
        self.error(
            Code::EXTRA_COMMA,
            comma,
            "this comma separates nothing",
            "remove it",
            [fix],
        );
    }

    pub(super) fn starts_item(&self) -> bool {
        self.peek()
            .is_some_and(|c| is_name_char(c) || "'\"@$*?-".contains(c))
    }

    /// Whether what comes next belongs after the closer, or is a closer.
    fn seems_to_end(&self, closer: char) -> bool {
        self.peek().is_none_or(|c| match c {
            ']' | ')' => true,
            '.' | '[' => closer == ']',
            '=' | '!' | '<' | '>' | '&' | '|' => closer == ']' && self.open_filters > 0,
            _ => false,
        })
    }

    /// Reads the closer of the `[` or `(` at `opener`, or reports that it is missing.
    pub(super) fn close(&mut self, opener: usize, closer: char) {
        self.blanks();
        if !self.seems_to_end(closer) {
            self.unexpected(&format!("`{closer}`"));
            self.skip_items();
        }
        if self.peek() == Some(closer) {
            return self.bump();
        }
        let is_mistyped = self.peek() == Some(')') && self.open_parentheses == 0;
        let place = match self.peek() {
            _ if is_mistyped => self.take(1),
            // Blanks that end the query would be stray after the closer.
            None => Span::at(self.at),
            Some(_) => Span::at(self.text[..self.at].trim_end_matches(is_blank).len()),
        };
        let span = Span::of_char(self.text, opener);
        let message = format!("this `{}` is never closed", self.source(span));
        self.error(
            Code::UNCLOSED_BRACKET,
            span,
            message,
            format!("add `{closer}`"),
            Some(Fix::new(place, closer)),
        );
    }

    /// Reports the closers that come next and close nothing. In a filter only `)` can be one.
    pub(super) fn unmatched(&mut self) {
        let is_outside = self.open_filters == 0;
        let span = self.take_while(|c| c == ')' || (c == ']' && is_outside));
        let message = format!(
            "`{}` closes nothing",
            self.source(Span::of_char(self.text, span.start))
        );
        self.error(
            Code::UNMATCHED_BRACKET,
            span,
            message,
            "remove it, or add its opener",
            Some(Fix::new(span, "")),
        );
        if self.text[..span.start].ends_with('~') {}
    }

    /// Skips to the next comma or closer that is not nested, and not inside a string.
    pub(super) fn skip_item(&mut self) {
        let mut depth = 0_usize;
        while let Some(c) = self.peek() {
            match c {
                ',' | ']' | ')' if depth == 0 => return,
                '[' | '(' | '{' => depth += 1,
                '}' if depth == 0 && self.open_filters > 0 => return,
                ']' | ')' | '}' => depth = depth.saturating_sub(1),
                '\'' | '"' => match self.closing_quote() {
                    Some(closer) => self.at = closer,
                    None => break,
                },
                _ => {}
            }
            self.bump();
        }
        self.give_up();
    }

    /// Skips to the next closer that is not nested. Gives the span of each item on the way.
    pub(super) fn skip_items(&mut self) -> Vec<Span> {
        let mut items = Vec::new();
        loop {
            self.take_while(is_blank);
            let start = self.at;
            self.skip_item();
            let length = self.text[start..self.at].trim_end_matches(is_blank).len();
            if length > 0 {
                items.push(Span::new(start, start + length));
            }
            if self.peek() != Some(',') {
                return items;
            }
            self.bump();
        }
    }

    /// Skips an opener, all inside it and its closer, for syntax that is reported as a whole.
    pub(super) fn skip_group(&mut self) -> Vec<Span> {
        let (opener, had_given_up) = (self.next_span(), self.has_given_up);
        self.bump();
        let items = self.skip_items();
        if self.peek().is_none() {
            self.has_given_up = had_given_up;
            let message = format!("this `{}` is never closed", self.source(opener));
            self.error(
                Code::UNCLOSED_BRACKET,
                opener,
                message,
                "close it, and any string inside it",
                None,
            );
            self.give_up();
        }
        self.bump();
        items
    }
}
