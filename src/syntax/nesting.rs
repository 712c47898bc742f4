//! Measures nesting without recursion, before pest's recursive parser sees the text.

use super::strings;

/// The offset of the first filter, parenthesis or call that lies more than `limit` levels deep.
///
/// Brackets without a filter are no level. The grammar does not recurse on them, and `@['a']`
/// must fit wherever `@.a` does, or printing could push a query over the limit.
pub(super) fn first_too_deep(text: &str, limit: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    if bytes.len() <= limit || bytes.iter().filter(|b| matches!(b, b'(' | b'?')).count() <= limit {
        return None;
    }
    // For each open `[` or `(`, whether it is a level.
    let mut open = Vec::new();
    let (mut depth, mut at) = (0, 0);
    while let Some(byte) = bytes.get(at) {
        match byte {
            b'\'' | b'"' => at = strings::closing_quote(text, at)?,
            b'[' => open.push(false),
            b'(' => {
                open.push(true);
                depth += 1;
            }
            b'?' => {
                if let Some(is_level @ false) = open.last_mut() {
                    *is_level = true;
                    depth += 1;
                }
            }
            b']' | b')' => depth -= usize::from(open.pop() == Some(true)),
            _ => {}
        }
        if depth > limit {
            return Some(at);
        }
        at += 1;
    }
    None
}
