//! Rewrites patterns of JavaScript, PCRE and .NET as I-Regexp, for fixes and migrations.

use std::sync::LazyLock;

use regex_syntax::hir::ClassUnicode;

use super::foreign::{Flavor, Refusal, scan};
use super::token::{Anchor, Item, Set, Token, quantifier};
use super::translate::{category, outline};
use crate::Limits;

/// Any text at all, in I-Regexp. Its `.` does not match a line break.
pub(crate) const ANYTHING: &str = r"(.|\n|\r)*";

/// The I-Regexp for a foreign pattern. `\d`, `\w` and `\s` become their ASCII classes.
pub(crate) fn from_foreign(
    pattern: &str,
    flavor: Flavor,
    ignore_case: bool,
) -> Result<String, Refusal> {
    let tokens = scan(pattern, flavor)?;
    let (tokens, ignore_case) = match tokens.as_slice() {
        [Token::Flags("i"), rest @ ..] => (rest, true),
        all => (all, ignore_case),
    };
    let mut converter = Converter {
        out: String::new(),
        ignore_case,
    };
    for token in tokens {
        converter.token(token).map_err(Refusal::Unsupported)?;
    }
    let outline = outline(&converter.out, &Limits::new())
        .map_err(|_| Refusal::Unsupported("a class or property that I-Regexp lacks"))?;
    // An anchor inside a group would silently turn into a plain character.
    let anchors = tokens
        .iter()
        .filter(|token| matches!(token, Token::Anchor(_)))
        .count();
    if outline.anchors.len() != anchors {
        return Err(Refusal::Unsupported("an anchor in the middle of a pattern"));
    }
    Ok(converter.out)
}

/// As [`from_foreign`], for a pattern whose engine is not known.
pub(crate) fn from_any(pattern: &str, ignore_case: bool) -> Option<String> {
    from_foreign(pattern, Flavor::Unknown, ignore_case).ok()
}

/// The I-Regexp that matches just `text`.
pub(crate) fn escape(text: &str) -> String {
    let mut pattern = String::new();
    for c in text.chars() {
        push_plain(&mut pattern, c);
    }
    pattern
}

fn push_plain(out: &mut String, c: char) {
    match c {
        // There is no `\$`.
        '$' => out.push_str("[$]"),
        '(' | ')' | '*' | '+' | '.' | '?' | '[' | '\\' | ']' | '^' | '{' | '|' | '}' => {
            out.extend(['\\', c])
        }
        _ => out.push(c),
    }
}

struct Converter {
    out: String,
    ignore_case: bool,
}

/// The error names the feature that I-Regexp lacks.
type Converted = Result<(), &'static str>;

impl Converter {
    fn token(&mut self, token: &Token<'_>) -> Converted {
        match *token {
            Token::Item(Item::Char(c)) if self.other_case(c).is_none() => {
                push_plain(&mut self.out, c)
            }
            Token::Item(
                item @ Item::Set {
                    set: Set::Property(_),
                    ..
                },
            ) => self.item(item)?,
            Token::Item(Item::Set { set, is_negated }) => {
                self.class(
                    is_negated,
                    &[Item::Set {
                        set,
                        is_negated: false,
                    }],
                )?;
            }
            Token::Item(item) => self.class(false, &[item])?,
            Token::Class {
                is_negated,
                ref items,
            } => self.class(is_negated, items)?,
            Token::Dot => self.out.push('.'),
            Token::Or => self.out.push('|'),
            Token::Open { flags: "", .. } => self.out.push('('),
            Token::Close => self.out.push(')'),
            Token::Open { .. } | Token::Flags(_) => return Err("a flag"),
            // Laziness changes which match is found, not whether there is one.
            Token::Quantifier { least, most, .. } => self.out += &quantifier(least, most),
            Token::Anchor(Anchor::Caret) => self.out.push('^'),
            Token::Anchor(Anchor::Dollar) => self.out.push('$'),
            Token::Anchor(_) => return Err("a word boundary or a text anchor"),
        }
        Ok(())
    }

    fn class(&mut self, is_negated: bool, items: &[Item<'_>]) -> Converted {
        self.out += if is_negated { "[^" } else { "[" };
        for item in items {
            self.item(*item)?;
        }
        self.out.push(']');
        Ok(())
    }

    /// Writes an item as it stands inside a class.
    fn item(&mut self, item: Item<'_>) -> Converted {
        match item {
            Item::Char(c) => {
                self.member(c);
                if let Some(other) = self.other_case(c) {
                    self.member(other);
                }
            }
            Item::Range(low, high) => {
                self.range(low, high);
                if self.ignore_case && has_letters(low, high) {
                    match (low, high) {
                        ('a'..='z', 'a'..='z') => {
                            self.range(low.to_ascii_uppercase(), high.to_ascii_uppercase())
                        }
                        ('A'..='Z', 'A'..='Z') => {
                            self.range(low.to_ascii_lowercase(), high.to_ascii_lowercase())
                        }
                        _ => return Err("a wide range of letters in either case"),
                    }
                }
            }
            Item::Set {
                set: Set::Property(name),
                is_negated,
            } if !self.ignore_case => {
                self.out += &format!("\\{}{{{name}}}", if is_negated { 'P' } else { 'p' });
            }
            Item::Set {
                set: Set::Digit,
                is_negated: false,
            } => self.out += "0-9",
            Item::Set {
                set: Set::Word,
                is_negated: false,
            } => self.out += "A-Za-z0-9_",
            Item::Set {
                set: Set::Space,
                is_negated: false,
            } => self.out += " \\t-\\r",
            Item::Set { .. } => return Err("a class or property that I-Regexp lacks"),
        }
        Ok(())
    }

    fn range(&mut self, low: char, high: char) {
        self.member(low);
        self.out.push('-');
        self.member(high);
    }

    fn member(&mut self, c: char) {
        if matches!(c, '-' | '[' | '\\' | ']' | '^') {
            self.out.push('\\');
        }
        self.out.push(c);
    }

    fn other_case(&self, c: char) -> Option<char> {
        if !self.ignore_case {
            return None;
        }
        let cases: [Vec<char>; 2] = [c.to_lowercase().collect(), c.to_uppercase().collect()];
        cases.iter().find_map(|case| match case[..] {
            [other] if other != c => Some(other),
            _ => None,
        })
    }
}

/// Whether any letter lies from `low` to `high`. A range can be too wide to go through.
fn has_letters(low: char, high: char) -> bool {
    static LETTERS: LazyLock<ClassUnicode> =
        LazyLock::new(|| category(r"\p{Alphabetic}").expect("regex-syntax has this table"));
    let ranges = LETTERS.ranges();
    let first = ranges.partition_point(|range| range.end() < low);
    ranges.get(first).is_some_and(|range| range.start() <= high)
}
