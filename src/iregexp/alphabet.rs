//! Shrinks Unicode to the few kinds of character that one pattern tells apart.
//!
//! The regex crate compiles a class into an automaton over UTF-8, which for `\p{L}` takes tens of
//! kilobytes, and it does so again for each turn of `{1,255}`. But to that pattern every character
//! beyond ASCII is just a letter or not. So each kind gets one stand-in, the pattern is compiled
//! over the stand-ins, and a text is translated before it is searched. ASCII stays as it is.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

/// The first character that is translated, and the first stand-in.
const BEYOND_ASCII: u32 = 0x80;

#[derive(Debug)]
pub(super) struct Alphabet {
    /// Where each run of characters starts that no class of the pattern cuts through.
    starts: Vec<u32>,
    /// The stand-in for each run.
    stand_ins: Vec<char>,
}

/// The first and last code point of each of a class's ranges.
type Ranges = Vec<(u32, u32)>;

impl Alphabet {
    /// The alphabet of `pattern`, or `None` if working it out takes more than `most_steps`.
    pub(super) fn of(pattern: &Hir, mut most_steps: usize) -> Option<Self> {
        let mut classes = BTreeMap::new();
        gather_classes(pattern, &mut classes);
        let edges = classes
            .keys()
            .flatten()
            .flat_map(|&(first, last)| [first, last + 1]);
        let starts: BTreeSet<_> = edges
            .chain([BEYOND_ASCII])
            .filter(|at| *at >= BEYOND_ASCII)
            .collect();
        let mut alphabet = Self {
            starts: starts.into_iter().collect(),
            stand_ins: Vec::new(),
        };

        // All runs start as one kind. Each class splits the kinds that it covers a part of.
        let mut kinds = vec![0; alphabet.starts.len()];
        let mut kind_count = 1;
        for (class, uses) in &classes {
            let mut inside = HashMap::new();
            for run in class.iter().flat_map(|range| alphabet.runs_in(*range)) {
                // Translating the pattern goes through this run again for each use of the class.
                most_steps = most_steps.checked_sub(*uses)?;
                let new_kind = kind_count + inside.len();
                kinds[run] = *inside.entry(kinds[run]).or_insert(new_kind);
            }
            kind_count += inside.len();
        }

        let mut unused = char::from_u32(BEYOND_ASCII)?..=char::MAX;
        let mut by_kind = HashMap::new();
        for kind in kinds {
            alphabet
                .stand_ins
                .push((*by_kind.entry(kind).or_insert_with(|| unused.next()))?);
        }
        Some(alphabet)
    }

    /// The memory that it holds.
    pub(super) fn bytes(&self) -> u64 {
        (size_of_val(&self.starts[..]) + size_of_val(&self.stand_ins[..])) as u64
    }

    /// The indexes of the runs from `first` to `last`.
    fn runs_in(&self, (first, last): (u32, u32)) -> std::ops::Range<usize> {
        self.starts.partition_point(|start| *start < first)
            ..self.starts.partition_point(|start| *start <= last)
    }

    pub(super) fn translate(&self, text: &str) -> String {
        let stand_in = |c: char| match self.starts.partition_point(|start| *start <= u32::from(c)) {
            0 => c,
            runs_so_far => self.stand_ins[runs_so_far - 1],
        };
        text.chars().map(stand_in).collect()
    }

    /// The pattern that matches the translation of whatever `pattern` matches.
    pub(super) fn translate_pattern(&self, pattern: &Hir) -> Hir {
        let each = |parts: &[Hir]| {
            parts
                .iter()
                .map(|part| self.translate_pattern(part))
                .collect()
        };
        let inner = |sub: &Hir| Box::new(self.translate_pattern(sub));
        match pattern.kind() {
            HirKind::Literal(literal) => Hir::literal(
                self.translate(&String::from_utf8_lossy(&literal.0))
                    .into_bytes(),
            ),
            HirKind::Class(Class::Unicode(class)) => {
                Hir::class(Class::Unicode(self.translate_class(class)))
            }
            HirKind::Repetition(Repetition {
                min,
                max,
                greedy,
                sub,
            }) => Hir::repetition(Repetition {
                min: *min,
                max: *max,
                greedy: *greedy,
                sub: inner(sub),
            }),
            HirKind::Capture(Capture { index, sub, .. }) => Hir::capture(Capture {
                index: *index,
                name: None,
                sub: inner(sub),
            }),
            HirKind::Concat(parts) => Hir::concat(each(parts)),
            HirKind::Alternation(parts) => Hir::alternation(each(parts)),
            HirKind::Empty | HirKind::Look(_) | HirKind::Class(_) => pattern.clone(),
        }
    }

    fn translate_class(&self, class: &ClassUnicode) -> ClassUnicode {
        let mut translated = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7f')]);
        translated.intersect(class);
        let runs = ranges_of(class)
            .into_iter()
            .flat_map(|range| self.runs_in(range));
        let stand_ins =
            runs.map(|run| ClassUnicodeRange::new(self.stand_ins[run], self.stand_ins[run]));
        translated.union(&ClassUnicode::new(stand_ins));
        translated
    }
}

fn ranges_of(class: &ClassUnicode) -> Ranges {
    class
        .iter()
        .map(|range| (range.start().into(), range.end().into()))
        .collect()
}

/// Counts the uses of each class in `pattern`. A literal character is a class of one.
fn gather_classes(pattern: &Hir, classes: &mut BTreeMap<Ranges, usize>) {
    match pattern.kind() {
        HirKind::Literal(literal) => {
            for c in String::from_utf8_lossy(&literal.0).chars().map(u32::from) {
                *classes.entry(vec![(c, c)]).or_default() += 1;
            }
        }
        HirKind::Class(Class::Unicode(class)) => *classes.entry(ranges_of(class)).or_default() += 1,
        other => other
            .subs()
            .iter()
            .for_each(|sub| gather_classes(sub, classes)),
    }
}
