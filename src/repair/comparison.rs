//! Comparisons, in the standard's spelling and in others.

use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::ComparisonOp::{self, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::text::wording::quote;
use Operator::{Compare, In, Matches, Other};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Compare(ComparisonOp),
    Matches {
        is_negated: bool,
    },
    In {
        is_negated: bool,
    },
    /// It has no standard form.
    Other,
}

/// The longer spellings come first.
const SYMBOLS: [(&str, Operator); 20] = [
    ("===", Compare(Equal)),
    ("!==", Compare(NotEqual)),
    ("= =", Compare(Equal)),
    ("! =", Compare(NotEqual)),
    ("< =", Compare(LessOrEqual)),
    ("> =", Compare(GreaterOrEqual)),
    ("==", Compare(Equal)),
    ("!=", Compare(NotEqual)),
    ("<=", Compare(LessOrEqual)),
    (">=", Compare(GreaterOrEqual)),
    ("=<", Compare(LessOrEqual)),
    ("=>", Compare(GreaterOrEqual)),
    ("<>", Compare(NotEqual)),
    ("=~", Matches { is_negated: false }),
    ("~=", Matches { is_negated: false }),
    ("!~", Matches { is_negated: true }),
    ("=", Compare(Equal)),
    ("<", Compare(Less)),
    (">", Compare(Greater)),
    ("≠", Compare(NotEqual)),
];

const WORDS: [(&str, Operator); 22] = [
    ("≤", Compare(LessOrEqual)),
    ("≥", Compare(GreaterOrEqual)),
    ("eq", Compare(Equal)),
    ("ne", Compare(NotEqual)),
    ("lt", Compare(Less)),
    ("le", Compare(LessOrEqual)),
    ("gt", Compare(Greater)),
    ("ge", Compare(GreaterOrEqual)),
    ("is not", Compare(NotEqual)),
    ("is", Compare(Equal)),
    ("in", In { is_negated: false }),
    ("nin", In { is_negated: true }),
    ("not in", In { is_negated: true }),
    ("contains", Other),
    ("subsetof", Other),
    ("anyof", Other),
    ("noneof", Other),
    ("size", Other),
    ("empty", Other),
    ("like", Other),
    ("matches", Other),
    ("instanceof", Other),
];

impl Repairer<'_> {
    fn spelling_ahead(&self) -> Option<(&'static str, Operator)> {
        let ahead = self.ahead();
        let is_word_ahead = |word: &str| {
            ahead
                .split_at_checked(word.len())
                .is_some_and(|(head, after)| {
                    head.eq_ignore_ascii_case(word)
                        && !(word.is_ascii()
                            && after.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
                })
        };
        let symbol = SYMBOLS
            .into_iter()
            .find(|(symbol, _)| ahead.starts_with(symbol));
        symbol.or_else(|| WORDS.into_iter().find(|(word, _)| is_word_ahead(word)))
    }

    /// Whether a comparison or logical operator comes next, inside a filter.
    pub(super) fn operator_ahead(&self) -> bool {
        self.open_filters > 0 && (self.spelling_ahead().is_some() || self.logical_operator_ahead())
    }

    pub(super) fn comparison_operator(&mut self) -> Option<(Span, Operator)> {
        let (spelling, operator) = self.spelling_ahead()?;
        self.blanks();
        Some((self.take(spelling.len()), operator))
    }

    /// Reads a comparison, or a lone operand. `is_after_and` says that `&&` came before it.
    pub(super) fn comparison(&mut self, is_after_and: bool) -> Operand {
        let left = self.sum();
        let Some((at, operator)) = self.comparison_operator() else {
            return left;
        };
        let right = if matches!(operator, In { .. }) && self.ahead().starts_with('(') {
            self.sql_list()
        } else {
            self.sum()
        };
        let (start, middle) = (left.span.start, right.span);
        match operator {
            Compare(op) => self.compare(left, (at, op), right),
            Matches { is_negated } => self.regex_operator(left, (at, is_negated), &right),
            In { is_negated } => self.in_operator(left, (at, is_negated), right, is_after_and),
            Other => {
                let message = self.not_an_operator(at);
                let help = "test elements with a nested filter (`@.tags[?@ == 'a']`), text with \
                            `search()`, and sizes with `length()`";
                self.error(Code::IN_OPERATOR, at, message, help, None);
            }
        }
        self.more_comparisons(middle, operator);
        Operand {
            span: self.since(start),
            kind: OperandKind::Typed(Type::Logical),
        }
    }

    /// Reads what follows the second operand of `1 < @.a < 3`.
    fn more_comparisons(&mut self, middle: Span, first: Operator) {
        let Some((at, second)) = self.comparison_operator() else {
            return;
        };
        self.sum();
        let is_range = [first, second]
            .iter()
            .all(|operator| matches!(operator, Compare(op) if !op.is_equality()));
        let mut fix =
            is_range.then(|| Fix::new(middle, format!("{0} && {0}", self.source(middle))));
        while self.comparison_operator().is_some() {
            self.sum();
            fix = None;
        }
        self.error(
            Code::CHAINED_COMPARISON,
            at,
            "comparisons cannot be chained",
            "join two comparisons with `&&`",
            fix,
        );
    }

    fn compare(&mut self, left: Operand, (at, op): (Span, ComparisonOp), right: Operand) {
        let span = left.span.to(right.span);
        let is_bool = |operand: &Operand| matches!(self.source(operand.span), "true" | "false");
        if op.is_equality() {
            if matches!(right.kind, OperandKind::Undefined) {
                return self.undefined((at, op), left, right);
            } else if matches!(left.kind, OperandKind::Undefined) {
                return self.undefined((at, op), right, left);
            } else if left.is_test()
                && !matches!(left.kind, OperandKind::Negated(_))
                && is_bool(&right)
            {
                return self.test_against_bool(span, op, left, &right);
            } else if right.is_test() && is_bool(&left) {
                return self.test_against_bool(span, op, right, &left);
            }
        }
        self.check_spelling(at, op);
        match left.kind {
            OperandKind::Negated(inner) => {
                let fix = Fix::new(
                    Span::new(inner.span.start, span.end),
                    format!("({})", self.source(inner.span.to(right.span))),
                );
                self.require(*inner, Type::Value);
                let (message, help) = (
                    "`!` cannot apply to one side of a comparison",
                    "put the comparison in parentheses",
                );
                self.error(Code::NEGATED_COMPARISON, span, message, help, Some(fix));
            }
            // These may be the filter's own parentheses, so they are moved and not removed.
            OperandKind::Parenthesized(inner) if inner.is_value() => {
                let rest = self.source(Span::new(left.span.end, span.end));
                let fix = Fix::new(span, format!("({}{rest})", self.source(inner.span)))
                    .safe_because("parentheses around one value group nothing");
                self.require(*inner, Type::Value);
                self.error(
                    Code::TYPE_MISMATCH,
                    left.span,
                    "parentheses turn this into a test",
                    "put them around the whole comparison",
                    Some(fix),
                );
            }
            _ => self.require(left, Type::Value),
        }
        self.require_constant(right);
    }

    fn check_spelling(&mut self, at: Span, op: ComparisonOp) {
        match self.source(at) {
            standard if standard == op.as_str() => {}
            strict @ ("===" | "!==") => {
                let help = format!("write `{op}`, which never converts types");
                let mut fix = Fix::new(at, op.as_str());
                // JavaScript's `.length` would become a member, in a query that looks repaired.
                if !self.text[..at.start].trim_end().ends_with(".length") {
                    fix = fix.safe_because("neither of the two converts types");
                }
                self.error(
                    Code::STRICT_EQUALITY,
                    at,
                    format!("`{strict}` is JavaScript"),
                    help,
                    [fix],
                );
            }
            "=" => self.respell(Code::SINGLE_EQUALS, at, op.as_str()),
            _ => self.respell(Code::FOREIGN_OPERATOR, at, op.as_str()),
        }
    }

    fn undefined(&mut self, (at, op): (Span, ComparisonOp), query: Operand, undefined: Operand) {
        let OperandKind::Query(_) = query.kind else {
            return self.require(undefined, Type::Value);
        };
        let (not, help) = match op {
            Equal => ("!", "test that the member does not exist"),
            _ => ("", "test that the member exists"),
        };
        let span = query
            .span
            .min(undefined.span)
            .to(query.span.max(undefined.span));
        let mut fix = Fix::new(span, format!("{not}{}", self.source(query.span)));
        // With `==`, JavaScript takes null for undefined too.
        if matches!(self.source(at), "===" | "!==") {
            fix = fix.safe_because("in JSON only what is missing is undefined");
        }
        let message = format!("{} is JavaScript", quote(self.source(undefined.span)));
        self.error(
            Code::UNDEFINED_VALUE,
            undefined.span,
            message,
            help,
            Some(fix),
        );
    }

    fn test_against_bool(
        &mut self,
        span: Span,
        op: ComparisonOp,
        test: Operand,
        literal: &Operand,
    ) {
        let source = self.source(test.span);
        let replacement = match (
            (self.source(literal.span) == "true") == (op == Equal),
            &test.kind,
        ) {
            (true, _) => source.to_owned(),
            (false, OperandKind::Negated(_)) => format!("!({source})"),
            (false, _) => format!("!{source}"),
        };
        self.require(test, Type::Logical);
        let message = format!("{} is a test, and cannot be compared", quote(source));
        self.error(
            Code::TYPE_MISMATCH,
            span,
            message,
            "use it on its own, or with `!`",
            [Fix::new(span, replacement).safe_because("a test is either true or false")],
        );
    }
}
