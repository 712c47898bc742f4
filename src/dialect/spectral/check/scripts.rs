//! Checks each filter and script of a query: first what is in it, and then the whole in its place.
//!
//! Whether a filter throws depends on the nodes that it meets, and so mostly on the document. But
//! after `..` it meets every node, and two slips then abort Spectral on many a document: reading a
//! member of `null`, and calling `.match()` on an array's index.

use super::checker::ScriptChecker;
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::spectral::tree::{
    Expr, ExprKind, MethodCall, Path, Selector, SelectorKind, SpectralEngine, Suffix,
};
use crate::text::wording::quote;

pub(super) fn findings(text: &str, path: &Path) -> Vec<Diagnostic> {
    let mut checker = ScriptChecker::new(text, path.engine);
    for (index, step) in path.steps.iter().enumerate() {
        for script in step.selectors().iter().filter_map(Selector::as_script) {
            let count_before = checker.found.len();
            checker.expression(script);
            if let Some(SelectorKind::Script { .. }) = step.only_selector() {
                checker.computed_name(script);
            } else if checker.found.len() == count_before {
                checker.filter(path, index, script);
            }

            let is_broken = matches!(script.kind, ExprKind::Invalid { .. });
            if is_broken && path.engine == SpectralEngine::JsonpathPlus {
                if let Some(found) = checker.found.get_mut(count_before) {
                    borrow_standard_repair(text, found);
                }
                // The rest of the script has been cut into steps that mean nothing.
                return checker.found;
            }
        }
    }
    checker.found
}

/// If `found` is an unclosed bracket without a fix, puts a finding of the standard's tolerant pass
/// in its place. Brackets and quotes pair up alike in both languages.
fn borrow_standard_repair(text: &str, found: &mut Diagnostic) {
    const ALIKE: [Code; 4] = [
        Code::UNCLOSED_BRACKET,
        Code::UNCLOSED_STRING,
        Code::UNMATCHED_BRACKET,
        Code::MISPLACED_FILTER,
    ];
    if found.code() != Code::UNCLOSED_BRACKET || found.fix().is_some() {
        return;
    }
    for standard in crate::diagnose(text).into_diagnostics() {
        if ALIKE.contains(&standard.code()) && standard.fix().is_some() {
            *found = standard.with_unsafe_fixes();
            return;
        }
    }
}

impl ScriptChecker<'_> {
    /// Checks the script of `[(…)]`, which is likely a filter without its `?` if it is a condition.
    fn computed_name(&mut self, script: &Expr) {
        if !is_condition(script) {
            return;
        }
        let Some(opener) = self.text[..script.span.start].rfind('(') else {
            return;
        };
        let message = "without `?`, this condition is run once, to compute a name";
        let found = Diagnostic::new(Code::MISPLACED_FILTER, script.span, message, "add the `?`");
        self.report(found.with_fix(Fix::new(Span::at(opener), "?")));
    }

    /// Checks a filter as a whole. It is the selector of step `index`.
    fn filter(&mut self, path: &Path, index: usize, condition: &Expr) {
        let is_nimma = self.engine == SpectralEngine::Nimma;
        // nimma throws on `[?(@)]` and `[?(@property)]`, unless that is the only segment.
        if is_nimma && condition.as_variable().is_some() && has_several_segments(path) {
            self.report_bare_variable(condition.span);
            return;
        }

        // `.[` descends as `..[` does. After another step, though, its author means the children,
        // among which a null is too rare to warn of. `$.[` gets no such credit: like `$..[`, it
        // meets every node of the document.
        let step = &path.steps[index];
        let follows_root = index == 0;
        let has_two_dots = self.source(step.span).starts_with("..");
        let meets_every_node = step.is_descendant() && (follows_root || has_two_dots);
        if !meets_every_node {
            return;
        }

        let next = path.steps.get(index + 1);
        let is_last = next.is_none_or(|next| next.selectors().is_empty());
        // In a last filter, nimma makes text of an index before it calls a method on it.
        let key_is_text = is_nimma && is_last;
        // nimma tests the segments from the right, so those after a filter keep nulls from it.
        let meets_nulls = !is_nimma || is_last;
        if !key_is_text && let Some(key_match) = leading_key_match(condition) {
            self.report_match_on_index(key_match);
        } else if meets_nulls && starts_with_member(condition) {
            self.report_member_of_null(condition);
        }
    }

    fn report_bare_variable(&mut self, span: Span) {
        let variable = quote(self.source(span));
        let message = format!("Spectral aborts on a filter that is just {variable}");
        let help = "make it an expression";
        let fix = Fix::new(Span::at(span.start), "!!");
        self.report(Diagnostic::new(Code::UNSUPPORTED_SYNTAX, span, message, help).with_fix(fix));
    }

    fn report_match_on_index(&mut self, KeyMatch { call, pattern }: KeyMatch) {
        let message =
            "here an array's index is a number, and `.match()` on it aborts Spectral's whole run";
        let help = "let the pattern test the key";
        // Unlike `match`, `test` makes text of whatever it is given.
        let fix = Fix::new(call, format!("{}.test(@property)", self.source(pattern)));
        self.report(Diagnostic::new(Code::MAY_ABORT, call, message, help).with_fix(fix));
    }

    fn report_member_of_null(&mut self, condition: &Expr) {
        let span = condition.span;
        let source = self.source(span);
        let guarded = match &condition.kind {
            ExprKind::Chain { operators, .. } if operators[0] == "||" => format!("@ && ({source})"),
            _ => format!("@ && {source}"),
        };
        let message = "this filter aborts Spectral's whole run on a document that holds a `null`";
        let found = Diagnostic::new(Code::MAY_ABORT, span, message, "test `@` first");
        self.report(found.with_fix(Fix::new(span, guarded)));
    }
}

fn has_several_segments(path: &Path) -> bool {
    let mut segments = path
        .steps
        .iter()
        .filter(|step| !step.selectors().is_empty());
    segments.nth(1).is_some()
}

/// Whether `script` looks like a test, and not like a name or an index.
fn is_condition(script: &Expr) -> bool {
    match &script.kind {
        ExprKind::Chain { operators, .. } => !matches!(operators[0], "+" | "-" | "*" | "/" | "%"),
        ExprKind::Unary { operator, .. } => *operator == "!",
        ExprKind::Access { suffixes, .. } => {
            suffixes.iter().filter_map(Suffix::as_member).any(|name| {
                matches!(
                    name,
                    "match" | "test" | "includes" | "startsWith" | "endsWith"
                )
            })
        }
        _ => false,
    }
}

/// Whether the first thing that `expr` does is to read a member of `@`.
fn starts_with_member(expr: &Expr) -> bool {
    if let ExprKind::Access { base, .. } = &expr.kind
        && base.as_variable() == Some("@")
    {
        return true;
    }
    match expr.parts().first() {
        Some(first) => starts_with_member(first),
        None => false,
    }
}

/// Where a filter has `@property.match(/…/)`.
struct KeyMatch {
    /// All of it.
    call: Span,
    pattern: Span,
}

/// The `@property.match(/…/)` that is the first thing that `expr` does, if it is.
fn leading_key_match(expr: &Expr) -> Option<KeyMatch> {
    let ExprKind::Access { base, suffixes } = &expr.kind else {
        return leading_key_match(expr.parts().first()?);
    };
    let call = MethodCall::at_start(suffixes)?;
    if base.as_variable() == Some("@property")
        && suffixes.len() == MethodCall::SUFFIXES
        && call.name == "match"
        && let [pattern] = call.arguments
        && let ExprKind::Regex { .. } = pattern.kind
    {
        return Some(KeyMatch {
            call: base.span.to(call.arguments_span),
            pattern: pattern.span,
        });
    }
    None
}
