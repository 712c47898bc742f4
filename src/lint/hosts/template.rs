//! Templates, which are named as YAML and become YAML only once they are filled in.

use std::sync::LazyLock;

use regex::Regex;

/// The marks of Helm, Go and Jinja: a line that starts with an action, an action that trims blanks,
/// or one that uses Helm's objects or includes another template.
const MARKS: &str =
    r"(?m)^[ \t]*\{[{%]|\{\{-|\{\{[^}\n]{0,80}(\.Values|\.Release|\.Chart|include |template )";

/// Whether a text that cannot be parsed is a template, and so need not be broken.
pub(in crate::lint) fn is_template(text: &str) -> bool {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| Regex::new(MARKS).expect("it is tested"));
    PATTERN.is_match(text)
}
