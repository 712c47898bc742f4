//! Finds the name that a misspelt one was meant to be.

/// Longer names are not compared: the distance takes quadratic time.
const MOST_BYTES: usize = 64;

/// The candidate nearest to `name`, if any is near enough to be a slip. Case does not count.
pub(crate) fn nearest<'c>(
    name: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    if name.len() > MOST_BYTES {
        return None;
    }
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let wanted = letters(name);
    let most = (wanted.len() / 3)
        .max(1)
        .min(wanted.len().saturating_sub(1));
    candidates
        .into_iter()
        .filter(|candidate| {
            candidate.len() <= MOST_BYTES
                && candidate.chars().count().abs_diff(wanted.len()) <= most
        })
        .map(|candidate| (distance(&wanted, &letters(candidate)), candidate))
        .filter(|(distance, _)| *distance <= most)
        .min()
        .map(|(_, candidate)| candidate)
}

/// As [`nearest`], or else the one candidate that is `name` with more at one of its ends, or less.
#[cfg(feature = "lint")]
pub(crate) fn likeliest<'c>(name: &str, candidates: &[&'c str]) -> Option<&'c str> {
    /// A shorter part is in too many names by chance.
    const LEAST_BYTES: usize = 4;
    let wanted = name.to_lowercase();
    let holds = |whole: &str, part: &str| {
        part.len() >= LEAST_BYTES
            && 3 * part.len() >= whole.len()
            && (whole.starts_with(part) || whole.ends_with(part))
    };
    let mut relatives = candidates.iter().filter(|candidate| {
        let candidate = candidate.to_lowercase();
        holds(&candidate, &wanted) || holds(&wanted, &candidate)
    });
    nearest(name, candidates.iter().copied()).or_else(|| {
        relatives
            .next()
            .filter(|_| relatives.next().is_none())
            .copied()
    })
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let (mut older, mut last) = (Vec::<usize>::new(), (0..=b.len()).collect::<Vec<_>>());
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (last[j] + usize::from(a[i] != b[j]))
                .min(last[j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(older[j - 1] + 1);
            }
            row.push(best);
        }
        older = std::mem::replace(&mut last, row);
    }
    last[b.len()]
}
