//! The method calls of JavaScript and Jayway, such as `@.name.startsWith('a')`.
//!
//! The standard has none. A few can be written with its functions, and the operand then has the
//! type of that form, so that what stands around it is still checked.

use super::cursor::leading_run;
use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::iregexp::convert::{self, ANYTHING};
use crate::syntax::strings::{is_name_char, quoted};
use crate::text::wording::quote;

/// What to write in place of a method call and its receiver.
struct StandardForm {
    text: String,
    result: Type,
}

impl StandardForm {
    /// A call of `function`, which is `match` or `search`, with the I-Regexp `pattern`.
    fn pattern_test(function: &str, subject: &str, pattern: &str) -> Self {
        Self {
            text: format!("{function}({subject}, {})", quoted(pattern)),
            result: Type::Logical,
        }
    }
}

impl<'t> Repairer<'t> {
    /// The name in a `.name(` that comes next.
    pub(super) fn method_ahead(&self) -> Option<&'t str> {
        let after_dot = self.ahead().strip_prefix('.')?;
        let name = leading_run(after_dot, is_name_char);
        let is_call = !name.is_empty() && after_dot[name.len()..].starts_with('(');
        is_call.then_some(name)
    }

    /// Reads the call of `method` on `receiver` that comes next, and any segments after it.
    pub(super) fn method_call(&mut self, receiver: Operand, method: &str) -> OperandKind {
        self.blanks();
        let name = self.take(".".len() + method.len());
        let arguments = self.arguments().unwrap_or_default();
        let kind = self.report_method(&receiver, name, &arguments);

        let end_of_call = self.at;
        self.segments();
        // With segments after it, the call's type is not that of the operand.
        if self.at == end_of_call {
            kind
        } else {
            OperandKind::Reported
        }
    }

    /// Reports the call that has just been read, whose dot and name are at `name`. Gives the kind
    /// of operand that it is once repaired.
    fn report_method(
        &mut self,
        receiver: &Operand,
        name: Span,
        arguments: &[Operand],
    ) -> OperandKind {
        let method = &self.source(name)[".".len()..];
        let call = quote(&format!(".{method}()"));
        let message = format!("{call} is a method call, which the standard does not have");
        let Some(form) = self.standard_form(receiver, method, arguments) else {
            self.error(
                Code::METHOD_CALL,
                name,
                message,
                help_without_fix(method),
                None,
            );
            return OperandKind::Reported;
        };
        let help = "use the standard's form";
        let fix = Fix::new(self.since(receiver.span.start), form.text);
        self.error(Code::METHOD_CALL, name, message, help, [fix]);
        OperandKind::Typed(form.result)
    }

    /// What to write for a method call, if the standard can say the same.
    fn standard_form(
        &self,
        receiver: &Operand,
        method: &str,
        arguments: &[Operand],
    ) -> Option<StandardForm> {
        let subject = self.source(receiver.span);
        match (&receiver.kind, method, arguments) {
            (OperandKind::Query(run), "length" | "size", []) => {
                let function = if run.is_plural { "count" } else { "length" };
                Some(StandardForm {
                    text: format!("{function}({subject})"),
                    result: Type::Value,
                })
            }
            (OperandKind::Regex(Some(pattern)), "test", [text]) if text.is_value() => {
                let text = self.source(text.span);
                Some(StandardForm::pattern_test("search", text, pattern))
            }
            // JavaScript's `match` finds its pattern anywhere, as the standard's `search` does.
            (OperandKind::Query(_), "match", [argument]) => {
                let pattern = match &argument.kind {
                    OperandKind::Regex(pattern) => pattern.clone()?,
                    _ => self.string_pattern(argument.span)?,
                };
                Some(StandardForm::pattern_test("search", subject, &pattern))
            }
            (OperandKind::Query(_), "startsWith", [argument]) => {
                let prefix = convert::escape(&self.string_value(argument.span)?);
                let pattern = format!("{prefix}{ANYTHING}");
                Some(StandardForm::pattern_test("match", subject, &pattern))
            }
            (OperandKind::Query(_), "endsWith", [argument]) => {
                let suffix = convert::escape(&self.string_value(argument.span)?);
                let pattern = format!("{ANYTHING}{suffix}");
                Some(StandardForm::pattern_test("match", subject, &pattern))
            }
            (OperandKind::Query(_), "hasOwnProperty", [argument]) => {
                let member = self.string_value(argument.span)?;
                Some(StandardForm {
                    text: format!("{subject}[{}]", quoted(&member)),
                    result: Type::Logical,
                })
            }
            _ => None,
        }
    }
}

/// The help for a call of `method` that has no standard form.
fn help_without_fix(method: &str) -> &'static str {
    match method {
        "includes" | "contains" | "indexOf" => {
            "for an array nest a filter, as in `@.tags[?@ == 'a']`; for a string call `search()`"
        }
        "match" | "test" | "startsWith" | "endsWith" => {
            "call `search()` or `match()` with an I-Regexp"
        }
        _ => "the standard has no equivalent: do this in the calling program",
    }
}
