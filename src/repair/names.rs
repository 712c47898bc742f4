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
const ENDINGS: &str = "co com crt css csv de dev edu gov html io js json md net org pem py sh \
                       toml ts txt uk xml yaml yml";

/// What comes before a name that is a domain and a path, such as `example.org/team`.
const DOMAIN_OWNERS: &str =
    "allocatable annotations capacity labels limits matchLabels nodeSelector requests selector";

/// What comes after a URL path or a media type in OpenAPI and AsyncAPI.
const API_MEMBERS: &str = "* delete description encoding example examples get head options \
                           parameters patch post publish put schema servers subscribe summary \
                           trace";

fn is_in(list: &str, word: &str) -> bool {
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

/// Small numbers after a dot or a slash tend to be indexes, and larger ones status codes or ids.
pub(super) fn looks_like_index(name: &str) -> bool {
    name.parse::<u8>()
        .is_ok_and(|index| index < 100 && index.to_string() == name)
}

/// The index or slice for one of SQL's positions: `last`, `last - 1`, `#-1`, `0 to 2`, and `first`.
pub(super) fn sql_position(text: &str) -> Option<String> {
    let index = |position: &str| -> Option<i64> {
        let position = position.to_ascii_lowercase().replace(' ', "");
        let number = |digits: &str| digits.parse::<u32>().ok().map(i64::from);
        match position.split_once('-') {
            Some(("last", distance)) => Some(-1 - number(distance)?),
            Some(("#" | "length", distance)) => Some(-number(distance).filter(|it| *it > 0)?),
            _ if position == "last" || position == "end" => Some(-1),
            _ if position == "first" => Some(0),
            _ => number(&position),
        }
    };
    let Some((first, last)) = text.split_once(" to ").or_else(|| text.split_once(" TO ")) else {
        return Some(index(text)?.to_string());
    };
    // SQL's range includes its end.
    Some(match index(last)? + 1 {
        0 => format!("{}:", index(first)?),
        end => format!("{}:{end}", index(first)?),
    })
}
