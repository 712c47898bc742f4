//! `&&`, `||`, `!` and arithmetic.

use super::repairer::Repairer;
use super::sound::PartKind;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::text::wording::quote;

/// Each way of writing a logical operator, the longer first, and the standard's.
const SPELLINGS: [(&str, &str); 6] = [
    ("&&", "&&"),
    ("||", "||"),
    ("&", "&&"),
    ("|", "||"),
    ("and", "&&"),
    ("or", "||"),
];

impl Repairer<'_> {
    /// Reads operands and the operators between them. Precedence does not matter for finding
    /// faults.
    pub(super) fn expression(&mut self) -> Operand {
        let mut last = self.part(PartKind::Condition, |this| this.comparison(false));
        let start = last.span.start;
        loop {
            if self.ahead().starts_with(')') && self.open_parentheses == 0 && self.filter_goes_on()
            {
                self.blanks();
                self.unmatched();
                continue;
            }
            let operator = self.logical_operator();
            if operator.is_none() && !self.missing_operator() {
                return if last.span.start == start {
                    last
                } else {
                    self.finish_chain(start, last)
                };
            }
            if operator.is_some() {
                self.require(last, Type::Logical);
            }
            last = self.part(PartKind::Condition, |this| {
                this.comparison(operator == Some("&&"))
            });
            if operator.is_none() {
                last.kind = OperandKind::Reported;
            }
        }
    }

    fn finish_chain(&mut self, start: usize, last: Operand) -> Operand {
        let span = Span::new(start, last.span.end);
        self.require(last, Type::Logical);
        Operand {
            span,
            kind: OperandKind::Typed(Type::Logical),
        }
    }

    /// Whether the `)` ahead is a surplus one, rather than a mistyped `]`.
    fn filter_goes_on(&self) -> bool {
        self.next_few()
            .trim_start_matches([')', ' '])
            .starts_with([']', '&', '|'])
    }

    fn logical_spelling(&self) -> Option<(&'static str, &'static str)> {
        let (ahead, word) = (self.ahead(), self.word_ahead());
        SPELLINGS.into_iter().find(|(spelling, _)| {
            word.eq_ignore_ascii_case(spelling) || (word.is_empty() && ahead.starts_with(spelling))
        })
    }

    pub(super) fn logical_operator_ahead(&self) -> bool {
        self.logical_spelling()
            .is_some_and(|(spelling, _)| self.open_filters > 0 || spelling.len() > 1)
    }

    pub(super) fn and_ahead(&self) -> bool {
        self.logical_spelling()
            .is_some_and(|(_, standard)| standard == "&&")
    }

    fn logical_operator(&mut self) -> Option<&'static str> {
        let (spelling, standard) = self.logical_spelling()?;
        self.blanks();
        let span = self.take(spelling.len());
        if spelling != standard {
            self.respell(Code::FOREIGN_OPERATOR, span, standard);
        }
        Some(standard)
    }

    pub(super) fn not_an_operator(&self, span: Span) -> String {
        format!(
            "{} is not an operator in standard JSONPath",
            quote(self.source(span))
        )
    }

    /// Reports an operator that has a standard twin.
    pub(super) fn respell(&mut self, code: Code, span: Span, standard: &str) {
        let mut fix = Fix::new(span, standard);
        // Not among these: `&` and `|` also work on bits, `=>` is also an arrow, and SQL's
        // `is null` also holds for what is missing.
        let twins = [
            "=", "= =", "! =", "< =", "> =", "=<", "<>", "≠", "≤", "≥", "eq", "ne", "lt", "le",
            "gt", "ge", "and", "or",
        ];
        if twins
            .iter()
            .any(|twin| twin.eq_ignore_ascii_case(self.source(span)))
        {
            fix = fix.safe_because("it is this operator in every language that has it");
        }
        self.error(
            code,
            span,
            self.not_an_operator(span),
            format!("write `{standard}`"),
            [fix],
        );
    }

    /// Reports an operand, or a `?:`, that follows an operand directly. Gives whether to read on.
    fn missing_operator(&mut self) -> bool {
        let ahead = self.ahead();
        if ahead.starts_with('?') {
            self.blanks();
            let (span, help) = (self.next_span(), "write `a ? b : c` as `a && b || !a && c`");
            self.error(
                Code::FOREIGN_OPERATOR,
                span,
                "`?:` and `??` are JavaScript",
                help,
                None,
            );
            self.skip_item();
            return false;
        }
        let starts_operand =
            ahead.starts_with(|c: char| c.is_ascii_alphanumeric() || "'\"@$(!".contains(c));
        if !starts_operand || self.in_arguments {
            return false;
        }
        self.blanks();
        let help = "put a comparison such as `==`, or `&&` or `||`, between the two";
        self.error(
            Code::MISSING_OPERATOR,
            self.next_span(),
            "an operator is missing before this",
            help,
            None,
        );
        true
    }

    /// Reads an operand with its `!`s, and any arithmetic after it.
    pub(super) fn sum(&mut self) -> Operand {
        let first = self.negation();
        if !self.ahead().starts_with(['+', '-', '*', '/', '%']) {
            return first;
        }
        self.blanks();
        self.arithmetic(self.next_span());
        while self.ahead().starts_with(['+', '-', '*', '/', '%']) {
            self.blanks();
            self.take_while(|c| "+-*/%".contains(c));
            self.negation();
        }
        Operand {
            span: self.since(first.span.start),
            kind: OperandKind::Reported,
        }
    }

    pub(super) fn arithmetic(&mut self, operator: Span) {
        let message = format!(
            "`{}` is arithmetic, which the standard does not have",
            self.source(operator)
        );
        let help = "compute in the calling program, or move constants to one side; a name with \
                    this character goes in brackets";
        self.error(Code::ARITHMETIC, operator, message, help, None);
    }

    fn negation(&mut self) -> Operand {
        self.blanks();
        let (start, mut count) = (self.at, 0_usize);
        loop {
            if self.rest().starts_with('!') && !self.rest().starts_with("!=") {
                self.bump();
            } else if self.word_ahead().eq_ignore_ascii_case("not") && !self.call_ahead() {
                let span = self.take("not".len());
                let with_blanks = span.to(self.take_while(|c| c == ' '));
                self.error(
                    Code::FOREIGN_OPERATOR,
                    span,
                    "`not` is not an operator in standard JSONPath",
                    "write `!`",
                    // Before a query, `not` tests its value, and `!` its existence.
                    [match self.ahead().starts_with('(') {
                        true => Fix::new(with_blanks, "!")
                            .safe_because("it negates in every language that has it"),
                        false => Fix::new(with_blanks, "!"),
                    }],
                );
            } else {
                break;
            }
            count += 1;
            self.blanks();
        }
        if count > 1 {
            let (span, help) = (
                self.since(start),
                "a query alone tests existence; to test a value, compare it",
            );
            self.error(
                Code::DOUBLE_NEGATION,
                span,
                "`!` cannot be repeated",
                help,
                Some(Fix::new(span, "!".repeat(count % 2))),
            );
        }
        let operand = self.operand();
        if count == 0 {
            operand
        } else {
            Operand {
                span: self.since(start),
                kind: OperandKind::Negated(Box::new(operand)),
            }
        }
    }
}
