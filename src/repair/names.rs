//! What a name without its quotes can mean.
//!
//! Quoting it is safe only for the kinds of name that are listed here. The word lists serve the
//! other cases: they say which reading is the likeliest.

use crate::syntax::strings::{is_name_char, is_shorthand};

const MEDIA_TYPES: &str = "application audio font image message model multipart text video";

/// Names with a `$` that data formats define, so that they are no shell or template variable.
const DOLLAR_NAMES: &str = "$anchor $comment $date $defs $dynamicAnchor $dynamicRef $id $oid $ref \
                            $schema $type $value $values $vocabulary";

/// What a word in brackets means in other languages, if not a member.
const POSITIONS: &str = "all any count end false first idx index last len length max min next \
                         null num number pos position prev previous second size start third top \
                         true";

/// How domains and file names end.
pub(super) const ENDINGS: &str = "co com crt css csv de dev edu gov html io js json md net org pem py sh \
                       toml ts txt uk xml yaml yml";

pub(super) fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// Why `name`, after a dot, can only be that one member. `None` if it has other readings.
///
/// `before` is the text up to that dot, and `after` the text from the end of the name.
pub(crate) fn why_only_dotted_name(name: &str, before: &str, after: &str) -> Option<&'static str> {
    let next = after
        .strip_prefix('.')
        .filter(|next| !next.starts_with(['.', '*', '[']));
    let is_digit = |c: char| c.is_ascii_digit();
    let is_in_version = (name.starts_with(is_digit) && before.ends_with(is_digit))
        || (name.ends_with(is_digit) && next.is_some_and(|next| next.starts_with(is_digit)));
    let mut next_two = next
        .into_iter()
        .flat_map(|next| next.split(|c| !is_name_char(c)))
        .take(2);
    if is_in_version || next_two.any(|word| is_in(ENDINGS, word)) {
        return None;
    }
    if next.is_none() && (is_url_path(name) || is_media_type(name) || is_at_name(name)) {
        return Some("its start is plain to see, and no dot follows that it could run across");
    }
    if is_subtraction(name) && is_compared_with_string(after) {
        return Some("it is compared with a string, so it is no subtraction");
    }
    why_only_name(name)
}

/// Why `name`, alone or in a list between brackets, can only be that one member.
pub(crate) fn why_only_bracketed_name(name: &str, is_in_list: bool) -> Option<&'static str> {
    if is_url_path(name) || is_media_type(name) || is_at_name(name) {
        return Some("the brackets show where the name starts and ends");
    }
    let lower = name.to_ascii_lowercase();
    let is_position = is_in(POSITIONS, lower.split('-').next().unwrap_or_default())
        || lower.ends_with("index")
        || lower.ends_with("idx");
    let is_variable = match is_in_list {
        true => is_in("i j k", name),
        false => {
            name.len() == 1
                || is_in("col column key row", name)
                || ["Id", "ID", "_id"].iter().any(|end| name.ends_with(end))
        }
    };
    if is_position || is_variable {
        return None;
    }
    why_only_name(name)
}

fn why_only_name(name: &str) -> Option<&'static str> {
    let is_words = name
        .split('-')
        .all(|word| !word.is_empty() && word.chars().all(is_word_char));
    if is_words && name.contains(char::is_alphabetic) && !is_subtraction(name) && !is_number(name) {
        Some("words and hyphens spell a name and nothing else")
    } else if is_status_code(name) {
        Some("it is an HTTP status code, which is a name")
    } else if is_in(DOLLAR_NAMES, name) {
        Some("it is a keyword of a data format, and so no variable")
    } else {
        None
    }
}

pub(super) fn is_status_code(name: &str) -> bool {
    name.len() == 3
        && name
            .parse()
            .is_ok_and(|code: u16| (100..600).contains(&code))
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// `price-1`
fn is_subtraction(name: &str) -> bool {
    name.split_once('-')
        .is_some_and(|(_, right)| right.bytes().all(|byte| byte.is_ascii_digit()))
}

/// `1e3`, `0x1f`
fn is_number(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit())
        && (name.parse::<f64>().is_ok() || name.starts_with("0x"))
}

/// Whether `after` goes on with `== '…'` or `!= '…'`.
pub(super) fn is_compared_with_string(after: &str) -> bool {
    let operator = after.trim_start();
    let operand = operator.trim_start_matches(['=', '!']);
    operand.len() < operator.len() && operand.trim_start().starts_with(['\'', '"'])
}

fn is_url_path(name: &str) -> bool {
    name.starts_with('/') && name.chars().all(|c| is_word_char(c) || "/-.{}".contains(c))
}

/// `application/json`, or a range of types such as `*/*`.
pub(super) fn is_media_type(name: &str) -> bool {
    let Some((kind, subtype)) = name.split_once('/') else {
        return false;
    };
    let is_subtype = !subtype.is_empty()
        && subtype
            .chars()
            .all(|c| is_word_char(c) || "-+.".contains(c));
    name == "*/*" || (is_in(MEDIA_TYPES, kind) && (is_subtype || subtype == "*"))
}

/// `@type`, as JSON-LD and XML converters write them, but no variable of JSONPath Plus.
fn is_at_name(name: &str) -> bool {
    let variables = "key length parent parentProperty path property root";
    name.strip_prefix('@')
        .is_some_and(|word| is_shorthand(word) && !is_in(variables, word))
}

/// Small numbers after a dot or a slash tend to be indexes, and larger ones status codes or ids.
pub(super) fn looks_like_index(name: &str) -> bool {
    name.parse::<u8>()
        .is_ok_and(|index| index < 100 && index.to_string() == name)
}
