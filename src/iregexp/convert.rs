//! Rewrites patterns of JavaScript, PCRE and .NET as I-Regexp, for fixes and migrations.

use std::str::Chars;

use super::outline;
use crate::Limits;

/// The I-Regexp for a foreign pattern, or `None` if it uses something that I-Regexp lacks.
///
/// `\d`, `\w` and `\s` become their ASCII classes.
pub(crate) fn from_foreign(pattern: &str, ignore_case: bool) -> Option<String> {
    let mut converter = Converter {
        rest: pattern.chars(),
        out: String::new(),
        anchors: 0,
        ignore_case,
    };
    converter.pattern()?;
    // An anchor inside a group would silently turn into a plain character.
    let outline = outline(&converter.out, &Limits::new()).ok()?;
    (outline.anchors.len() == converter.anchors).then_some(converter.out)
}

/// The I-Regexp that matches just `text`.
pub(crate) fn escape(text: &str) -> String {
    let mut pattern = String::new();
    text.chars().for_each(|c| push_plain(&mut pattern, c));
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

fn push_in_class(out: &mut String, c: char) {
    if matches!(c, '-' | '[' | '\\' | ']' | '^') {
        out.push('\\');
    }
    out.push(c);
}

enum Item {
    Char(char),
    /// The inside of a bracketed class, and whether it is negated.
    Class(&'static str, bool),
    /// `\p{…}` or `\P{…}`, as written.
    Category(String),
}

struct Converter<'p> {
    rest: Chars<'p>,
    out: String,
    anchors: usize,
    ignore_case: bool,
}

impl Converter<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        let after = self.rest.as_str().strip_prefix(prefix);
        after.map(|after| self.rest = after.chars()).is_some()
    }

    fn pattern(&mut self) -> Option<()> {
        self.ignore_case |= self.eat("(?i)");
        while let Some(c) = self.rest.next() {
            match c {
                '\\' => match self.escape()? {
                    Item::Char(c) => self.plain(c),
                    Item::Class(members, false) => self.out += &format!("[{members}]"),
                    Item::Class(members, true) => self.out += &format!("[^{members}]"),
                    Item::Category(escape) => self.out += &escape,
                },
                '[' => self.class()?,
                '(' => {
                    // Any other `(?` stays, and makes the result invalid.
                    self.eat("?:");
                    self.out.push('(');
                }
                '*' | '+' | '?' => self.quantifier(&c.to_string()),
                '{' => match self.counts() {
                    Some(counts) if counts.starts_with(',') => return None,
                    Some(counts) => self.quantifier(&format!("{{{counts}}}")),
                    None => self.plain(c),
                },
                '^' | '$' => {
                    self.anchors += 1;
                    self.out.push(c);
                }
                ')' | '|' | '.' => self.out.push(c),
                _ => self.plain(c),
            }
        }
        Some(())
    }

    fn quantifier(&mut self, quantifier: &str) {
        self.out += quantifier;
        // Laziness changes which match is found, not whether there is one.
        self.eat("?");
    }

    /// Takes the `2,3}` after a `{`.
    fn counts(&mut self) -> Option<String> {
        let counts: String = self
            .rest
            .clone()
            .take_while(|c| c.is_ascii_digit() || *c == ',')
            .collect();
        (!counts.is_empty() && self.eat(&format!("{counts}}}"))).then_some(counts)
    }

    fn plain(&mut self, c: char) {
        match self.other_case(c) {
            Some(other) => self.out.extend(['[', c, other, ']']),
            None => push_plain(&mut self.out, c),
        }
    }

    fn other_case(&self, c: char) -> Option<char> {
        let others = [
            c.to_lowercase().collect::<Vec<_>>(),
            c.to_uppercase().collect(),
        ];
        others
            .into_iter()
            .find(|other| self.ignore_case && other.len() == 1 && other[0] != c)
            .map(|other| other[0])
    }

    fn class(&mut self) -> Option<()> {
        let opener = if self.eat("^") { "[^" } else { "[" };
        self.out += opener;
        while !self.eat("]") {
            if self.rest.as_str().starts_with("[:") {
                return None;
            }
            match self.class_item()? {
                Item::Class(members, false) => self.out += members,
                Item::Class(_, true) => return None,
                Item::Category(escape) => self.out += &escape,
                Item::Char(low) if !self.rest.as_str().starts_with("-]") && self.eat("-") => {
                    let Item::Char(high) = self.class_item()? else {
                        return None;
                    };
                    self.range(low, high)?;
                }
                Item::Char(c) => {
                    for c in std::iter::once(c).chain(self.other_case(c)) {
                        push_in_class(&mut self.out, c);
                    }
                }
            }
        }
        self.out.push(']');
        Some(())
    }

    fn range(&mut self, low: char, high: char) -> Option<()> {
        let mut ranges = vec![(low, high)];
        if self.ignore_case && (low..=high).any(char::is_alphabetic) {
            let within = |first, last| first <= low && high <= last;
            if !within('a', 'z') && !within('A', 'Z') {
                return None;
            }
            ranges.push((self.other_case(low)?, self.other_case(high)?));
        }
        for (low, high) in ranges {
            push_in_class(&mut self.out, low);
            self.out.push('-');
            push_in_class(&mut self.out, high);
        }
        Some(())
    }

    fn class_item(&mut self) -> Option<Item> {
        match self.rest.next()? {
            '\\' => self.escape(),
            c => Some(Item::Char(c)),
        }
    }

    fn escape(&mut self) -> Option<Item> {
        let c = self.rest.next()?;
        Some(match c {
            'd' | 'D' => Item::Class("0-9", c == 'D'),
            'w' | 'W' => Item::Class("A-Za-z0-9_", c == 'W'),
            's' | 'S' => Item::Class(" \\t-\\r", c == 'S'),
            'p' | 'P' if !self.ignore_case => {
                let name: String = self.rest.by_ref().take_while(|c| *c != '}').collect();
                Item::Category(format!("\\{c}{name}}}"))
            }
            'n' => Item::Char('\n'),
            'r' => Item::Char('\r'),
            't' => Item::Char('\t'),
            'f' => Item::Char('\u{c}'),
            'x' => Item::Char(self.hex(2)?),
            'u' => Item::Char(self.hex(4)?),
            _ if c.is_alphanumeric() => return None,
            _ => Item::Char(c),
        })
    }

    fn hex(&mut self, digits: usize) -> Option<char> {
        char::from_u32((0..digits).try_fold(0, |code, _| {
            Some(code * 16 + self.rest.next()?.to_digit(16)?)
        })?)
    }
}
