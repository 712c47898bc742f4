//! Function calls, and the method calls of JavaScript and Jayway.

use super::cursor::is_any_blank;
use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::iregexp::convert::{self, ANYTHING};
use crate::syntax::strings::{is_name_char, quoted};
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
    fn arguments(&mut self) -> Option<Vec<Operand>> {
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

    /// The name in a `.name(` that comes next.
    pub(super) fn method_ahead(&self) -> Option<&'t str> {
        let after_dot = self.ahead().strip_prefix('.')?;
        let (name, after) = after_dot.split_at(after_dot.find(|c| !is_name_char(c))?);
        (!name.is_empty() && after.starts_with('(')).then_some(name)
    }

    pub(super) fn method_call(&mut self, receiver: Operand, method: &str) -> OperandKind {
        self.blanks();
        let name = self.take(1 + method.len());
        let arguments = self.arguments().unwrap_or_default();
        let span = self.since(receiver.span.start);
        let (replacement, kind) = self.standard_form(&receiver, method, &arguments).unzip();
        let help = match (&replacement, method) {
            (Some(_), _) => "use the standard's form",
            (None, "includes" | "contains" | "indexOf") => {
                "for an array nest a filter, as in `@.tags[?@ == 'a']`; for a string call \
                 `search()`"
            }
            (None, "match" | "test" | "startsWith" | "endsWith") => {
                "call `search()` or `match()` with an I-Regexp"
            }
            (None, _) => "the standard has no equivalent: do this in the calling program",
        };
        let message = format!(
            "{} is a method call, which the standard does not have",
            quote(&format!(".{method}()"))
        );
        self.error(
            Code::METHOD_CALL,
            name,
            message,
            help,
            replacement.map(|replacement| Fix::new(span, replacement)),
        );
        let end = self.at;
        self.segments();
        kind.filter(|_| self.at == end)
            .unwrap_or(OperandKind::Reported)
    }

    /// What to write for a method call, and what kind of operand that is.
    fn standard_form(
        &self,
        receiver: &Operand,
        method: &str,
        arguments: &[Operand],
    ) -> Option<(String, OperandKind)> {
        let subject = self.source(receiver.span);
        let test = |function: &str, subject: &str, pattern: &str| {
            Some((
                format!("{function}({subject}, {})", quoted(pattern)),
                OperandKind::Typed(Type::Logical),
            ))
        };
        match (&receiver.kind, method, arguments) {
            (OperandKind::Query(run), "length" | "size", []) => {
                let function = if run.is_plural { "count" } else { "length" };
                Some((
                    format!("{function}({subject})"),
                    OperandKind::Typed(Type::Value),
                ))
            }
            (OperandKind::Regex(pattern), "test", [text]) if text.is_value() => {
                test("search", self.source(text.span), pattern.as_ref()?)
            }
            (
                OperandKind::Query(_),
                "match",
                [
                    Operand {
                        kind: OperandKind::Regex(pattern),
                        ..
                    },
                ],
            ) => test("search", subject, pattern.as_ref()?),
            (OperandKind::Query(_), _, [argument]) => {
                let text = self.string_value(argument.span)?;
                match method {
                    "match" => test("search", subject, &convert::from_any(&text, false)?),
                    "startsWith" => test(
                        "match",
                        subject,
                        &format!("{}{ANYTHING}", convert::escape(&text)),
                    ),
                    "endsWith" => test(
                        "match",
                        subject,
                        &format!("{ANYTHING}{}", convert::escape(&text)),
                    ),
                    "hasOwnProperty" => Some((
                        format!("{subject}[{}]", quoted(&text)),
                        OperandKind::Typed(Type::Logical),
                    )),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}
