//! The steps that Spectral misreads, ignores or runs with a known defect. It says nothing of them.

use super::defects;
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix, Severity};
use crate::dialect::spectral::tree::{
    Path, Selector, SelectorKind, SpectralEngine, Step, StepKind,
};
use crate::dialect::spectral::words::PLUS_TYPES;
use crate::syntax::strings::quoted;
use crate::text::wording::quote;

/// `prunes` is as for [`defects::first`].
pub(in crate::dialect::spectral) fn findings(
    text: &str,
    path: &Path,
    prunes: bool,
) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (index, step) in path.steps.iter().enumerate() {
        let fault = match path.engine {
            SpectralEngine::Nimma => in_nimma(text, step),
            SpectralEngine::JsonpathPlus => in_plus(text, step, path.steps.get(index + 1)),
        };
        let fault = fault.or_else(|| negative_index(text, step));
        let is_final = fault
            .as_ref()
            .is_some_and(|it| it.is_error() || it.code() == Code::NEVER_MATCHES);
        found.extend(fault);
        if is_final {
            return found;
        }
    }
    found.extend(above_the_root(path));
    if found.is_empty() && path.engine == SpectralEngine::JsonpathPlus {
        found.extend(odd_bracket(text));
    }
    if path.engine == SpectralEngine::Nimma {
        found.extend(defects::first(&path.steps, prunes));
    }
    found
}

/// JSONPath Plus does not pair brackets, so one too few or too many mostly does no harm.
fn odd_bracket(text: &str) -> Option<Diagnostic> {
    let (openers, closers) = (text.matches('[').count(), text.matches(']').count());
    if openers == closers || text.contains(['\'', '"', '(']) {
        return None;
    }
    let is_bracket = |found: &Diagnostic| {
        [Code::UNCLOSED_BRACKET, Code::UNMATCHED_BRACKET].contains(&found.code())
    };
    let found = crate::diagnose(text)
        .into_diagnostics()
        .into_iter()
        .find(is_bracket)?;
    Some(found.with_unsafe_fixes().with_severity(Severity::Warning))
}

fn name_of(selector: &Selector) -> Option<&str> {
    if let SelectorKind::Name { name } = &selector.kind {
        Some(name)
    } else {
        None
    }
}

fn negative_index(text: &str, step: &Step) -> Option<Diagnostic> {
    let is_bare = |selector: &&Selector| !text[selector.span.range()].starts_with(['\'', '"']);
    let (selector, distance) = step
        .selectors()
        .iter()
        .filter(is_bare)
        .find_map(|selector| {
            Some((
                selector,
                name_of(selector)?
                    .strip_prefix('-')?
                    .parse::<u32>()
                    .ok()
                    .filter(|it| *it > 0)?,
            ))
        })?;
    let slice = if distance == 1 {
        "-1:".to_owned()
    } else {
        format!("-{distance}:-{}", distance - 1)
    };
    let is_alone = step.only_selector().is_some() && text[..selector.span.start].ends_with('[');
    let message = format!(
        "to Spectral `-{distance}` is a member's name, so it selects nothing from an array"
    );
    let found = Diagnostic::new(
        Code::MISREAD_SELECTOR,
        selector.span,
        message,
        "use a slice",
    );
    Some(found.with_fix(is_alone.then(|| Fix::new(selector.span, slice))))
}

fn in_nimma(text: &str, step: &Step) -> Option<Diagnostic> {
    let defect = |message: &str| {
        Diagnostic::new(
            Code::ENGINE_DEFECT,
            step.span,
            message,
            "list the indexes, or filter on `@property`",
        )
    };
    match step.only_selector() {
        None if step.selectors().is_empty() && text[step.span.range()].ends_with("[]") => {
            let found = Diagnostic::new(
                Code::EMPTY_BRACKETS,
                step.span,
                "the brackets hold no selector",
                "for all children, use `[*]`",
            );
            Some(found.with_fix(Fix::new(Span::at(step.span.end - 1), "*")))
        }
        Some(SelectorKind::Slice {
            start: Some(start @ ..-1),
            ..
        }) if text[step.span.range()].ends_with(")]") => {
            let message = "nimma selects this element and all after it";
            let found = Diagnostic::new(Code::MISREAD_SELECTOR, step.span, message, "use a slice");
            Some(found.with_fix(Fix::new(
                step.selectors()[0].span,
                format!("{start}:{}", start + 1),
            )))
        }
        Some(&SelectorKind::Slice {
            start,
            end,
            step: stride,
        }) => match (start.unwrap_or(0), end, stride.unwrap_or(1)) {
            (_, _, ..0) => Some(defect(
                "nimma does not go backwards, and ignores the sign of this step",
            )),
            (start @ 0.., Some(end @ 0..), _) if end <= start => Some(Diagnostic::new(
                Code::NEVER_MATCHES,
                step.span,
                "this slice is always empty",
                "its end must lie beyond its start",
            )),
            (start, _, stride) if stride != 1 && start >= stride => {
                Some(defect("nimma selects only the first index of this slice"))
            }
            _ => None,
        },
        _ => None,
    }
}

fn in_plus(text: &str, step: &Step, next: Option<&Step>) -> Option<Diagnostic> {
    let ignored = |span: Span| {
        let message = format!("Spectral ignores {}", quote(&text[span.range()]));
        Diagnostic::new(
            Code::MISREAD_SELECTOR,
            span,
            message,
            "remove it, or put it where it has an effect",
        )
    };
    match (&step.kind, step.only_selector()) {
        (StepKind::TypeTest { name }, _) if !PLUS_TYPES.contains(&name.as_str()) => {
            Some(not_a_type(text, step.span))
        }
        (StepKind::Key | StepKind::TypeTest { .. }, _) => {
            next.map(|_| ignored(Span::new(step.span.end, text.len())))
        }
        (_, Some(SelectorKind::Filter { .. } | SelectorKind::Script { .. })) => {
            let rest = Span::new(
                (step.selectors()[0].span.end + "]".len()).min(step.span.end),
                step.span.end,
            );
            let dot = text[rest.range()]
                .starts_with(char::is_alphabetic)
                .then(|| Fix::new(Span::at(rest.start), "."));
            text[rest.range()].contains(char::is_alphanumeric).then(|| {
                ignored(rest)
                    .with_help("put a dot before a name")
                    .with_fix(dot)
            })
        }
        _ => misread_names(text, step),
    }
}

/// JSONPath Plus takes any token that starts with `@` for a test of a type, and throws.
fn not_a_type(text: &str, span: Span) -> Diagnostic {
    let source = &text[span.range()];
    if source.starts_with("@.") || source.contains(['=', ' ']) {
        let fix = text[span.end..]
            .starts_with(']')
            .then(|| Fix::new(span, format!("?({source})")));
        return Diagnostic::new(
            Code::MISPLACED_FILTER,
            span,
            "a filter starts with `?(`",
            "write `[?(…)]`",
        )
        .with_fix(fix);
    }
    let fix = text[..span.start].ends_with('.').then(|| {
        Fix::new(
            Span::new(span.start - 1, span.end),
            format!("[{}]", quoted(source)),
        )
    });
    let message = format!(
        "JSONPath Plus, which runs this query, takes {} for a type and aborts",
        quote(source)
    );
    let help = "nimma takes it as a name, if it is in brackets and nimma can read all of the query";
    Diagnostic::new(Code::UNQUOTED_NAME, span, message, help).with_fix(fix)
}

/// JSONPath Plus takes whatever it does not know for a name, with its blanks and its quotes.
fn misread_names(text: &str, step: &Step) -> Option<Diagnostic> {
    let (first, last) = (step.selectors().first()?, step.selectors().last()?);
    let span = first.span.to(last.span);
    if name_of(first).is_some_and(|name| name.trim_start().starts_with('?')) {
        return Some(filter_as_name(text, span));
    }
    if span.start == 0 {
        let message = format!(
            "without a dot, Spectral looks for a member called {}",
            quote(&text[span.range()])
        );
        let found = Diagnostic::new(
            Code::MISREAD_SELECTOR,
            span,
            message,
            "put a dot after the `$`",
        );
        return Some(found.with_fix(Fix::new(Span::at(1), ".")));
    }
    let is_quoted =
        text[..span.start].ends_with(['\'', '"']) && text[span.end..].starts_with(['\'', '"']);
    if is_quoted && step.only_selector().is_some() {
        return None;
    }
    let is_pattern =
        |name: &&str| (name.contains('*') && !name.contains('/')) || name.starts_with('!');
    if let Some(pattern) = step.selectors().iter().filter_map(name_of).find(is_pattern) {
        let message = format!(
            "names are no patterns: Spectral looks for a member called {}",
            quote(pattern)
        );
        return Some(Diagnostic::new(
            Code::MISREAD_SELECTOR,
            span,
            message,
            "test `@property` in a filter",
        ));
    }
    let is_garbled = |name: &&str| {
        name.is_empty() || name.trim() != *name || name.contains(['\'', '"', '|', '‘', '“', '='])
    };
    let garbled: Vec<_> = step
        .selectors()
        .iter()
        .filter_map(name_of)
        .filter(is_garbled)
        .collect();
    let example = garbled
        .iter()
        .find(|name| !name.is_empty())
        .or(garbled.first().filter(|_| step.only_selector().is_some()))?;
    let code = if garbled.len() == step.selectors().len() {
        Code::NEVER_MATCHES
    } else {
        Code::MISREAD_SELECTOR
    };
    let message = format!(
        "Spectral runs this query on JSONPath Plus, which looks for a member called {}",
        quote(example)
    );
    let help = "write the names with commas between them, and without blanks or quotes";
    Some(Diagnostic::new(code, span, message, help).with_fix(bare_names(text, span)))
}

/// Rewrites the names at `span` in the one form that both engines read.
fn bare_names(text: &str, span: Span) -> Option<Fix> {
    let is_quote = |c: char| "'\"‘’“”".contains(c);
    let start = text[..span.start].trim_end_matches(is_quote).len();
    let end = text.len() - text[span.end..].trim_start_matches(is_quote).len();
    let source = &text[start..end];
    if source.trim_end().len() < source.len() && end == text.len() {
        return Some(Fix::new(Span::new(text.trim_end().len(), end), ""));
    }
    let names: Vec<_> = source
        .split([',', '|'])
        .map(|name| name.trim().trim_matches(is_quote))
        .collect();
    let is_plain =
        |name: &&str| !name.is_empty() && !name.contains(|c| is_quote(c) || "[]^~;=".contains(c));
    let is_in_brackets = text[..start].ends_with('[');
    (names.iter().all(is_plain) && (is_in_brackets || names.len() == 1))
        .then(|| Fix::new(Span::new(start, end), names.join(",")))
}

/// `[?@.a]`, which starts at `token`.
fn filter_as_name(text: &str, token: Span) -> Diagnostic {
    let mut depth = 0_usize;
    let length = text[token.start..].bytes().position(|byte| match byte {
        b']' if depth == 0 => true,
        b'[' | b']' => {
            depth = if byte == b'[' { depth + 1 } else { depth - 1 };
            false
        }
        _ => false,
    });
    let span = length.map_or(token, |length| Span::new(token.start, token.start + length));
    let condition = text[span.range()]
        .trim()
        .trim_start_matches('?')
        .trim_start();
    let (openers, closers) = (
        condition.matches('(').count(),
        condition.matches(')').count(),
    );
    let is_wrapped = condition.starts_with('(') && condition.ends_with(')') && openers == 1;
    let filter = match closers > openers {
        _ if is_wrapped => format!("?{condition}"),
        true => format!("?({condition}"),
        false => format!("?({condition})"),
    };
    let message = "Spectral knows a filter only by its `?(`, and takes this for a member's name";
    Diagnostic::new(
        Code::NEVER_MATCHES,
        span,
        message,
        "put the condition in parentheses",
    )
    .with_fix(length.map(|_| Fix::new(span, filter)))
}

/// Reports a `^` or `~` that can only be applied to the root.
fn above_the_root(path: &Path) -> Option<Diagnostic> {
    let mut depth = 0_usize;
    for step in &path.steps {
        match step.kind {
            StepKind::ChildSegment { .. } => depth += 1,
            StepKind::Parent if depth > 0 => depth -= 1,
            StepKind::Parent => {
                return Some(
                    Diagnostic::new(
                        Code::NEVER_MATCHES,
                        step.span,
                        "the root has no parent",
                        "remove this `^`",
                    )
                    .with_fix(Fix::new(step.span, "")),
                );
            }
            StepKind::Key
                if path.steps[0].span == step.span && path.engine == SpectralEngine::Nimma =>
            {
                let found = Diagnostic::new(
                    Code::KEY_SELECTOR,
                    step.span,
                    "the root has no key",
                    "for the names of its members, write `$.*~`",
                );
                return Some(found.with_fix(Fix::new(step.span, ".*~")));
            }
            _ => return None,
        }
    }
    None
}
