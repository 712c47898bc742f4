//! Queries, literals and parentheses inside a filter.
//!
//! What is wrong wherever it stands, such as `True` or `typeof`, is reported here. What depends on
//! its place is only given an [`OperandKind`], for `typing` to judge: a bare word is a member on
//! the left of `==`, and a string on the right.

use super::cursor::{is_any_blank, starts_with_digit};
use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_name_char, quoted};
use crate::text::wording::quote;

/// What a pair of parentheses is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parentheses {
    Grouping,
    Call,
}

impl Repairer<'_> {
    /// Reads an operand, with any methods called on it.
    pub(super) fn operand(&mut self) -> Operand {
        let start = self.at;
        let mut kind = self.primary();
        loop {
            let span = self.since(start);
            let operand = Operand { span, kind };
            let Some(method) = self.method_ahead() else {
                return operand;
            };
            kind = self.method_call(operand, method);
        }
    }

    /// Reads an operand up to its first method.
    fn primary(&mut self) -> OperandKind {
        let Some(next) = self.peek() else {
            return self.missing_operand();
        };
        match next {
            '@' | '$' => self.filter_query(),
            '(' => self.parenthesized(),
            _ if self.call_ahead() => {
                self.blanks();
                let name = self.take(self.word_ahead().len());
                self.function_call(name)
            }
            _ if self.string_here() => {
                self.string();
                OperandKind::Literal
            }
            _ if self.number_here() => {
                self.number();
                OperandKind::Literal
            }
            '.' => {
                self.missing_current_node();
                OperandKind::Query(self.segments())
            }
            '/' => OperandKind::Regex(self.regex()),
            '[' | '{' => OperandKind::Structure(self.skip_group()),
            '+' | '-' => self.signed_operand(),
            ']' | ')' | ',' | '&' | '|' | '=' | '<' | '>' | '!' => self.missing_operand(),
            _ if is_name_char(next) && self.logical_operator_ahead() => self.missing_operand(),
            _ if is_name_char(next) => self.word(),
            _ => {
                self.unexpected("a query, a literal or a function call");
                self.bump();
                self.skip_item();
                OperandKind::Reported
            }
        }
    }

    /// Whether a digit comes next, after any signs and points.
    fn number_here(&self) -> bool {
        starts_with_digit(self.next_few().trim_start_matches(['+', '-', ' ', '.']))
    }

    /// Reads what starts with `@` or `$`: a query, or an extension of another engine.
    fn filter_query(&mut self) -> OperandKind {
        if self.type_selector() {
            return OperandKind::Reported;
        }
        if self.rest().starts_with("$$") {
            self.context_object();
        } else if !self.context_variable() {
            self.bump();
            return OperandKind::Query(self.segments());
        }
        self.segments();
        OperandKind::Reported
    }

    fn missing_current_node(&mut self) {
        let span = self.next_span();
        let message = "a query in a filter starts with `@` or `$`";
        let help = "`@` is the node being tested";
        let fix = Fix::new(Span::at(self.at), "@");
        self.error(Code::MISSING_CURRENT_NODE, span, message, help, [fix]);
    }

    /// Reads an operand such as `-@.a`. All signs are taken at once, so that they cost no stack.
    fn signed_operand(&mut self) -> OperandKind {
        self.arithmetic(self.next_span());
        self.take_while(|c| c == '+' || c == '-' || is_any_blank(c));
        self.primary();
        OperandKind::Reported
    }

    fn missing_operand(&mut self) -> OperandKind {
        let message = "an operand is missing here";
        let help = "add a query, a literal or a function call";
        self.error(Code::MISSING_OPERAND, self.next_span(), message, help, None);
        OperandKind::Reported
    }

    fn parenthesized(&mut self) -> OperandKind {
        match self.within_parentheses(Parentheses::Grouping, Self::expression) {
            Some(inner) => OperandKind::Parenthesized(Box::new(inner)),
            None => OperandKind::Reported,
        }
    }

    /// Reads `(`, whatever `read` reads, and `)`. `None` if that is nested too deeply.
    pub(super) fn within_parentheses<T>(
        &mut self,
        purpose: Parentheses,
        read: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if !self.may_nest() {
            return None;
        }
        let opener = self.take(1);
        let was_in_arguments = self.in_arguments;
        self.in_arguments = purpose == Parentheses::Call;
        self.open_parentheses += 1;
        let inner = read(self);
        self.close(opener.start, ')');
        self.open_parentheses -= 1;
        self.in_arguments = was_in_arguments;
        Some(inner)
    }

    /// Reads an operand that starts with a word, other than a plain call of a known function.
    fn word(&mut self) -> OperandKind {
        let span = self.take_while(|c| is_name_char(c) && !is_any_blank(c));
        let word = self.source(span);
        match word {
            "void" if self.ahead().starts_with(['0', '(']) => self.void_operator(),
            "typeof" => self.typeof_operator(span),
            _ if self.ahead().starts_with('(') => self.function_call(span),
            "true" | "false" | "null" => OperandKind::Literal,
            "undefined" => OperandKind::Undefined,
            _ => match literal_meant(word) {
                Some(literal) => self.misspelt_literal(span, literal),
                None => self.bare_word(span.start),
            },
        }
    }

    /// Reads the rest of `void 0` or `void(0)`.
    fn void_operator(&mut self) -> OperandKind {
        self.blanks();
        if self.peek() == Some('(') {
            self.skip_group();
        } else {
            self.bump();
        }
        OperandKind::Undefined
    }

    /// Reports the `typeof` at `keyword`, and reads its operand.
    fn typeof_operator(&mut self, keyword: Span) -> OperandKind {
        let message = "`typeof` is JavaScript";
        let help = "the standard has no type tests, but `@.a >= ''` holds for strings only";
        self.error(Code::FOREIGN_OPERATOR, keyword, message, help, None);
        self.blanks();
        // Anything else could be another prefix, and so recurse without a limit.
        if self.rest().starts_with(['@', '$', '(']) {
            self.primary();
        }
        OperandKind::Reported
    }

    fn misspelt_literal(&mut self, span: Span, literal: &str) -> OperandKind {
        let word = self.source(span);
        let message = format!("{} is not a literal", quote(word));
        let help = format!("write `{literal}`, or quote it if it is a string");
        // Kubernetes, for one, has the strings "True" and "False".
        let fixes = [Fix::new(span, literal), Fix::new(span, quoted(word))];
        self.error(Code::MISSPELT_LITERAL, span, message, help, fixes);
        OperandKind::Literal
    }

    /// Reads the word at `start` again as a name, which may run further, and any segments after it.
    fn bare_word(&mut self, start: usize) -> OperandKind {
        self.at = start;
        self.take(self.name_here().len());
        self.segments();
        OperandKind::Word
    }
}

/// The literal that `word` is in other languages.
fn literal_meant(word: &str) -> Option<&'static str> {
    match word.to_ascii_lowercase().as_str() {
        "true" => Some("true"),
        "false" => Some("false"),
        "null" | "none" | "nil" => Some("null"),
        _ => None,
    }
}
