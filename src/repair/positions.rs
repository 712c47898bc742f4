//! Positions in an array, as SQL writes them.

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
