//! From the pairs of `iregexp.pest` to a regex-syntax tree.

use pest::Parser;
use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition,
};

use super::fault::{BYTES_PER_STATE, Fault};
use crate::Limits;
use crate::syntax::required;

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/iregexp.pest"]
struct Grammar;

/// What a linter wants to know about a pattern.
pub(crate) struct Outline {
    /// The offsets of each `^` and `$` that acts as an anchor.
    pub(crate) anchors: Vec<usize>,
    /// How many alternatives the pattern has at its top level.
    pub(crate) branches: usize,
}

pub(super) fn translate(pattern: &str, limits: &Limits) -> Result<Hir, Fault> {
    Ok(read(pattern, limits, true)?.0)
}

/// Checks a pattern without the cost of its Unicode categories.
pub(crate) fn outline(pattern: &str, limits: &Limits) -> Result<Outline, Fault> {
    Ok(read(pattern, limits, false)?.1)
}

fn read(pattern: &str, limits: &Limits, needs_categories: bool) -> Result<(Hir, Outline), Fault> {
    if pattern.len() > limits.query_bytes {
        return Err(Fault::TooLarge);
    }
    if nests_deeper(pattern, limits.nesting) {
        return Err(Fault::TooDeep);
    }
    let mut pairs =
        Grammar::parse(Rule::whole_pattern, pattern).map_err(|failure| match failure.variant {
            pest::error::ErrorVariant::ParsingError { .. } => Fault::Invalid,
            pest::error::ErrorVariant::CustomError { .. } => Fault::TooDeep,
        })?;
    let top = required(&mut pairs);
    let branches = top.clone().into_inner().len();
    let mut translator = Translator {
        anchors: Vec::new(),
        needs_categories,
        states_left: limits.pattern_bytes as u64 / BYTES_PER_STATE,
    };
    let hir = translator.alternatives(top, true)?;
    Ok((
        hir,
        Outline {
            anchors: translator.anchors,
            branches,
        },
    ))
}

fn nests_deeper(pattern: &str, limit: usize) -> bool {
    let (mut depth, mut in_class) = (0_usize, false);
    let mut bytes = pattern.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => {
                bytes.next();
            }
            b'[' | b']' => in_class = byte == b'[',
            b'(' if !in_class => depth += 1,
            b')' if !in_class => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > limit {
            return true;
        }
    }
    false
}

struct Translator {
    needs_categories: bool,
    anchors: Vec<usize>,
    /// Five bytes of `\p{L}` make hundreds of ranges, so the tree itself needs a bound.
    states_left: u64,
}

impl Translator {
    fn alternatives(&mut self, pair: Pair<'_>, is_top: bool) -> Result<Hir, Fault> {
        let branches = pair.into_inner().map(|branch| self.branch(branch, is_top));
        Ok(Hir::alternation(branches.collect::<Result<_, _>>()?))
    }

    fn branch(&mut self, branch: Pair<'_>, is_top: bool) -> Result<Hir, Fault> {
        let mut pieces = Vec::new();
        let mut inner = branch.into_inner().peekable();
        while let Some(atom) = inner.next() {
            let quantifier = inner.next_if(|next| next.as_rule() == Rule::quantifier);
            // The compliance suite wants these two to anchor, though RFC 9485 has no anchors.
            let anchor = match (atom.as_rule(), atom.as_str()) {
                (Rule::NormalChar, "^") if pieces.is_empty() => Some(Look::Start),
                (Rule::NormalChar, "$") if inner.peek().is_none() => Some(Look::End),
                _ => None,
            };
            pieces.push(match (quantifier, anchor) {
                (Some(quantifier), _) => repeat(self.atom(atom)?, quantifier)?,
                (None, Some(look)) if is_top => {
                    self.anchors.push(atom.as_span().start());
                    Hir::look(look)
                }
                (None, _) => self.atom(atom)?,
            });
        }
        Ok(Hir::concat(pieces))
    }

    fn atom(&mut self, atom: Pair<'_>) -> Result<Hir, Fault> {
        if atom.as_rule() == Rule::i_regexp {
            return self.alternatives(atom, false);
        }
        Ok(Hir::class(Class::Unicode(self.class(atom)?)))
    }

    /// The characters that an atom, or an item of a bracketed class, stands for.
    fn class(&mut self, pair: Pair<'_>) -> Result<ClassUnicode, Fault> {
        let range = |low, high| ClassUnicode::new([ClassUnicodeRange::new(low, high)]);
        let text = pair.as_str();
        let class = match pair.as_rule() {
            Rule::dot => complement(&ClassUnicode::new(
                ['\n', '\r'].map(|c| ClassUnicodeRange::new(c, c)),
            )),
            Rule::catEsc | Rule::complEsc if self.needs_categories => category(text)?,
            Rule::charClassExpr => {
                let mut ranges = Vec::new();
                for item in pair.into_inner() {
                    ranges.extend(self.class(item)?.iter());
                }
                let listed = ClassUnicode::new(ranges);
                return Ok(if text.starts_with("[^") {
                    complement(&listed)
                } else {
                    listed
                });
            }
            Rule::CCE1 => {
                let mut ends = pair.into_inner();
                let first = required(&mut ends);
                let Some(last) = ends.next() else {
                    return self.class(first);
                };
                let (low, high) = (character(first.as_str()), character(last.as_str()));
                if low > high {
                    return Err(Fault::Invalid);
                }
                range(low, high)
            }
            _ => range(character(text), character(text)),
        };
        self.states_left = self
            .states_left
            .checked_sub(class.ranges().len() as u64)
            .ok_or(Fault::TooLarge)?;
        Ok(class)
    }
}

fn complement(class: &ClassUnicode) -> ClassUnicode {
    // Taken as a difference, because `negate` misjudges two ranges that meet at the surrogates.
    let mut rest = ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
    rest.difference(class);
    rest
}

/// `\p{…}` and `\P{…}` are spelt alike in both languages, and regex-syntax has the tables.
pub(super) fn category(escape: &str) -> Result<ClassUnicode, Fault> {
    match regex_syntax::parse(escape).map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => Ok(class),
        // `\p{Zl}` and `\p{Zp}` have one member each.
        Ok(HirKind::Literal(literal)) => {
            let members = String::from_utf8_lossy(&literal.0).into_owned();
            Ok(ClassUnicode::new(
                members.chars().map(|c| ClassUnicodeRange::new(c, c)),
            ))
        }
        _ => Err(Fault::Invalid),
    }
}

fn character(text: &str) -> char {
    match text {
        "\\n" => '\n',
        "\\r" => '\r',
        "\\t" => '\t',
        _ => required(&mut text.chars().rev()),
    }
}

fn repeat(mut sub: Hir, quantifier: Pair<'_>) -> Result<Hir, Fault> {
    let text = quantifier.as_str();
    let mut counts = quantifier
        .into_inner()
        .map(|count| count.as_str().parse().map_err(|_| Fault::TooLarge));
    let (min, max) = match (text, counts.next().transpose()?) {
        ("*", _) => (0, None),
        ("+", _) => (1, None),
        (_, None) => (0, Some(1)),
        (_, Some(min)) if text.contains(',') => (min, counts.next().transpose()?),
        (_, Some(exact)) => (exact, Some(exact)),
    };
    if max.is_some_and(|max| max < min) {
        return Err(Fault::Invalid);
    }
    if matches!(sub.kind(), HirKind::Repetition(_)) {
        // Without a group, `(a+)?` would be printed as the lazy `a+?`.
        sub = Hir::capture(Capture {
            index: 1,
            name: None,
            sub: Box::new(sub),
        });
    }
    Ok(Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(sub),
    }))
}
