//! The syntax errors of a filter's JavaScript.
//!
//! The parser knows only what it wanted and did not get. The functions here look at the text around
//! that place, to say what was probably meant and to offer a fix.

use super::grammar::Rule;
use super::script_tokens::{ScriptToken, ScriptTokens};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::repair::operators;
use crate::text::wording::quote;

/// The error for `token`, which is the next one, and stands where an operator or the end should.
pub(super) fn after_operand(tokens: &ScriptTokens<'_>, token: ScriptToken<'_>) -> Diagnostic {
    let span = token.span;
    let before = &tokens.text[..span.start];
    let rest = &tokens.text[span.start..tokens.end];
    if rest.starts_with("=~") {
        return regex_operator(tokens, span.start);
    }
    // After a member, as in `@.a => 1`, it is rather a slip for `>=`.
    if rest.starts_with("=>") && !ends_with_member(before) {
        return arrow_function(span);
    }
    if let Some(found) = mistyped_operator(token, rest) {
        return found;
    }
    match token.rule {
        Rule::open_string => unclosed_string(token),
        Rule::closer => unmatched_closer(token),
        Rule::number if token.text.starts_with('.') => digits_after_dot(token),
        Rule::mark => unexpected_mark(token),
        _ => missing_operator(token),
    }
}

/// The error for a slip that starts with `token`, if there is one. `rest` is the script from there.
fn mistyped_operator(token: ScriptToken<'_>, rest: &str) -> Option<Diagnostic> {
    let spelling = operators::find_at_start(rest)?;
    // A word must be the whole token, and in JavaScript that may go on with a `$`.
    let slip = &rest[..spelling.text.len()];
    if slip.len() < token.text.len() {
        return None;
    }
    let span = Span::new(token.span.start, token.span.start + slip.len());
    foreign_operator(slip, span)
}

/// The error for the text `slip` at `span`, if it is another spelling of one of the standard's
/// operators.
fn foreign_operator(slip: &str, span: Span) -> Option<Diagnostic> {
    let spelling = operators::find(slip)?;
    let code = spelling.code?;
    let meant = spelling.standard()?;
    let message = format!("`{slip}` is not an operator in a filter");
    let help = format!("write `{meant}`");
    Some(Diagnostic::new(code, span, message, help).with_fix(Fix::new(span, meant)))
}

/// The error for the `=~` at `start`, whose `=` and `~` are the next two tokens.
fn regex_operator(tokens: &ScriptTokens<'_>, start: usize) -> Diagnostic {
    let span = Span::new(start, start + "=~".len());
    let message = "JavaScript has no `=~`";
    let found = Diagnostic::new(Code::REGEX_OPERATOR, span, message, "call `.match()`");
    match tokens.peek_past(2) {
        Some(pattern) if matches!(pattern.rule, Rule::regex | Rule::string) => {
            let after_subject = Span::new(tokens.last.end, pattern.span.end);
            found.with_fix(Fix::new(after_subject, format!(".match({})", pattern.text)))
        }
        _ => found,
    }
}

fn ends_with_member(text: &str) -> bool {
    let before_name = text.trim_end().trim_end_matches(char::is_alphanumeric);
    before_name.ends_with('.')
}

fn arrow_function(span: Span) -> Diagnostic {
    let message = "a filter cannot hold an arrow function";
    let help = "to test an array's elements, call `.includes()` or add a filter on the array";
    Diagnostic::new(Code::UNSUPPORTED_SYNTAX, span, message, help)
}

fn unmatched_closer(token: ScriptToken<'_>) -> Diagnostic {
    let message = format!("`{}` closes nothing", token.text);
    Diagnostic::new(Code::UNMATCHED_BRACKET, token.span, message, "remove it")
        .with_fix(Fix::new(token.span, ""))
}

/// In `@.responses.200`, JavaScript reads `.200` as a fraction.
fn digits_after_dot(token: ScriptToken<'_>) -> Diagnostic {
    let digits = token.text[1..].trim_end_matches('.');
    let message = "digits cannot follow a dot";
    let help = "put them in brackets";
    Diagnostic::new(Code::UNQUOTED_NAME, token.span, message, help)
        .with_fix(Fix::new(token.span, format!("['{digits}']")))
}

fn unexpected_mark(token: ScriptToken<'_>) -> Diagnostic {
    let message = format!("unexpected {}", quote(token.text));
    let help = "a filter is one JavaScript expression";
    Diagnostic::new(Code::UNEXPECTED_TOKEN, token.span, message, help)
}

fn missing_operator(token: ScriptToken<'_>) -> Diagnostic {
    let message = "an operator is missing before this";
    let help = "put a comparison, or `&&` or `||`, between the two";
    let starts_condition = token.text.starts_with('@');
    let fix = starts_condition.then(|| Fix::new(Span::at(token.span.start), "&& "));
    Diagnostic::new(Code::MISSING_OPERATOR, token.span, message, help).with_fix(fix)
}

/// The error for `found`, which is no operand, after the token at `before`. At the end of the
/// script, `found` is empty.
pub(super) fn missing_operand(tokens: &ScriptTokens<'_>, before: Span, found: Span) -> Diagnostic {
    let span = before.to(found);
    // Of a slip such as `<>`, the parser has taken the first half for an operator.
    if matches!(tokens.source(before), "<" | ">")
        && let Some(slip) = foreign_operator(tokens.source(span), span)
    {
        return slip;
    }
    let message = "an operand is missing here";
    let error = |help: &str| Diagnostic::new(Code::MISSING_OPERAND, span, message, help);
    match (tokens.source(before), tokens.source(found)) {
        ("===" | "!==", "=") => error("remove one `=`").with_fix(Fix::new(found, "")),
        // With a blank between them, they are no spelling in the table.
        ("<", ">") => error("write `!=`").with_fix(Fix::new(span, "!=")),
        ("void", _) => error("write `void 0`").with_fix(Fix::new(before, "void 0")),
        ("&&" | "||", "" | ")") => {
            error("add one, or remove the operator").with_fix(Fix::new(before, ""))
        }
        (_, ".") => error("start it with `@`").with_fix(Fix::new(Span::at(found.start), "@")),
        _ => error("add a value, or a member such as `@.name`"),
    }
}

/// The error for a dot that has `next` after it, which is no name.
pub(super) fn missing_name(dot: Span, next: Option<ScriptToken<'_>>) -> Diagnostic {
    let message = "a name must follow this dot";
    let error = |help: &str| Diagnostic::new(Code::MISSING_NAME, dot, message, help);
    match next {
        // The only words that are no names are those like `2XX`.
        Some(word) if word.rule == Rule::word => {
            let fix = Fix::new(dot.to(word.span), format!("['{}']", word.text));
            error("one that starts with a digit goes in brackets").with_fix(fix)
        }
        Some(string) if string.rule == Rule::string => {
            let fix = Fix::new(dot.to(string.span), format!("[{}]", string.text));
            error("put it in brackets").with_fix(fix)
        }
        Some(mark) if mark.text == "[" => error("remove the dot").with_fix(Fix::new(dot, "")),
        _ => error("a filter is JavaScript, which has no wildcards or descendants"),
    }
}

/// The error for the `(`, `[` or `?` at `opener`, whose `closer` should have come next.
pub(super) fn unclosed_bracket(
    tokens: &ScriptTokens<'_>,
    opener: Span,
    closer: &str,
) -> Diagnostic {
    let message = format!("this `{}` lacks its `{closer}`", tokens.source(opener));
    let help = format!("add `{closer}`");
    // A `:` would need a value after it too.
    let fix = (closer != ":").then(|| Fix::new(Span::at(tokens.last.end), closer));
    Diagnostic::new(Code::UNCLOSED_BRACKET, opener, message, help).with_fix(fix)
}

/// The error for a string or a regex that runs to the end of the script.
pub(super) fn unclosed_string(token: ScriptToken<'_>) -> Diagnostic {
    let ScriptToken { text, span, .. } = token;
    let delimiter = &text[..1];
    let message = match delimiter {
        "/" => "this pattern is never closed",
        _ => "this string is never closed",
    };
    let help = format!("end it with `{delimiter}`");
    let opener = Span::new(span.start, span.start + 1);
    let found = Diagnostic::new(Code::UNCLOSED_STRING, opener, message, help);

    // With nothing in it, or with more of the script, there is no telling where it should end.
    if text == delimiter || text.contains("&&") || text.contains("||") {
        return found;
    }
    // In `.match('a)`, the `)` at the end closes nothing in the string, so it belongs after it.
    let openers = text.matches('(').count();
    let unmatched = text.matches(')').count().saturating_sub(openers);
    let trailing = text.len() - text.trim_end_matches(')').len();
    let end = span.end - trailing.min(unmatched);
    found.with_fix(Fix::new(Span::at(end), delimiter))
}
