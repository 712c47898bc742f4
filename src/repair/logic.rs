//! `&&`, `||`, `!` and arithmetic.
//!
//! An expression is comparisons with logical operators between them. Each side of a comparison is
//! a sum, and each term of that an operand with its `!`s. The standard has no sums, but reading one
//! whole lets it be reported once. Chains are read in loops, so their length costs no stack.

use super::operators::OperatorMeaning;
use super::repairer::Repairer;
use super::sound::PartKind;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};

pub(super) const ARITHMETIC_OPERATORS: [char; 5] = ['+', '-', '*', '/', '%'];

impl Repairer<'_> {
    /// Reads conditions and the operators between them. Precedence does not matter for finding
    /// faults.
    pub(super) fn expression(&mut self) -> Operand {
        let mut last = self.condition(None);
        let start = last.span.start;
        loop {
            if self.surplus_parenthesis_ahead() {
                self.blanks();
                self.unmatched();
            } else if let Some(operator) = self.logical_operator() {
                self.require(last, Type::Logical);
                last = self.condition(Some(operator));
            } else if self.ahead().starts_with('?') {
                self.conditional_operator();
                break;
            } else if self.missing_operator() {
                // Without the operator there is no telling what type either side should have.
                last = self.condition(None);
                last.kind = OperandKind::Reported;
            } else {
                break;
            }
        }
        // A lone operand may be an argument, so its type is for the caller to require.
        if last.span.start == start {
            return last;
        }
        let span = Span::new(start, last.span.end);
        self.require(last, Type::Logical);
        Operand {
            span,
            kind: OperandKind::Typed(Type::Logical),
        }
    }

    /// Reads one link of a chain. `preceding` is the logical operator before it.
    fn condition(&mut self, preceding: Option<OperatorMeaning>) -> Operand {
        self.part(PartKind::Condition, |this| this.comparison(preceding))
    }

    /// Whether a `)` comes next that closes nothing. If the filter neither goes on nor ends after
    /// it, it is rather a mistyped `]`.
    fn surplus_parenthesis_ahead(&self) -> bool {
        if self.open_parentheses > 0 || !self.ahead().starts_with(')') {
            return false;
        }
        let after = self.next_few().trim_start_matches([')', ' ']);
        after.starts_with([']', '&', '|'])
    }

    /// Reports the `?` of JavaScript's `?:` or `??`, and skips the rest of the expression.
    fn conditional_operator(&mut self) {
        self.blanks();
        let message = "`?:` and `??` are JavaScript";
        let help = "write `a ? b : c` as `a && b || !a && c`";
        self.error(
            Code::FOREIGN_OPERATOR,
            self.next_span(),
            message,
            help,
            None,
        );
        self.skip_item();
    }

    /// Reports an operand that follows another directly. Gives whether there is one.
    fn missing_operator(&mut self) -> bool {
        let starts_operand = self
            .ahead()
            .starts_with(|c: char| c.is_ascii_alphanumeric() || "'\"@$(!".contains(c));
        // Between two arguments, it is a comma that is missing.
        if !starts_operand || self.in_arguments {
            return false;
        }
        self.blanks();
        let message = "an operator is missing before this";
        let help = "put a comparison such as `==`, or `&&` or `||`, between the two";
        self.error(
            Code::MISSING_OPERATOR,
            self.next_span(),
            message,
            help,
            None,
        );
        true
    }

    /// Reads an operand with its `!`s, and any arithmetic after it.
    pub(super) fn sum(&mut self) -> Operand {
        let first = self.negation();
        if !self.ahead().starts_with(ARITHMETIC_OPERATORS) {
            return first;
        }
        self.blanks();
        self.arithmetic(self.next_span());
        while self.ahead().starts_with(ARITHMETIC_OPERATORS) {
            self.blanks();
            self.take_while(|c| ARITHMETIC_OPERATORS.contains(&c));
            self.negation();
        }
        Operand {
            span: self.since(first.span.start),
            kind: OperandKind::Reported,
        }
    }

    /// Reports the arithmetic operator at `operator`.
    pub(super) fn arithmetic(&mut self, operator: Span) {
        let symbol = self.source(operator);
        let message = format!("`{symbol}` is arithmetic, which the standard does not have");
        let help = "compute in the calling program, or move constants to one side; a name with \
                    this character goes in brackets";
        self.error(Code::ARITHMETIC, operator, message, help, None);
    }

    /// Reads an operand with its `!`s.
    fn negation(&mut self) -> Operand {
        self.blanks();
        let start = self.at;
        let is_negated = self.nots();
        let operand = self.operand();
        if !is_negated {
            return operand;
        }
        Operand {
            span: self.since(start),
            kind: OperandKind::Negated(Box::new(operand)),
        }
    }

    /// Reads a run of `!` and `not`. Gives whether there is any.
    fn nots(&mut self) -> bool {
        let start = self.at;
        let mut count = 0_usize;
        loop {
            if self.rest().starts_with('!') && !self.rest().starts_with("!=") {
                self.bump();
            } else if self.word_ahead().eq_ignore_ascii_case("not") && !self.call_ahead() {
                self.not_as_word();
            } else {
                break;
            }
            count += 1;
            self.blanks();
        }
        if count > 1 {
            let span = self.since(start);
            let message = "`!` cannot be repeated";
            let help = "a query alone tests existence; to test a value, compare it";
            let fix = Fix::new(span, "!".repeat(count % 2));
            self.error(Code::DOUBLE_NEGATION, span, message, help, [fix]);
        }
        count > 0
    }

    /// Reads `not`.
    fn not_as_word(&mut self) {
        let word = self.take("not".len());
        let spaces = self.take_while(|c| c == ' ');
        let mut fix = Fix::new(word.to(spaces), "!");
        // Before a query the two differ: `not` tests its value, and `!` its existence.
        if self.ahead().starts_with('(') {
            fix = fix.safe_because("it negates in every language that has it");
        }
        let message = "`not` is not an operator in standard JSONPath";
        self.error(Code::FOREIGN_OPERATOR, word, message, "write `!`", [fix]);
    }
}
