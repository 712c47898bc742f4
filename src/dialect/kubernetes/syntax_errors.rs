//! What to say about a path that Kubernetes cannot parse.

use super::escapes::escaped;
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::text::wording::quote;

pub(super) const NO_LOGIC: &str =
    "a Kubernetes filter is one comparison: there is no `&&`, `||`, `!` or grouping";

/// `rest` starts with a bracket or a quote that has no end.
pub(super) fn unclosed(text: &str, rest: Span) -> Diagnostic {
    let source = &text[rest.range()];
    let (opener, end) = (Span::new(rest.start, rest.start + 1), Span::at(rest.end));
    if source.starts_with(['\'', '"']) {
        let help = "close it; in a filter, a string cannot be compared if it comes first and \
                    holds `!`, `<`, `>` or `=`";
        return Diagnostic::new(
            Code::UNCLOSED_STRING,
            opener,
            "this string is never closed",
            help,
        )
        .with_fix(Fix::new(end, &source[..1]));
    }
    let Some(condition) = source.strip_prefix("[?(") else {
        let fix = (!source.contains(['.', '\n'])).then(|| Fix::new(end, "]"));
        return Diagnostic::new(
            Code::UNCLOSED_BRACKET,
            opener,
            "this `[` is never closed",
            "close it",
        )
        .with_fix(fix);
    };
    let at = |offset: usize| rest.start + "[?(".len() + offset;
    let bracket = condition.find(']').unwrap_or(condition.len());
    let inside = &condition[..bracket];
    let odd_quote = ['\'', '"']
        .into_iter()
        .find(|quote| inside.matches(*quote).count() % 2 == 1);
    if let Some(quote) = odd_quote {
        let fix = inside
            .ends_with(')')
            .then(|| Fix::new(Span::at(at(bracket - 1)), quote));
        let span = Span::of_char(text, at(inside.rfind(quote).unwrap_or(0)));
        let fix = fix.filter(|_| inside[..bracket - 1].ends_with(char::is_alphanumeric));
        return Diagnostic::new(
            Code::UNCLOSED_STRING,
            span,
            "this string is never closed",
            "close it",
        )
        .with_fix(fix);
    }
    if let Some(inner) = inside.find('(') {
        return Diagnostic::new(
            Code::UNSUPPORTED_SYNTAX,
            Span::of_char(text, at(inner)),
            "a filter cannot hold parentheses or calls",
            NO_LOGIC,
        );
    }
    let fix = match inside.find(')') {
        Some(closer) if bracket == condition.len() => Some(Fix::new(Span::at(at(closer + 1)), "]")),
        None if bracket < condition.len() => Some(Fix::new(Span::at(at(bracket)), ")")),
        _ => None,
    };
    Diagnostic::new(
        Code::UNCLOSED_BRACKET,
        opener,
        "this filter does not end in `)]`",
        "write it as `[?(…)]`",
    )
    .with_fix(fix)
}

/// `rest` starts with a character that starts no step.
pub(super) fn stray(text: &str, rest: Span, is_in_filter: bool) -> Diagnostic {
    let span = Span::of_char(text, rest.start);
    let (before, found) = (&text[..span.start], &text[span.range()]);
    let remove = Some(Fix::new(span, ""));
    let (code, help, fix) = match found {
        "&" | "|" | "!" | "(" if is_in_filter => (Code::FOREIGN_OPERATOR, NO_LOGIC, None),
        "~" | "/" if is_in_filter => (
            Code::REGEX_OPERATOR,
            "Kubernetes has no patterns: compare with `==`",
            None,
        ),
        "=" if is_in_filter => (
            Code::MISSING_OPERAND,
            "a comparison has one operator, and an operand on each side",
            None,
        ),
        "*" if before.ends_with("..") => (
            Code::UNSUPPORTED_SYNTAX,
            "a name must follow `..`, or a dot before the `*`",
            Some(Fix::new(span, ".*")),
        ),
        "{" | "}" => (
            Code::UNSUPPORTED_SYNTAX,
            "give one path expression, in one pair of braces or in none; templates are not read \
             here",
            None,
        ),
        "]" | ")" => (Code::UNMATCHED_BRACKET, "remove it", remove),
        "\t" | "\r" | "\n" => (
            Code::STRAY_BLANK,
            "only a space is a blank here; in YAML, `>-` and `|-` leave out the last line break",
            remove,
        ),
        "‘" | "“" => (Code::TYPOGRAPHIC_QUOTE, "use `'` or `\"`", None),
        "," => (
            Code::PATH_UNION,
            "give one path; a comma in a name takes a backslash",
            None,
        ),
        "|" => (
            Code::FOREIGN_OPERATOR,
            "Kubernetes has no pipes or functions",
            None,
        ),
        "\\" => (
            Code::INVALID_ESCAPE,
            "a backslash protects the next character of a name",
            None,
        ),
        "?" => (Code::MISPLACED_FILTER, "write a filter as `[?(…)]`", None),
        _ => (
            Code::UNEXPECTED_TOKEN,
            "a step starts with `.` or `[`",
            None,
        ),
    };
    Diagnostic::new(
        code,
        span,
        format!("Kubernetes cannot read {} here", quote(found)),
        help,
    )
    .with_fix(fix)
}

/// What stands at `inside` between brackets is no selector.
pub(super) fn selector(text: &str, inside: Span) -> Diagnostic {
    let source = &text[inside.range()];
    let trimmed = source.trim();
    let name = trimmed.trim_matches('"');
    let as_name = (!name.is_empty() && !name.contains(['\'', '"', ']', '\\']))
        .then(|| Fix::new(inside, format!("'{}'", escaped(name))));
    let (code, message, help, fix) = if let Some(condition) = trimmed.strip_prefix('?') {
        let condition = condition.trim_start();
        let filter = if condition.starts_with('(') {
            format!("?{condition}")
        } else {
            format!("?({condition})")
        };
        (
            Code::UNSUPPORTED_SYNTAX,
            "a Kubernetes filter needs parentheses",
            "write `[?(…)]`, without blanks",
            Some(Fix::new(inside, filter)),
        )
    } else if trimmed.starts_with("@.") {
        (
            Code::MISPLACED_FILTER,
            "a filter starts with `?(`",
            "write `[?(…)]`",
            Some(Fix::new(inside, format!("?({trimmed})"))),
        )
    } else if trimmed.starts_with('(') {
        let fix = source
            .contains('=')
            .then(|| Fix::new(inside, format!("?{trimmed}")));
        (
            Code::SCRIPT_EXPRESSION,
            "Kubernetes runs no scripts",
            "a filter starts with `?`, and the last element is `[-1]`",
            fix,
        )
    } else if source.contains(' ')
        && (trimmed.starts_with('\'') || !source.contains(char::is_alphabetic))
        && (trimmed != source || !source.contains('\''))
    {
        let bare = if trimmed.starts_with('\'') {
            trimmed.to_owned()
        } else {
            source.replace(' ', "")
        };
        (
            Code::STRAY_BLANK,
            "a blank cannot stand here",
            "remove it",
            Some(Fix::new(inside, bare)),
        )
    } else if trimmed.starts_with('\'') {
        (
            Code::UNCLOSED_STRING,
            "this is not one name in quotes",
            "brackets end at any `]` and are split at any `,`; write such a name after a dot, \
             with backslashes",
            None,
        )
    } else if trimmed.starts_with('"') {
        let fix = as_name
            .filter(|_| trimmed.ends_with('"'))
            .map(|fix| fix.safe_because("the quotes show where the name starts and ends"));
        (
            Code::UNSUPPORTED_SYNTAX,
            "a name in brackets takes single quotes",
            "write `['name']`, with a backslash before each dot",
            fix,
        )
    } else if source.contains(char::is_alphabetic) {
        (
            Code::UNQUOTED_NAME,
            "a name in brackets needs quotes",
            "write `['name']`, with a backslash before each dot",
            as_name,
        )
    } else {
        (
            Code::INVALID_NUMBER,
            "this is no index or slice",
            "write `[0]`, `[-1]`, `[1:3]` or `[*]`",
            None,
        )
    };
    Diagnostic::new(code, inside, message, help).with_fix(fix)
}
