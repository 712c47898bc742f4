//! The variables, functions and methods that a filter can name, and what was meant by any other.

use super::checker::Checker;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::dialect::spectral::tree::{Expr, SpectralEngine, Suffix};
use crate::dialect::spectral::words::{NIMMA_TYPE_TESTS, VARIABLES, is_global, methods};
use crate::syntax::strings::quoted;
use crate::text::nearest::nearest;
use crate::text::wording::quote;

pub(super) const ONLY_IN_NIMMA: &str = "Spectral gives a query that nimma cannot read to JSONPath \
                                        Plus: one with a blank outside its filters, a `\\`, `?`, \
                                        `:` or `{` in a filter, a step after `^`, or two `..`";

impl Checker<'_> {
    /// Reports `@.x-id`, which JavaScript reads as `@.x` minus the variable `id`.
    pub(super) fn hyphenated_name(&mut self, access: Span, suffixes: &[Suffix]) {
        let (last, after) = (suffixes[suffixes.len() - 1].span, &self.text[access.end..]);
        if !self.source(last).starts_with('.')
            || !after
                .strip_prefix('-')
                .is_some_and(|it| it.starts_with(char::is_alphabetic))
            || last.end <= self.done
        {
            return;
        }
        let tail = after
            .find(|c: char| !c.is_alphanumeric() && !"-_".contains(c))
            .unwrap_or(after.len());
        let span = Span::new(last.start, last.end + tail);
        let name = &self.source(span)[1..];
        let message = format!(
            "a filter is JavaScript, where {} is a subtraction",
            quote(name)
        );
        self.report(
            Code::UNQUOTED_NAME,
            span,
            message,
            "put the name in brackets",
            [Fix::new(span, format!("[{}]", quoted(name)))],
        );
    }

    pub(super) fn unknown_method(&mut self, name: &str, member: Span, arguments: Span) {
        let meant = match name {
            "contains" => Some("includes"),
            "matches" => Some("match"),
            _ => nearest(name, methods()),
        };
        let (help, fix) = match (name, meant) {
            ("length" | "size", _) => (
                "the size is a member, without parentheses",
                Some(Fix::new(member.to(arguments), ".length")),
            ),
            (_, Some(meant)) => (
                "did you mean this?",
                Some(Fix::new(member, format!(".{meant}"))),
            ),
            _ => (
                "call `match`, `includes`, `startsWith`, `endsWith` or `indexOf`",
                None,
            ),
        };
        self.report(
            Code::METHOD_CALL,
            member,
            format!("JavaScript has no method {}", quote(name)),
            help,
            fix,
        );
    }

    pub(super) fn type_test(&mut self, name: &str, call: Span) {
        if !NIMMA_TYPE_TESTS.contains(&name) {
            let meant = NIMMA_TYPE_TESTS
                .into_iter()
                .find(|test| test.starts_with(name))
                .or_else(|| nearest(name, NIMMA_TYPE_TESTS));
            let help = "the tests are `@object()`, `@array()`, `@string()`, `@number()`, \
                        `@integer()`, `@boolean()`, `@null()` and `@scalar()`";
            let fix = meant.map(|meant| Fix::new(call, format!("{meant}()")));
            self.report(
                Code::TYPE_SELECTOR,
                call,
                format!("Spectral has no test {}", quote(name)),
                help,
                fix,
            );
        } else if self.engine == SpectralEngine::JsonpathPlus {
            let message =
                format!("in a filter `{name}()` is nimma's, and this query runs on JSONPath Plus");
            self.report(
                Code::TYPE_SELECTOR,
                call,
                message,
                ONLY_IN_NIMMA,
                (name == "@object").then(|| Fix::new(call, "@ ")),
            );
        }
        self.done = call.end;
    }

    pub(super) fn function(&mut self, name: &str, call: Span, arguments: &[Expr]) {
        let subject = arguments
            .first()
            .map(|first| self.source(first.span))
            .unwrap_or_default();
        let pattern = arguments
            .get(1)
            .and_then(Expr::as_string)
            .map(|pattern| pattern.replace('/', "\\/"));
        let replacement = match (name, pattern) {
            ("length", _) if arguments.len() == 1 => Some(format!("{subject}.length")),
            ("match", Some(pattern)) => Some(format!("/^({pattern})$/.test({subject})")),
            ("search", Some(pattern)) => Some(format!("/{pattern}/.test({subject})")),
            ("not", _) if arguments.len() == 1 => Some(format!("!({subject})")),
            _ => None,
        };
        let help = "a filter is JavaScript, with members and methods but no functions";
        let message = format!("Spectral has no function {}", quote(name));
        self.report(
            Code::UNKNOWN_FUNCTION,
            call,
            message,
            help,
            replacement.map(|it| Fix::new(call, it)),
        );
    }

    pub(super) fn variable(&mut self, name: &str, span: Span) {
        let (before, after) = (self.text[..span.start].trim_end(), &self.text[span.end..]);
        let is_known = VARIABLES.contains(&name)
            || name == "undefined"
            || (self.engine == SpectralEngine::Nimma
                && (name == "index" || NIMMA_TYPE_TESTS.contains(&name)));
        // JSONPath Plus finds `@` by what follows it, and the filter's own `)` does not count.
        let is_found = after.starts_with(['.', '[', ' ', '\t'])
            || (after.starts_with(')') && !after.starts_with(")]"));
        if name == "@" && self.engine == SpectralEngine::JsonpathPlus && !is_found {
            let message = "JSONPath Plus, which runs this query, needs a blank after this `@`";
            return self.report(
                Code::UNSUPPORTED_SYNTAX,
                span,
                message,
                "add one",
                [Fix::new(span, "@ ")],
            );
        }
        if is_known {
            return;
        }
        if is_global(name) {
            let message = format!(
                "a Spectral filter cannot reach JavaScript's {}",
                quote(name)
            );
            return self.report(
                Code::UNSUPPORTED_SYNTAX,
                span,
                message,
                "use the members and methods of `@`, or a test such as `@array()`",
                None,
            );
        }
        // A string without its quotes may have hyphens.
        let is_compared =
            before.ends_with('=') && !name.starts_with('@') && self.source(span) == name;
        let tail = after
            .find(|c: char| !is_compared || !(c.is_alphanumeric() || "-_".contains(c)))
            .unwrap_or(0);
        let span = Span::new(span.start, span.end + tail);
        let name = if tail > 0 { self.source(span) } else { name };
        let is_curly = |c: char| "‘’“”".contains(c);
        let literal =
            nearest(name, ["true", "false", "null", "undefined"]).filter(|_| name.len() > 3);
        let (code, help, readings) = if name == "$" {
            (
                Code::CONTEXT_VARIABLE,
                "the document is `@root`",
                vec!["@root".to_owned()],
            )
        } else if let Some(word) = name.strip_prefix('@') {
            let variable = match word {
                "key" | "prop" => Some("@property"),
                _ => nearest(name, VARIABLES[1..].iter().copied()),
            };
            let readings = variable
                .map(str::to_owned)
                .into_iter()
                .chain([format!("@.{word}")]);
            (
                Code::CONTEXT_VARIABLE,
                "a member takes a dot after `@`, and the key is `@property`",
                readings.collect(),
            )
        } else if name.starts_with(is_curly) {
            (
                Code::TYPOGRAPHIC_QUOTE,
                "use `'` or `\"`",
                vec![quoted(name.trim_matches(is_curly))],
            )
        } else if let Some(literal) = literal {
            (
                Code::MISSPELT_LITERAL,
                "did you mean this?",
                vec![literal.to_owned(), quoted(name)],
            )
        } else if before.ends_with(['=', '[', ',']) || before.ends_with(char::is_alphanumeric) {
            (
                Code::UNQUOTED_STRING,
                "put a string in quotes",
                vec![quoted(name)],
            )
        } else if VARIABLES.contains(&format!("@{name}").as_str()) {
            (
                Code::CONTEXT_VARIABLE,
                "start it with `@`",
                vec![format!("@{name}"), format!("@.{name}")],
            )
        } else {
            (
                Code::MISSING_CURRENT_NODE,
                "for a member of the tested node, start with `@.`",
                vec![format!("@.{name}")],
            )
        };
        let message = format!("{} is not defined in a Spectral filter", quote(name));
        self.report(
            code,
            span,
            message,
            help,
            readings.into_iter().map(|reading| Fix::new(span, reading)),
        );
    }
}
