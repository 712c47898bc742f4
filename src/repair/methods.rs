//! The method calls of JavaScript and Jayway.

use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::iregexp::convert::{self, ANYTHING};
use crate::syntax::strings::{is_name_char, quoted};
use crate::text::wording::quote;

impl<'t> Repairer<'t> {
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
