//! Steps through a grammar on a text, and shows each step to an observer.
//!
//! pest's generated parser judges every query, but reports neither silent rules nor the literals
//! it tried (except under a process-wide setting). A replay sees both, from the same grammar file.

use super::notation::{Definition, Expr, Notation, Terminal};

pub(crate) trait Observer {
    /// Counts what has been gathered so far, for [`rewind`](Self::rewind).
    fn mark(&self) -> usize {
        0
    }

    /// The parser backtracks: forget what was gathered since `mark`.
    fn rewind(&mut self, _mark: usize) {}

    /// A rule is tried. The result comes back to [`leave`](Self::leave).
    fn enter(&mut self, rule: &'static Definition, start: usize) -> usize;

    /// The rule matched up to `end`, or failed.
    fn leave(
        &mut self,
        rule: &'static Definition,
        start: usize,
        end: Option<usize>,
        entered: usize,
    );

    /// A terminal that was wanted at `offset` is not there.
    fn miss(&mut self, _terminal: &'static Terminal, _offset: usize) {}
}

/// Replays `rule` from `start` in a text that is within the nesting limit. Gives where it ended.
pub(crate) fn replay(
    notation: &'static Notation,
    rule: impl pest::RuleType,
    (text, start): (&str, usize),
    observer: &mut impl Observer,
) -> Option<usize> {
    let definition = notation.definition(rule)?;
    Replay {
        notation,
        text,
        observer,
        peeking: false,
    }
    .rule(definition, start)
}

struct Replay<'a, O> {
    notation: &'static Notation,
    text: &'a str,
    observer: &'a mut O,
    peeking: bool,
}

impl<O: Observer> Replay<'_, O> {
    fn rule(&mut self, rule: &'static Definition, start: usize) -> Option<usize> {
        let entered = self.observer.enter(rule, start);
        let end = self.expr(&rule.body, start);
        self.observer.leave(rule, start, end, entered);
        end
    }

    fn expr(&mut self, expr: &'static Expr, start: usize) -> Option<usize> {
        let mark = self.observer.mark();
        let end = match expr {
            Expr::Terminal(terminal) => self.terminal(terminal, start),
            Expr::Rule(index) => self.rule(&self.notation.rules[*index], start),
            Expr::Sequence(items) => items.iter().try_fold(start, |at, item| self.expr(item, at)),
            Expr::Choice(items) => items.iter().find_map(|item| self.expr(item, start)),
            Expr::Repeat { least, most, item } => {
                let (mut at, mut count) = (start, 0);
                while count < *most
                    && let Some(end) = self.expr(item, at)
                {
                    (at, count) = (end, count + 1);
                }
                (count >= *least).then_some(at)
            }
            Expr::Peek { wanted, item } => {
                let outer = std::mem::replace(&mut self.peeking, true);
                let found = self.expr(item, start).is_some();
                self.peeking = outer;
                self.observer.rewind(mark);
                (found == *wanted).then_some(start)
            }
        };
        if end.is_none() {
            self.observer.rewind(mark);
        }
        end
    }

    fn terminal(&mut self, terminal: &'static Terminal, start: usize) -> Option<usize> {
        let rest = &self.text[start..];
        let length = match terminal {
            Terminal::Text(text) => rest.starts_with(text.as_str()).then_some(text.len()),
            Terminal::AnyCase(text) => rest
                .get(..text.len())
                .filter(|head| head.eq_ignore_ascii_case(text))
                .map(str::len),
            Terminal::Range(low, high) => rest
                .chars()
                .next()
                .filter(|c| low <= c && c <= high)
                .map(char::len_utf8),
        };
        if length.is_none() && !self.peeking {
            self.observer.miss(terminal, start);
        }
        Some(start + length?)
    }
}
