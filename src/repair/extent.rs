//! How far a name after a dot runs.

use super::names::{self, ENDINGS, is_in, is_media_type, looks_like_index};
use super::repairer::Repairer;
use crate::syntax::strings::{is_name_char, is_shorthand};

/// What comes before a name that is a domain and a path, such as `example.org/team`.
const DOMAIN_OWNERS: &str =
    "allocatable annotations capacity labels limits matchLabels nodeSelector requests selector";

/// What comes after a URL path or a media type in OpenAPI and AsyncAPI.
const API_MEMBERS: &str = "* delete description encoding example examples get head options \
                           parameters patch post publish put schema servers subscribe summary \
                           trace";

/// The most parts, with dots between them, that are taken for one name.
const MAX_PARTS: usize = 8;

impl<'t> Repairer<'t> {
    /// The name that comes next, and those that follow it after single dots.
    pub(super) fn parts_ahead(&self) -> Vec<&'t str> {
        let first = self.name_ahead();
        let mut parts = vec![first];
        let mut rest = &self.rest()[first.len()..];
        // Whoever escapes a dot has said where the name ends.
        while parts.len() < MAX_PARTS
            && !first.contains('\\')
            && let Some(after_dot) = rest.strip_prefix('.')
        {
            let part = self.name_at(after_dot);
            rest = &after_dot[part.len()..];
            if part.is_empty() || rest.starts_with('(') {
                break;
            }
            parts.push(part);
        }
        parts
    }

    /// What the author meant as the name that comes next, whether or not the ABNF allows it.
    pub(super) fn name_ahead(&self) -> &'t str {
        self.name_at(self.rest())
    }

    fn name_at(&self, text: &'t str) -> &'t str {
        let goes_on = |after: &str| after.starts_with(|c| c == '*' || c == '/' || is_name_char(c));
        if text
            .strip_prefix('*')
            .is_some_and(|after| self.open_filters > 0 || !goes_on(after))
        {
            return "*";
        }
        &text[..if self.open_filters > 0 {
            name_length_in_filter(text)
        } else {
            name_length(text)
        }]
    }
}

/// How many of `parts`, which are written with dots between them, most likely make one name.
///
/// `owner` is the name before them.
pub(super) fn likeliest_extent(owner: &str, parts: &[&str]) -> usize {
    let first = parts[0];
    let before_member = |part: &&&str| !is_in(API_MEMBERS, part) && !part.starts_with("x-");
    let candidates = &parts[..1 + parts[1..].iter().take_while(before_member).count()];
    let through_last = |is_inside: &dyn Fn(&str) -> bool| {
        candidates
            .iter()
            .rposition(|part| is_inside(part))
            .map_or(1, |last| last + 1)
    };
    let is_ending = |part: &str| is_in(ENDINGS, part);
    let starts_with_digit = |part: &str| part.starts_with(|c: char| c.is_ascii_digit());

    if first.starts_with('/') {
        return through_last(&|part| {
            part.contains(['/', '{']) || is_ending(part) || starts_with_digit(part)
        });
    }
    if is_media_type(first) {
        let has_suffix = candidates.iter().any(|part| part.contains('+'));
        return through_last(&|part| {
            part.contains('+') || (!has_suffix && first.ends_with("/vnd"))
        });
    }
    if ["@odata", "@Redfish", "@search"]
        .iter()
        .any(|namespace| first.ends_with(namespace))
    {
        return parts.len().min(2);
    }
    let ends_domain = |part: &&str| {
        part.split_once('/')
            .is_some_and(|(ending, _)| is_ending(ending))
    };
    if let Some(last) = parts.iter().position(ends_domain).filter(|last| *last > 0) {
        let has_owner_ahead = parts[..last].iter().any(|part| is_in(DOMAIN_OWNERS, part));
        if !has_owner_ahead && (last == 1 || is_in(DOMAIN_OWNERS, owner)) {
            return last + 1;
        }
    }
    if !is_shorthand(first)
        && let Some(last) = parts.iter().take(3).rposition(|part| is_ending(part))
    {
        return last + 1;
    }
    let is_version = |pair: &&[&str]| {
        pair[0].ends_with(|c: char| c.is_ascii_digit()) && starts_with_digit(pair[1])
    };
    let extent = 1 + parts.windows(2).take_while(is_version).count();
    // `.0.1` is more often two indexes than a version.
    if extent == 2 && looks_like_index(first) {
        1
    } else {
        extent
    }
}

/// Outside a filter a name runs up to the next punctuation of JSONPath.
fn name_length(text: &str) -> usize {
    const OPERATOR_WORDS: [&str; 6] = ["and ", "or ", "in ", "not ", "is ", "contains "];
    let continues = |offset: usize, c: char| {
        let after = &text[offset + c.len_utf8()..];
        match c {
            _ if text[..offset].ends_with('\\') => c >= ' ',
            ' ' | '\'' => {
                offset > 0
                    && after.starts_with(char::is_alphanumeric)
                    && !OPERATOR_WORDS.iter().any(|word| after.starts_with(word))
            }
            _ => !c.is_ascii() || (c > ' ' && !".[]()~^,=<>!|&\"?".contains(c)),
        }
    };
    let end = text
        .char_indices()
        .find(|(offset, c)| !continues(*offset, *c));
    end.map_or(text.len(), |(offset, _)| offset)
}

/// Inside a filter `-`, `+` and `/` may also be arithmetic.
fn name_length_in_filter(text: &str) -> usize {
    let word = |text: &str| {
        text.find(|c| !is_name_char(c) && c != '$')
            .unwrap_or(text.len())
    };
    let sigil = usize::from(text.starts_with(['@', '#', '/']));
    let mut length = sigil + word(&text[sigil..]);
    while length > 0
        && let rest = &text[length..]
        && let Some(after) = rest
            .strip_prefix("\\.")
            .or(rest.strip_prefix(['-', '+', '/', ':']))
        && after.starts_with(is_name_char)
    {
        let (next, beyond) = after.split_at(word(after));
        let is_number = next.bytes().all(|byte| byte.is_ascii_digit());
        if beyond.starts_with('(') || (is_number && !continues_as_name(beyond)) {
            break;
        }
        length = text.len() - beyond.len();
    }
    length
}

/// After `@.sha-256`, whether `rest` shows that it is no subtraction: the path goes on, or it is
/// compared with a string.
fn continues_as_name(rest: &str) -> bool {
    let has_more = rest
        .strip_prefix(['.', '-'])
        .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    has_more || rest.starts_with('[') || names::is_compared_with_string(rest)
}
