//! What is wrong with the JavaScript in a query. Nothing catches its errors: they end Spectral's
//! run.

use super::checker::Checker;
use super::variables::ONLY_IN_NIMMA;
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::spectral::tree::{Expr, ExprKind, Path, SelectorKind, SpectralEngine, Suffix};
use crate::dialect::spectral::words::{is_global, methods};
use crate::iregexp::foreign::{Flavor, Refusal, scan};
use crate::syntax::strings::quoted;
use crate::text::wording::quote;

pub(in crate::dialect::spectral) fn findings(text: &str, path: &Path) -> Vec<Diagnostic> {
    let mut checker = Checker {
        text,
        engine: path.engine,
        found: Vec::new(),
        done: 0,
    };
    for (index, script) in path.scripts() {
        let before = checker.found.len();
        let step = &path.steps[index];
        checker.expr(script);
        if let Some(SelectorKind::Script { .. }) = step.only_selector() {
            checker.script_index(script);
        } else if checker.found.len() == before {
            checker.filter(path, index, script);
        }
        if matches!(script.kind, ExprKind::Invalid { .. })
            && path.engine == SpectralEngine::JsonpathPlus
        {
            // The rest of it has been cut into steps that mean nothing.
            checker.repair_brackets(before);
            break;
        }
    }
    checker.found
}

impl Checker<'_> {
    /// Takes the repair for a script without its end from the standard's tolerant pass, as brackets
    /// and quotes pair up alike in both languages.
    fn repair_brackets(&mut self, index: usize) {
        const ALIKE: [Code; 4] = [
            Code::UNCLOSED_BRACKET,
            Code::UNCLOSED_STRING,
            Code::UNMATCHED_BRACKET,
            Code::MISPLACED_FILTER,
        ];
        let Some(found) = self
            .found
            .get_mut(index)
            .filter(|found| found.fix().is_none() && found.code() == Code::UNCLOSED_BRACKET)
        else {
            return;
        };
        let standard = crate::diagnose(self.text).into_diagnostics();
        if let Some(better) = standard
            .into_iter()
            .find(|it| ALIKE.contains(&it.code()) && it.fix().is_some())
        {
            *found = better.with_unsafe_fixes();
        }
    }

    fn script_index(&mut self, script: &Expr) {
        let is_condition = match &script.kind {
            ExprKind::Chain { operators, .. } => !"+-*/%".contains(operators[0]),
            ExprKind::Unary { operator, .. } => *operator == "!",
            ExprKind::Access { suffixes, .. } => {
                suffixes.iter().filter_map(Suffix::as_member).any(|name| {
                    ["match", "test", "includes", "startsWith", "endsWith"].contains(&name)
                })
            }
            _ => false,
        };
        if let Some(opener) = self.text[..script.span.start]
            .rfind('(')
            .filter(|_| is_condition)
        {
            let message = "without `?`, this condition is run once, to compute a name";
            self.report(
                Code::MISPLACED_FILTER,
                script.span,
                message,
                "add the `?`",
                [Fix::new(Span::at(opener), "?")],
            );
        }
    }

    /// Checks a filter as a whole. It is the selector of step `index`.
    fn filter(&mut self, path: &Path, index: usize, condition: &Expr) {
        let (span, source) = (condition.span, self.source(condition.span));
        let segments = path
            .steps
            .iter()
            .filter(|step| !step.selectors().is_empty());
        let is_last = path
            .steps
            .get(index + 1)
            .is_none_or(|next| next.selectors().is_empty());
        // Who writes `.[` means the children, among which a null is too rare to warn of.
        let own = &path.steps[index];
        let is_everywhere =
            own.is_descendant() && (index == 0 || self.source(own.span).starts_with(".."));
        if self.engine == SpectralEngine::Nimma
            && condition.as_variable().is_some()
            && segments.take(2).count() > 1
        {
            let message = format!("Spectral aborts on a filter that is just {}", quote(source));
            self.report(
                Code::UNSUPPORTED_SYNTAX,
                span,
                message,
                "make it an expression",
                [Fix::new(Span::at(span.start), "!!")],
            );
        } else if let Some((call, pattern)) = key_match(condition)
            .filter(|_| is_everywhere && !(is_last && self.engine == SpectralEngine::Nimma))
        {
            let message = "here an array's index is a number, and `.match()` on it aborts \
                           Spectral's whole run";
            let fix = Fix::new(call, format!("{}.test(@property)", self.source(pattern)));
            self.report(
                Code::MAY_ABORT,
                call,
                message,
                "let the pattern test the key",
                [fix],
            );
        } else if is_everywhere
            && (is_last || self.engine == SpectralEngine::JsonpathPlus)
            && starts_with_member(condition)
        {
            let message =
                "this filter aborts Spectral's whole run on a document that holds a `null`";
            let needs_parentheses = match &condition.kind {
                ExprKind::Chain { operators, .. } => operators[0] == "||",
                _ => false,
            };
            let fix = Fix::new(
                span,
                if needs_parentheses {
                    format!("@ && ({source})")
                } else {
                    format!("@ && {source}")
                },
            );
            self.report(Code::MAY_ABORT, span, message, "test `@` first", [fix]);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Invalid { why } => self.found.push(why.clone()),
            ExprKind::Variable { name } if expr.span.start >= self.done => {
                self.variable(name, expr.span)
            }
            ExprKind::Regex { pattern, flags } if !flags.contains(['u', 'v']) => {
                if let Err(Refusal::Invalid(why)) = scan(pattern, Flavor::JavaScript) {
                    let message = format!("{} is not a valid pattern: {why}", quote(pattern));
                    self.report(
                        Code::UNSUPPORTED_SYNTAX,
                        expr.span,
                        message,
                        "correct it",
                        None,
                    );
                }
            }
            ExprKind::Unary {
                operator: "typeof", ..
            } if self.engine == SpectralEngine::Nimma => {
                let help = "test a type with `@string()` and its kin, or with `.constructor.name`";
                self.report(
                    Code::FOREIGN_OPERATOR,
                    expr.span,
                    "nimma has no `typeof`",
                    help,
                    None,
                );
            }
            ExprKind::Chain {
                operators,
                operands,
            } => {
                self.expr(&operands[0]);
                for (operator, pair) in operators.iter().zip(operands.windows(2)) {
                    self.operator(&pair[0], operator, &pair[1]);
                    self.expr(&pair[1]);
                }
                return;
            }
            ExprKind::Access { base, suffixes } => self.access(expr.span, base, suffixes),
            _ => {}
        }
        for part in expr.parts() {
            self.expr(part);
        }
    }

    fn operator(&mut self, left: &Expr, operator: &str, right: &Expr) {
        let between = Span::new(left.span.end, right.span.start);
        let start = between.start + self.source(between).find(operator).unwrap_or(0);
        let (span, whole) = (
            Span::new(start, start + operator.len()),
            left.span.to(right.span),
        );
        match (operator, &right.kind) {
            ("in" | "~=", _) if self.engine == SpectralEngine::JsonpathPlus => {
                let message =
                    format!("`{operator}` is nimma's, and this query runs on JSONPath Plus");
                self.report(Code::FOREIGN_OPERATOR, span, message, ONLY_IN_NIMMA, None);
            }
            ("~=", ExprKind::Regex { .. } | ExprKind::Literal { .. }) => {}
            ("~=", _) => self.report(
                Code::REGEX_OPERATOR,
                span,
                "`~=` takes a literal pattern",
                "write it as a string",
                None,
            ),
            ("&" | "|", _) if !matches!(right.kind, ExprKind::Number { .. }) => {
                let message =
                    format!("`{operator}` works on bits, and always runs both of its sides");
                self.report(
                    Code::MISREAD_SELECTOR,
                    span,
                    message,
                    "double it",
                    [Fix::new(span, operator.repeat(2))],
                );
            }
            ("===" | "!==", ExprKind::Number { text })
                if left.as_variable() == Some("@property") && text.len() == 3 =>
            {
                let message =
                    format!("a member's name is a string, so it is never the number {text}");
                self.report(
                    Code::MISREAD_SELECTOR,
                    whole,
                    message,
                    "put it in quotes",
                    [Fix::new(right.span, quoted(text))],
                );
            }
            _ => {}
        }
    }

    fn access(&mut self, span: Span, base: &Expr, suffixes: &[Suffix]) {
        match (base.as_variable(), suffixes[0].as_call()) {
            (Some(name), Some(_)) if name.starts_with('@') => {
                self.type_test(name, base.span.to(suffixes[0].span))
            }
            (Some(name), Some(arguments)) => {
                self.function(name, base.span.to(suffixes[0].span), arguments)
            }
            (Some("@"), None)
                if matches!(suffixes[0].as_member(), Some("property" | "parentProperty"))
                    && self.source(suffixes[0].span).starts_with('.') =>
            {
                let (dot, place) = (
                    Span::new(base.span.end, base.span.end + 1),
                    base.span.to(suffixes[0].span),
                );
                let message = format!(
                    "{} is a member of that name, and not the node's key",
                    quote(self.source(place))
                );
                let found = Diagnostic::new(
                    Code::MISREAD_SELECTOR,
                    place,
                    message,
                    "for the key, remove the dot",
                );
                self.found.push(found.with_fix(Fix::new(dot, "")));
            }
            _ => {}
        }
        for (index, suffix) in suffixes.iter().enumerate() {
            let Some(name) = suffix.as_member() else {
                continue;
            };
            let is_called = suffixes
                .get(index + 1)
                .is_some_and(|next| next.as_call().is_some());
            if name == "constructor" && self.engine == SpectralEngine::JsonpathPlus {
                let message = "JSONPath Plus, which runs this query, refuses `.constructor`";
                self.report(
                    Code::UNSUPPORTED_SYNTAX,
                    suffix.span,
                    message,
                    ONLY_IN_NIMMA,
                    None,
                );
            } else if is_called
                && name == "test"
                && index == 0
                && base.as_variable().is_some_and(|it| it.starts_with('@'))
            {
                self.report(
                    Code::METHOD_CALL,
                    suffix.span,
                    "only a pattern has the method `test`",
                    "call `.match()`",
                    [Fix::new(suffix.span, ".match")],
                );
            } else if is_called
                && !base.as_variable().is_some_and(is_global)
                && !methods().any(|method| method == name)
            {
                self.unknown_method(name, suffix.span, suffixes[index + 1].span);
            }
        }
        self.hyphenated_name(span, suffixes);
    }
}

/// Whether the first thing that `expr` does is to read a member of `@`.
fn starts_with_member(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Access { base, .. } if base.as_variable() == Some("@") => true,
        _ => expr
            .parts()
            .first()
            .is_some_and(|first| starts_with_member(first)),
    }
}

/// If the first thing that `expr` does is `@property.match(/…/)`: the spans of the call and the
/// pattern.
fn key_match(expr: &Expr) -> Option<(Span, Span)> {
    let ExprKind::Access { base, suffixes } = &expr.kind else {
        return key_match(expr.parts().first()?);
    };
    let [method, call] = &suffixes[..] else {
        return None;
    };
    let [
        pattern @ Expr {
            kind: ExprKind::Regex { .. },
            ..
        },
    ] = call.as_call()?
    else {
        return None;
    };
    (base.as_variable() == Some("@property") && method.as_member() == Some("match"))
        .then_some((base.span.to(call.span), pattern.span))
}
