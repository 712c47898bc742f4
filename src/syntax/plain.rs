//! A quick scan for the yes/no checks. It accepts the commonest segments, allocates nothing,
//! and never refuses: whatever it does not know is left to the grammar.

/// The text after the plain segments that start `text`.
pub(crate) fn skip_segments(text: &str) -> &str {
    let mut rest = text.as_bytes();
    while let Some(after) = segment(rest) {
        rest = after;
    }
    &text[text.len() - rest.len()..]
}

fn segment(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'.', b'.', b'[', rest @ ..] | [b'[', rest @ ..] => selector(rest)?.strip_prefix(b"]"),
        [b'.', b'.', rest @ ..] | [b'.', rest @ ..] => match rest {
            [b'*', rest @ ..] => Some(rest),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', rest @ ..] => Some(skip(rest, |b| {
                b.is_ascii_alphanumeric() || b == b'_' || !b.is_ascii()
            })),
            _ => None,
        },
        _ => None,
    }
}

fn selector(text: &[u8]) -> Option<&[u8]> {
    /// With no more digits than this, an index is always in range.
    const SAFE_DIGITS: usize = 15;
    match text {
        [b'*' | b'0', rest @ ..] => Some(rest),
        [b'1'..=b'9', ..] => {
            let rest = skip(text, |b| b.is_ascii_digit());
            (text.len() - rest.len() <= SAFE_DIGITS).then_some(rest)
        }
        [quote @ (b'\'' | b'"'), rest @ ..] => {
            skip(rest, |b| b != *quote && b != b'\\' && b >= b' ').strip_prefix(&[*quote])
        }
        _ => None,
    }
}

fn skip(text: &[u8], is_wanted: impl Fn(u8) -> bool) -> &[u8] {
    &text[text
        .iter()
        .position(|&b| !is_wanted(b))
        .unwrap_or(text.len())..]
}
