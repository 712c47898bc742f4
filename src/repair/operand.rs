//! Queries, literals and parentheses inside a filter.

use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_name_char, quoted};
use crate::text::wording::quote;

impl Repairer<'_> {
    /// Reads an operand, with any methods called on it.
    pub(super) fn operand(&mut self) -> Operand {
        let start = self.at;
        let kind = self.primary();
        let mut operand = Operand {
            span: self.since(start),
            kind,
        };
        while let Some(method) = self.method_ahead() {
            let kind = self.method_call(operand, method);
            operand = Operand {
                span: self.since(start),
                kind,
            };
        }
        operand
    }

    fn primary(&mut self) -> OperandKind {
        let is_number = self
            .next_few()
            .trim_start_matches(['+', '-', ' ', '.'])
            .starts_with(|c: char| c.is_ascii_digit());
        match self.peek() {
            Some('@') if self.type_selector() => OperandKind::Reported,
            Some('@') if self.context_variable() => {
                self.segments();
                OperandKind::Reported
            }
            Some('$') if self.rest().starts_with("$$") => {
                self.context_object();
                self.segments();
                OperandKind::Reported
            }
            Some('@' | '$') => {
                self.bump();
                OperandKind::Query(self.segments())
            }
            Some('(') => self.parenthesized(),
            Some(_) if self.call_ahead() => {
                let name = self.take(self.word_ahead().len());
                self.function_call(name)
            }
            Some(_) if self.string_ahead() => {
                self.string();
                OperandKind::Literal
            }
            Some(_) if is_number => {
                self.number();
                OperandKind::Literal
            }
            Some('.') => {
                let (message, fix) = (
                    "a query in a filter starts with `@` or `$`",
                    Fix::new(Span::at(self.at), "@"),
                );
                self.error(
                    Code::MISSING_CURRENT_NODE,
                    self.next_span(),
                    message,
                    "`@` is the node being tested",
                    Some(fix),
                );
                OperandKind::Query(self.segments())
            }
            Some('/') => OperandKind::Regex(self.regex()),
            Some('[' | '{') => OperandKind::Structure(self.skip_group()),
            Some('+' | '-') => {
                let signs = self.take_while(|c| "+- ".contains(c));
                self.arithmetic(Span::of_char(self.text, signs.start));
                self.primary();
                OperandKind::Reported
            }
            Some(c) if is_name_char(c) && !self.logical_operator_ahead() => self.word(),
            None | Some(']' | ')' | ',' | '&' | '|' | '=' | '<' | '>' | '!') => {
                self.missing_operand()
            }
            Some(c) if is_name_char(c) => self.missing_operand(),
            Some(_) => {
                self.unexpected("a query, a literal or a function call");
                self.bump();
                self.skip_item();
                OperandKind::Reported
            }
        }
    }

    fn missing_operand(&mut self) -> OperandKind {
        let help = "add a query, a literal or a function call";
        self.error(
            Code::MISSING_OPERAND,
            self.next_span(),
            "an operand is missing here",
            help,
            None,
        );
        OperandKind::Reported
    }

    fn parenthesized(&mut self) -> OperandKind {
        let inner = self.within_parentheses(false, Self::expression);
        inner.map_or(OperandKind::Reported, |inner| {
            OperandKind::Parenthesized(Box::new(inner))
        })
    }

    /// Reads `(`, whatever `read` reads, and `)`. `None` if that is nested too deeply.
    pub(super) fn within_parentheses<T>(
        &mut self,
        is_call: bool,
        read: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if !self.may_nest() {
            return None;
        }
        let opener = self.take(1);
        let outer = std::mem::replace(&mut self.in_arguments, is_call);
        self.open_parentheses += 1;
        let inner = read(self);
        self.close(opener.start, ')');
        self.open_parentheses -= 1;
        self.in_arguments = outer;
        Some(inner)
    }

    fn word(&mut self) -> OperandKind {
        let span = self.take_while(|c| is_name_char(c) && !super::cursor::is_any_blank(c));
        let word = self.source(span);
        match word {
            "void" if self.ahead().starts_with(['0', '(']) => {
                self.blanks();
                if self.peek() == Some('(') {
                    self.skip_group();
                } else {
                    self.bump();
                }
                return OperandKind::Undefined;
            }
            "typeof" => {
                let help = "the standard has no type tests, but `@.a >= ''` holds for strings only";
                self.error(
                    Code::FOREIGN_OPERATOR,
                    span,
                    "`typeof` is JavaScript",
                    help,
                    None,
                );
                self.blanks();
                // Anything else could be another prefix, and so recurse without a limit.
                if self.rest().starts_with(['@', '$', '(']) {
                    self.primary();
                }
                return OperandKind::Reported;
            }
            _ if self.ahead().starts_with('(') => return self.function_call(span),
            "true" | "false" | "null" => return OperandKind::Literal,
            "undefined" => return OperandKind::Undefined,
            _ => {}
        }
        let literal = match word.to_ascii_lowercase().as_str() {
            "true" => "true",
            "false" => "false",
            "null" | "none" | "nil" => "null",
            _ => {
                self.at = span.start;
                self.take(self.name_ahead().len());
                self.segments();
                return OperandKind::Word;
            }
        };
        let message = format!("{} is not a literal", quote(word));
        // Kubernetes, for one, has the strings "True" and "False".
        let fixes = [Fix::new(span, literal), Fix::new(span, quoted(word))];
        let help = format!("write `{literal}`, or quote it if it is a string");
        self.error(Code::MISSPELT_LITERAL, span, message, help, fixes);
        OperandKind::Literal
    }
}
