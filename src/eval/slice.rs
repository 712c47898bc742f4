//! Which elements an index or a slice selects (sections 2.3.3 and 2.3.4).

/// The position that `index` stands for in an array of `length` elements.
#[inline]
pub(crate) fn position(index: i64, length: usize) -> Option<usize> {
    let distance = usize::try_from(index.unsigned_abs()).ok()?;
    if index < 0 { length.checked_sub(distance) } else { (distance < length).then_some(distance) }
}

/// The positions that `start:end:step` selects from an array of `length` elements, in order.
pub(crate) fn indexes(
    [start, end, step]: [Option<i64>; 3],
    length: usize,
) -> impl Iterator<Item = usize> {
    let (length, step) = (length as i64, step.unwrap_or(1));
    // Going down, -1 stands for the place before the first element.
    let (first, beyond) = if step < 0 { (length - 1, -1) } else { (0, length) };
    let bound =
        |n: i64| (if n < 0 { n + length } else { n }).clamp(first.min(beyond), first.max(beyond));
    let (start, end) = (start.map_or(first, bound), end.map_or(beyond, bound));
    std::iter::successors(Some(start), move |index| index.checked_add(step))
        .take_while(move |index| (step > 0 && *index < end) || (step < 0 && *index > end))
        .map(|index| index as usize)
}
