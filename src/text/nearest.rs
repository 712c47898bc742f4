//! Finds the name that a misspelt one was meant to be.

/// No longer name is compared letter by letter.
const MOST_BYTES: usize = 256;
const MOST_SLIPS: usize = 3;
const MOST_SIMILAR: usize = 4;

/// The candidate that takes the fewest slips of the keys to get from `name`, if that is few enough.
pub(crate) fn nearest<'c>(
    name: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    let wanted = Word::new(name)?;
    candidates
        .into_iter()
        .filter_map(|candidate| Some((wanted.slips_to(candidate)?, candidate)))
        .min()
        .map(|(_, candidate)| candidate)
}

/// The few other candidates that `name` may be meant as, the likeliest first: the near ones, and
/// then the one that is `name` with more or less at one end, if there is just one.
pub(crate) fn similar<'c>(
    name: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Vec<&'c str> {
    let Some(wanted) = Word::new(name) else {
        return Vec::new();
    };
    let (mut near, mut relatives) = (std::collections::BTreeSet::new(), Vec::new());
    for candidate in candidates
        .into_iter()
        .filter(|candidate| *candidate != name)
    {
        if let Some(slips) = wanted.slips_to(candidate) {
            near.insert((slips, candidate));
        } else if relatives.len() < 2
            && !relatives.contains(&candidate)
            && (is_part(name, candidate) || is_part(candidate, name))
        {
            relatives.push(candidate);
        }
    }
    let only_relative = relatives.first().copied().filter(|_| relatives.len() == 1);
    near.into_iter()
        .map(|(_, candidate)| candidate)
        .chain(only_relative)
        .take(MOST_SIMILAR)
        .collect()
}

/// Whether `whole` starts or ends with `part`. A shorter part is in too many names by chance.
fn is_part(part: &str, whole: &str) -> bool {
    let (part, whole) = (part.as_bytes(), whole.as_bytes());
    let is_long_enough = (4..whole.len()).contains(&part.len()) && 3 * part.len() >= whole.len();
    is_long_enough
        && [&whole[..part.len()], &whole[whole.len() - part.len()..]]
            .iter()
            .any(|end| end.eq_ignore_ascii_case(part))
}

struct Word<'w> {
    text: &'w str,
    letters: Vec<char>,
    most_slips: usize,
}

fn letters(text: &str) -> Vec<char> {
    text.to_lowercase().chars().collect()
}

impl<'w> Word<'w> {
    fn new(text: &'w str) -> Option<Self> {
        let letters = (text.len() <= MOST_BYTES).then(|| letters(text))?;
        let most_slips = (letters.len() / 3)
            .clamp(1, MOST_SLIPS)
            .min(letters.len().saturating_sub(1));
        Some(Self {
            text,
            letters,
            most_slips,
        })
    }

    /// How many slips lead to `other`, if that is few enough. Letter case is not counted.
    fn slips_to(&self, other: &str) -> Option<usize> {
        if other.len() > MOST_BYTES
            || other.chars().count().abs_diff(self.letters.len()) > self.most_slips
            || self.is_surely_far_from(other)
        {
            return None;
        }
        let other = letters(other);
        let (mut a, mut b) = (&self.letters[..], &other[..]);
        while !a.is_empty() && a.first() == b.first() {
            (a, b) = (&a[1..], &b[1..]);
        }
        while a.last().is_some() && a.last() == b.last() {
            (a, b) = (&a[..a.len() - 1], &b[..b.len() - 1]);
        }
        Some(distance(a, b)).filter(|slips| *slips <= self.most_slips)
    }

    /// A slip changes the count of two letters at most. This spares nearly all of the slow work.
    fn is_surely_far_from(&self, other: &str) -> bool {
        let mut surplus = [0_i16; 32];
        self.text
            .bytes()
            .filter(u8::is_ascii)
            .for_each(|byte| surplus[usize::from(byte % 32)] += 1);
        other
            .bytes()
            .filter(u8::is_ascii)
            .for_each(|byte| surplus[usize::from(byte % 32)] -= 1);
        surplus
            .iter()
            .map(|count| usize::from(count.unsigned_abs()))
            .sum::<usize>()
            > 2 * self.most_slips
    }
}

/// How many letters must be added, dropped, changed or swapped with a neighbour.
fn distance(a: &[char], b: &[char]) -> usize {
    let (mut older, mut last) = (Vec::<usize>::new(), (0..=b.len()).collect::<Vec<_>>());
    let mut row = Vec::with_capacity(last.len());
    for i in 0..a.len() {
        row.clear();
        row.push(i + 1);
        for j in 0..b.len() {
            let mut best = (last[j] + usize::from(a[i] != b[j]))
                .min(last[j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(older[j - 1] + 1);
            }
            row.push(best);
        }
        (older, last, row) = (last, row, older);
    }
    last[b.len()]
}
