//! Reads the text of one comment.

use crate::Span;
use crate::diagnostic::Code;
use crate::text::wording::quote;

const MARK: &str = "jsonpath:";

/// A comment that is meant for us.
pub(super) struct Directive<'t> {
    /// From its `#` to the end of the line.
    pub(super) span: Span,
    pub(super) names: Vec<Name<'t>>,
    /// Why it, or the rest of it, cannot be read.
    pub(super) fault: Option<String>,
}

/// One entry of its list of codes.
pub(super) struct Name<'t> {
    pub(super) text: &'t str,
    pub(super) span: Span,
}

/// Reads the comment at `span`, unless it is not meant for us.
pub(super) fn read(text: &str, span: Span) -> Option<Directive<'_>> {
    let comment = text[span.range()].trim_end();
    // It may follow another comment on the same line.
    let (hash, mark) = comment.match_indices('#').find_map(|(hash, _)| {
        let rest = comment[hash + 1..].trim_start();
        let mark = rest.get(..MARK.len())?;
        mark.eq_ignore_ascii_case(MARK).then_some((hash, rest))
    })?;
    let end = span.start + comment.len();
    let mut directive = Directive {
        span: Span::new(span.start + hash, end),
        names: Vec::new(),
        fault: None,
    };

    let rest = mark[MARK.len()..].trim_start();
    let verb = leading_word(rest);
    if !mark.starts_with(MARK) {
        // `# jsonPath: .spec` is a line of a definition that has been commented out.
        directive.fault = Some(format!("`{MARK}` is written in lower case"));
        return (verb == "allow").then_some(directive);
    }
    // So is `# jsonpath: $.a`, in a file that has such a key.
    if rest.starts_with(['$', '.', '{', '\'', '"']) {
        return None;
    }
    if verb == "allow" {
        read_names(&rest[verb.len()..], end, &mut directive);
    } else {
        directive.fault = Some(format!("only `allow` can follow `{MARK}`"));
    }
    Some(directive)
}

/// Reads `CODE, CODE` from `rest`, which ends at the offset `end`. Any text may follow the list.
fn read_names<'t>(mut rest: &'t str, end: usize, directive: &mut Directive<'t>) {
    loop {
        rest = rest.trim_start();
        let name = leading_word(rest);
        if name.is_empty() {
            break;
        }
        let start = end - rest.len();
        directive.names.push(Name {
            text: name,
            span: Span::new(start, start + name.len()),
        });
        rest = rest[name.len()..].trim_start();
        match rest.strip_prefix(',') {
            Some(after) => rest = after,
            None => break,
        }
    }
    let next = leading_word(rest);
    if directive.names.is_empty() {
        directive.fault = Some("it names no code".to_owned());
    } else if next.contains('-') && Code::from_name(next).is_some() {
        directive.fault = Some(format!("a comma is missing before {}", quote(next)));
    }
}

fn leading_word(text: &str) -> &str {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    &text[..text.find(|c| !is_in_word(c)).unwrap_or(text.len())]
}
