//! Brackets, parentheses and commas, and finding the way back after something unreadable.
//!
//! Commas and closers are where the pass finds its footing again. What it cannot read it skips up
//! to the next of them at the same depth, so that one fault is not reported as many.

use super::repairer::Repairer;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_blank, is_name_char};

/// What follows an item of a list.
enum AfterItem {
    Comma(Span),
    /// Another item, with no comma before it.
    NextItem,
    EndOfList,
}

impl Repairer<'_> {
    /// Reads the items between an opener and its `closer`, each with `read_item`, and gives their
    /// number. The closer is left for [`close`](Self::close).
    pub(super) fn list(&mut self, closer: char, mut read_item: impl FnMut(&mut Self)) -> usize {
        let mut count = 0;
        let mut trailing_comma = None;
        loop {
            self.blanks();
            match self.peek() {
                None | Some(']' | ')') => break,
                Some(',') => {
                    // The fix is not safe: something may have been meant to stand before it.
                    let comma = self.take(1);
                    self.extra_comma(comma, Fix::new(comma, ""));
                    continue;
                }
                Some(_) => {}
            }
            let start = self.at;
            read_item(self);
            count += 1;
            trailing_comma = None;
            match self.after_item(self.since(start), closer) {
                AfterItem::Comma(comma) => trailing_comma = Some(comma),
                AfterItem::NextItem => {}
                AfterItem::EndOfList => break,
            }
        }
        // If the text ends after a comma, it is the rest of the list that is missing.
        if let Some(comma) = trailing_comma
            && self.peek().is_some()
        {
            let reason = "many languages allow a comma after the last item";
            self.extra_comma(comma, Fix::new(comma, "").safe_because(reason));
        }
        count
    }

    /// Reads on from the end of `item`, through its comma if it has one.
    fn after_item(&mut self, item: Span, closer: char) -> AfterItem {
        self.blanks();
        if self.peek() != Some(',') && !self.seems_to_end(closer) {
            // After an item that took no text, another try would stop at the same place for ever.
            if !item.range().is_empty() && self.starts_item() {
                let message = "a comma is missing before this";
                let fix = Fix::new(Span::at(item.end), ",");
                self.error(
                    Code::MISSING_COMMA,
                    self.next_span(),
                    message,
                    "add it",
                    [fix],
                );
                return AfterItem::NextItem;
            }
            self.unexpected(&format!("`,` or `{closer}`"));
            self.skip_item();
        }
        if self.peek() == Some(',') {
            AfterItem::Comma(self.take(1))
        } else {
            AfterItem::EndOfList
        }
    }

    fn extra_comma(&mut self, comma: Span, fix: Fix) {
        let message = "this comma separates nothing";
        self.error(Code::EXTRA_COMMA, comma, message, "remove it", [fix]);
    }

    /// Whether the next character could start a selector or an argument.
    fn starts_item(&self) -> bool {
        self.peek()
            .is_some_and(|c| is_name_char(c) || "'\"@$*?-".contains(c))
    }

    /// Whether what comes next belongs after the closer, or is a closer.
    fn seems_to_end(&self, closer: char) -> bool {
        match self.peek() {
            None | Some(']' | ')') => true,
            // The next segment, as in `$[0.a`.
            Some('.' | '[') => closer == ']',
            // An operator of the filter around the brackets, as in `$[?@['a' == 1]`.
            Some('=' | '!' | '<' | '>' | '&' | '|') => closer == ']' && self.in_filter(),
            Some(_) => false,
        }
    }

    /// Reads the closer of the `[` or `(` at `opener`, or reports that it is missing.
    pub(super) fn close(&mut self, opener: usize, closer: char) {
        self.blanks();
        if !self.seems_to_end(closer) {
            self.unexpected(&format!("`{closer}`"));
            self.skip_items();
        }
        let place = match self.peek() {
            Some(next) if next == closer => {
                self.bump();
                return;
            }
            // With no parenthesis open, this one is a mistyped `]`.
            Some(')') if self.open_parentheses == 0 => self.take(1),
            Some(_) => Span::at(self.text[..self.at].trim_end_matches(is_blank).len()),
            // Blanks that end the query would be stray after the closer.
            None => Span::at(self.at),
        };
        let span = Span::of_char(self.text, opener);
        let message = format!("this `{}` is never closed", self.source(span));
        let help = format!("add `{closer}`");
        let fix = Fix::new(place, closer);
        self.error(Code::UNCLOSED_BRACKET, span, message, help, [fix]);
    }

    /// Reports the closers that come next and close nothing. In a filter only `)` can be one.
    pub(super) fn unmatched(&mut self) {
        let in_filter = self.in_filter();
        let closers = self.take_while(|c| c == ')' || (c == ']' && !in_filter));
        let first = Span::of_char(self.text, closers.start);
        let message = format!("`{}` closes nothing", self.source(first));
        let help = "remove it, or add its opener";
        let fix = Fix::new(closers, "");
        self.error(Code::UNMATCHED_BRACKET, closers, message, help, [fix]);
    }

    /// Skips to the next comma or closer that is not nested, and not inside a string. If there is
    /// none, the pass gives up.
    pub(super) fn skip_item(&mut self) {
        let mut depth = 0_usize;
        while let Some(c) = self.peek() {
            match c {
                ',' | ']' | ')' if depth == 0 => return,
                '[' | '(' | '{' => depth += 1,
                // Only in a filter can this be the end of an object literal.
                '}' if depth == 0 && self.in_filter() => return,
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
    fn skip_items(&mut self) -> Vec<Span> {
        let mut items = Vec::new();
        loop {
            self.take_while(is_blank);
            let start = self.at;
            self.skip_item();
            let item = self.source(self.since(start)).trim_end_matches(is_blank);
            if !item.is_empty() {
                items.push(Span::new(start, start + item.len()));
            }
            if self.peek() != Some(',') {
                return items;
            }
            self.bump();
        }
    }

    /// Skips an opener, all inside it and its closer, for syntax that is reported as a whole. Gives
    /// the span of each item inside.
    pub(super) fn skip_group(&mut self) -> Vec<Span> {
        let opener = self.next_span();
        let had_given_up = self.has_given_up;
        self.bump();
        let items = self.skip_items();
        if self.peek().is_none() {
            // Skipping gave up at the end of the text, which would silence the report of why.
            self.has_given_up = had_given_up;
            let message = format!("this `{}` is never closed", self.source(opener));
            let help = "close it, and any string inside it";
            self.error(Code::UNCLOSED_BRACKET, opener, message, help, None);
            self.give_up();
        }
        self.bump();
        items
    }
}
