//! Function calls.

use super::cursor::is_any_blank;
use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::text::nearest::nearest;
use crate::text::wording::{argument_count, one_of, quote};

/// What other languages call the standard functions.
const SYNONYMS: [(&str, &str); 6] = [
    ("len", "length"),
    ("size", "length"),
    ("matches", "match"),
    ("regex", "search"),
    ("test", "search"),
    ("val", "value"),
];

impl<'t> Repairer<'t> {
    pub(super) fn arguments(&mut self) -> Option<Vec<Operand>> {
        let mut arguments = Vec::new();
        self.within_parentheses(true, |this| {
            this.list(')', |this| arguments.push(this.expression()))
        })?;
        Some(arguments)
    }

    /// Reads the rest of a call whose name is at `name`.
    pub(super) fn function_call(&mut self, name: Span) -> OperandKind {
        let blanks = self.take_while(is_any_blank);
        self.stray_blank(
            blanks,
            "a blank cannot stand between a function's name and its `(`",
        );
        let Some(arguments) = self.arguments() else {
            return OperandKind::Reported;
        };
        let Some(meant) = self.function_meant(name) else {
            return OperandKind::Reported;
        };
        let Some(function) = self.language.functions.get(meant) else {
            return OperandKind::Reported;
        };
        if arguments.len() != function.parameters().len() {
            let wanted: Vec<_> = function
                .parameters()
                .iter()
                .map(|parameter| parameter.in_words())
                .collect();
            let help = if wanted.is_empty() {
                "pass nothing".to_owned()
            } else {
                format!("pass {}", wanted.join(", then "))
            };
            self.error(
                Code::ARGUMENT_COUNT,
                self.since(name.start),
                argument_count(meant, wanted.len(), arguments.len()),
                help,
                None,
            );
            return OperandKind::Reported;
        }
        let outer = std::mem::replace(&mut self.in_arguments, true);
        for (index, (argument, wanted)) in
            arguments.into_iter().zip(function.parameters()).enumerate()
        {
            match (&argument.kind, wanted) {
                (OperandKind::Query(run), _)
                    if run.is_plural
                        && meant == "length"
                        && self.language.functions.is_standard(meant) =>
                {
                    let message = format!(
                        "{} can select several nodes, but `length()` takes one value",
                        quote(self.source(argument.span))
                    );
                    let fix = Fix::new(name, "count");
                    self.error(
                        Code::NON_SINGULAR_QUERY,
                        argument.span,
                        message,
                        "to count nodes, call `count()`",
                        Some(fix),
                    );
                }
                (_, Type::Value) if index > 0 => self.require_constant(argument),
                _ => self.require(argument, *wanted),
            }
        }
        self.in_arguments = outer;
        OperandKind::Typed(function.result())
    }

    /// The function that `name` is, or is a slip for.
    fn function_meant(&mut self, name: Span) -> Option<&'t str> {
        let (written, functions) = (self.source(name), &self.language.functions);
        if functions.get(written).is_some() {
            return Some(written);
        }
        let synonym = SYNONYMS
            .iter()
            .find(|(other, _)| written.eq_ignore_ascii_case(other))
            .map(|(_, standard)| *standard);
        let meant = synonym.or_else(|| nearest(written, functions.names()));
        let help = match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => {
                format!(
                    "call {}",
                    one_of(
                        &functions
                            .names()
                            .map(|name| format!("`{name}()`"))
                            .collect::<Vec<_>>()
                    )
                )
            }
        };
        let fix = meant.map(|meant| match Fix::new(name, meant) {
            fix if written.eq_ignore_ascii_case(meant) => {
                fix.safe_because("only the letter case differs")
            }
            fix => fix,
        });
        self.error(
            Code::UNKNOWN_FUNCTION,
            name,
            format!("there is no function {}", quote(written)),
            help,
            fix,
        );
        meant
    }

    /// Whether a call of a known function comes next, even one that is named like an operator.
    pub(super) fn call_ahead(&self) -> bool {
        let word = self.word_ahead();
        self.ahead()[word.len()..].starts_with('(') && self.language.functions.get(word).is_some()
    }
}
