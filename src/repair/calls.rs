//! Function calls.
//!
//! The arguments are read first, whatever the function is. If its name is a slip for a known one,
//! they are checked against that one's parameters, so that mending the name uncovers no new fault.

use super::cursor::is_any_blank;
use super::operand::Parentheses;
use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::text::nearest::nearest;
use crate::text::wording::{argument_count, one_of, quote};

impl<'t> Repairer<'t> {
    /// Whether a call of a known function comes next, even one that is named like an operator.
    pub(super) fn call_ahead(&self) -> bool {
        let word = self.word_ahead();
        self.ahead()[word.len()..].starts_with('(') && self.language.functions.get(word).is_some()
    }

    /// Reads the rest of a call whose name is at `name`.
    pub(super) fn function_call(&mut self, name: Span) -> OperandKind {
        let blanks = self.take_while(is_any_blank);
        let message = "a blank cannot stand between a function's name and its `(`";
        self.stray_blank(blanks, message);
        match self.arguments() {
            Some(arguments) => self.check_call(name, arguments),
            None => OperandKind::Reported,
        }
    }

    /// Reads arguments and the parentheses around them. `None` if they are nested too deeply.
    pub(super) fn arguments(&mut self) -> Option<Vec<Operand>> {
        let mut arguments = Vec::new();
        self.within_parentheses(Parentheses::Call, |this| {
            this.list(')', |this| arguments.push(this.expression()))
        })?;
        Some(arguments)
    }

    /// Checks the call that has just been read against the function at `name`.
    fn check_call(&mut self, name: Span, arguments: Vec<Operand>) -> OperandKind {
        let Some(meant) = self.function_meant(name) else {
            return OperandKind::Reported;
        };
        let Some(function) = self.language.functions.get(meant) else {
            return OperandKind::Reported;
        };
        let parameters = function.parameters();
        if arguments.len() != parameters.len() {
            let span = self.since(name.start);
            let message = argument_count(meant, parameters.len(), arguments.len());
            let help = what_to_pass(parameters);
            self.error(Code::ARGUMENT_COUNT, span, message, help, None);
            return OperandKind::Reported;
        }

        let is_length = meant == "length" && self.language.functions.is_standard(meant);
        // The `)` is behind the cursor, but the advice about an operand depends on its being an
        // argument.
        let was_in_arguments = std::mem::replace(&mut self.in_arguments, true);
        for (index, argument) in arguments.into_iter().enumerate() {
            let wanted = parameters[index];
            let is_plural = matches!(&argument.kind, OperandKind::Query(run) if run.is_plural);
            if is_length && is_plural {
                self.length_of_several_nodes(name, argument.span);
            } else if index > 0 && wanted == Type::Value {
                self.require_constant(argument);
            } else {
                self.require(argument, wanted);
            }
        }
        self.in_arguments = was_in_arguments;
        OperandKind::Typed(function.result())
    }

    /// Reports `length(@.*)`, where `count` is meant.
    fn length_of_several_nodes(&mut self, name: Span, argument: Span) {
        let query = quote(self.source(argument));
        let message = format!("{query} can select several nodes, but `length()` takes one value");
        let help = "to count nodes, call `count()`";
        let fix = Fix::new(name, "count");
        self.error(Code::NON_SINGULAR_QUERY, argument, message, help, [fix]);
    }

    /// The function that `name` is, or is a slip for. An unknown name is reported.
    fn function_meant(&mut self, name: Span) -> Option<&'t str> {
        let written = self.source(name);
        let functions = &self.language.functions;
        if functions.get(written).is_some() {
            return Some(written);
        }

        let message = format!("there is no function {}", quote(written));
        let meant = standard_name(written).or_else(|| nearest(written, functions.names()));
        let Some(meant) = meant else {
            let calls: Vec<_> = functions
                .names()
                .map(|known| format!("`{known}()`"))
                .collect();
            let help = format!("call {}", one_of(&calls));
            self.error(Code::UNKNOWN_FUNCTION, name, message, help, None);
            return None;
        };
        let mut fix = Fix::new(name, meant);
        if written.eq_ignore_ascii_case(meant) {
            fix = fix.safe_because("only the letter case differs");
        }
        let help = format!("did you mean `{meant}`?");
        self.error(Code::UNKNOWN_FUNCTION, name, message, help, [fix]);
        Some(meant)
    }
}

/// The standard function that other languages call `name`.
fn standard_name(name: &str) -> Option<&'static str> {
    match name.to_ascii_lowercase().as_str() {
        "len" | "size" => Some("length"),
        "matches" => Some("match"),
        "regex" | "test" => Some("search"),
        "val" => Some("value"),
        _ => None,
    }
}

/// The help for a call that has too few arguments for `parameters`, or too many.
fn what_to_pass(parameters: &[Type]) -> String {
    if parameters.is_empty() {
        return "pass nothing".to_owned();
    }
    let wanted: Vec<_> = parameters.iter().map(|wanted| wanted.in_words()).collect();
    format!("pass {}", wanted.join(", then "))
}
