//! Reads the patterns of PCRE, .NET and JavaScript.
//!
//! They look alike and differ in places. Whatever translates one starts from these tokens, so that
//! all agree on what it says. What cannot run in linear time is refused rather than guessed at.

use super::token::{Anchor, Item, Set, Token};

/// The engine that a pattern was written for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(
    not(feature = "dialects"),
    allow(dead_code, reason = "only dialects know their engine")
)]
pub(crate) enum Flavor {
    Pcre,
    DotNet,
    /// Without the `u` flag.
    JavaScript,
    /// Any of these. Where they disagree, the pattern is refused.
    Unknown,
}

/// Why a pattern gives no tokens.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// Its own engine would refuse it too, for this reason.
    Invalid(PatternError),
    /// It uses this feature.
    Unsupported(&'static str),
}

/// Why a pattern's own engine would refuse it. It is displayed as a clause, for use in a message.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PatternError {
    #[error("a group is never closed")]
    UnclosedGroup,
    #[error("a `)` closes nothing")]
    UnmatchedParenthesis,
    #[error("a group's name starts with a digit")]
    GroupNameStartsWithDigit,
    #[error("JavaScript has no `(?…)` flags")]
    InlineFlags,
    #[error("a quantifier has nothing to repeat")]
    NothingToRepeat,
    #[error("a quantifier is repeated")]
    RepeatedQuantifier,
    #[error("an anchor cannot be repeated")]
    RepeatedAnchor,
    #[error("a count is too large")]
    CountTooLarge,
    #[error("the counts of a quantifier are out of order")]
    CountsOutOfOrder,
    #[error("a class is never closed")]
    UnclosedClass,
    #[error("a range starts with a class")]
    RangeStartsWithClass,
    #[error("a range ends in a class")]
    RangeEndsInClass,
    #[error("a range is out of order")]
    RangeOutOfOrder,
    #[error("a POSIX class stands outside brackets")]
    PosixClassOutsideBrackets,
    #[error("there is no such POSIX class")]
    UnknownPosixClass,
    #[error("it ends in a backslash")]
    TrailingBackslash,
    #[error("an escape lacks its hex digits")]
    MissingHexDigits,
    #[error("PCRE2 has no `\\u`, `\\U`, `\\l` or `\\L`")]
    CaseEscape,
    #[error("PCRE2 knows a category only by its letters, as in `\\p{{L}}`")]
    LongCategoryName,
}

use Flavor::{DotNet, JavaScript, Pcre, Unknown};
use Refusal::{Invalid, Unsupported};

const POSIX_CLASSES: &str =
    "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";

/// How the long names of Unicode's general categories end.
const LONG_CATEGORIES: &str = "Letter Number Other Punctuation Separator Symbol";

/// Whether `text`, after a `[`, goes on as `[:alpha:]` does.
fn is_posix_class(text: &str) -> bool {
    text.strip_prefix(':').is_some_and(|name| {
        name.trim_start_matches(|c: char| c.is_ascii_lowercase())
            .starts_with(":]")
    })
}

pub(crate) fn scan(pattern: &str, flavor: Flavor) -> Result<Vec<Token<'_>>, Refusal> {
    let mut scanner = Scanner {
        rest: pattern,
        flavor,
        tokens: Vec::new(),
        depth: 0,
    };
    while let Some(c) = scanner.next() {
        scanner.token(c)?;
    }
    if scanner.depth > 0 {
        return Err(Invalid(PatternError::UnclosedGroup));
    }
    Ok(scanner.tokens)
}

struct Scanner<'p> {
    rest: &'p str,
    flavor: Flavor,
    tokens: Vec<Token<'p>>,
    /// How many groups are open.
    depth: usize,
}

impl<'p> Scanner<'p> {
    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let Some(after) = self.rest.strip_prefix(prefix) else {
            return false;
        };
        self.rest = after;
        true
    }

    /// Takes a run of `is_wanted` characters and the `closer` after it, or else nothing.
    fn run_until(&mut self, closer: &str, is_wanted: impl Fn(char) -> bool) -> Option<&'p str> {
        let (run, after) = self.rest.split_at(self.rest.find(|c| !is_wanted(c))?);
        self.rest = after.strip_prefix(closer)?;
        Some(run)
    }

    /// Reads the token that starts with `c`.
    fn token(&mut self, c: char) -> Result<(), Refusal> {
        let token = match c {
            '\\' if self.flavor == Pcre && self.eat("Q") => {
                let literal = self.quoted();
                self.tokens.extend(literal.map(Token::Item));
                return Ok(());
            }
            '\\' => match self.escaped_anchor() {
                Some(anchor) => Token::Anchor(anchor),
                None => Token::Item(self.escape()?),
            },
            '[' if self.flavor == Pcre && is_posix_class(self.rest) => {
                return Err(Invalid(PatternError::PosixClassOutsideBrackets));
            }
            '[' => self.class()?,
            '(' => self.group()?,
            ')' if self.depth == 0 => return Err(Invalid(PatternError::UnmatchedParenthesis)),
            ')' => {
                self.depth -= 1;
                Token::Close
            }
            '*' => self.quantifier(0, None)?,
            '+' => self.quantifier(1, None)?,
            '?' => self.quantifier(0, Some(1))?,
            '{' => self.braces()?,
            '.' => Token::Dot,
            '|' => Token::Or,
            '^' => Token::Anchor(Anchor::Caret),
            '$' => Token::Anchor(Anchor::Dollar),
            _ => Token::Item(Item::Char(c)),
        };
        self.tokens.push(token);
        Ok(())
    }

    /// Reads what follows a `{`. If that is no count, the brace is a plain character.
    fn braces(&mut self) -> Result<Token<'p>, Refusal> {
        let before = self.rest;
        let counts = self
            .run_until("}", |c| c.is_ascii_digit() || c == ',')
            .unwrap_or_default();
        let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
        let is_count = !least.is_empty() && !most.contains(',');
        if least.is_empty() && !most.is_empty() && matches!(self.flavor, Pcre | Unknown) {
            return Err(Unsupported("`{,n}`, which differs between engine versions"));
        }
        if !is_count {
            self.rest = before;
            return Ok(Token::Item(Item::Char('{')));
        }
        let count = |digits: &str| {
            digits
                .parse()
                .map_err(|_| Invalid(PatternError::CountTooLarge))
        };
        let most = if most.is_empty() {
            None
        } else {
            Some(count(most)?)
        };
        self.quantifier(count(least)?, most)
    }

    fn quantifier(&mut self, least: u32, most: Option<u32>) -> Result<Token<'p>, Refusal> {
        match self.tokens.last() {
            Some(Token::Quantifier { .. }) => {
                return Err(Invalid(PatternError::RepeatedQuantifier));
            }
            None | Some(Token::Or | Token::Open { .. } | Token::Flags(_)) => {
                return Err(Invalid(PatternError::NothingToRepeat));
            }
            Some(Token::Anchor(_)) if matches!(self.flavor, Pcre | JavaScript) => {
                return Err(Invalid(PatternError::RepeatedAnchor));
            }
            Some(_) => {}
        }
        if self.flavor == Pcre && most.unwrap_or(least) > u16::MAX.into() {
            return Err(Invalid(PatternError::CountTooLarge));
        }
        if most.is_some_and(|most| most < least) {
            return Err(Invalid(PatternError::CountsOutOfOrder));
        }
        if matches!(self.flavor, Pcre | Unknown) && self.eat("+") {
            return Err(Unsupported("a possessive quantifier"));
        }
        Ok(Token::Quantifier {
            least,
            most,
            is_lazy: self.eat("?"),
        })
    }

    /// Reads what follows a `(`.
    fn group(&mut self) -> Result<Token<'p>, Refusal> {
        if self.flavor == Pcre && self.rest.starts_with('*') {
            return Err(Unsupported("a `(*…)` verb"));
        }
        let token = if !self.eat("?") {
            Token::Open {
                is_capturing: true,
                flags: "",
            }
        } else if ["=", "!", "<=", "<!"]
            .iter()
            .any(|mark| self.rest.starts_with(mark))
        {
            return Err(Unsupported("look-around"));
        } else if (self.flavor != JavaScript && self.eat("P<")) || self.eat("<") {
            if self.flavor != DotNet
                && self.flavor != Unknown
                && self.rest.starts_with(|c: char| c.is_ascii_digit())
            {
                return Err(Invalid(PatternError::GroupNameStartsWithDigit));
            }
            self.run_until(">", |c| c.is_ascii_alphanumeric() || c == '_')
                .ok_or(Unsupported("a group's name that is not plain"))?;
            Token::Open {
                is_capturing: true,
                flags: "",
            }
        } else {
            self.flags()?
        };
        self.depth += usize::from(matches!(token, Token::Open { .. }));
        Ok(token)
    }

    /// Reads the `i)`, `i:` or `:` after a `(?`.
    fn flags(&mut self) -> Result<Token<'p>, Refusal> {
        let known = match self.flavor {
            Pcre => "imsU-",
            DotNet | Unknown => "is-",
            JavaScript if self.rest.starts_with(':') => "",
            JavaScript => return Err(Invalid(PatternError::InlineFlags)),
        };
        if let Some(flags) = self.run_until(":", |c| known.contains(c)) {
            return Ok(Token::Open {
                is_capturing: false,
                flags,
            });
        }
        self.run_until(")", |c| known.contains(c))
            .map(Token::Flags)
            .ok_or(Unsupported(
                "a `(?…)` group or flag that the regex crate lacks",
            ))
    }

    /// Reads what follows a `[`.
    fn class(&mut self) -> Result<Token<'p>, Refusal> {
        let is_negated = self.eat("^");
        let mut items = Vec::new();
        // A `]` that comes first ends an empty class in JavaScript, and is a member elsewhere.
        if self.flavor == Unknown && self.rest.starts_with(']') {
            return Err(Unsupported("a `]` at the start of a class"));
        }
        while !((!items.is_empty() || self.flavor == JavaScript) && self.eat("]")) {
            if self.flavor == Pcre && self.eat("\\Q") {
                items.extend(self.quoted());
                continue;
            }
            let may_subtract = matches!(self.flavor, DotNet | Unknown) && !items.is_empty();
            if may_subtract && self.rest.starts_with("-[") {
                return Err(Unsupported("class subtraction"));
            }
            let item = self.class_item()?;
            let starts_range = self.rest.starts_with('-')
                && !self.rest.starts_with("-]")
                && !(self.rest.starts_with("-[") && matches!(self.flavor, DotNet | Unknown));
            if starts_range && self.flavor == Pcre && matches!(item, Item::Set { .. }) {
                return Err(Invalid(PatternError::RangeStartsWithClass));
            }
            let (Item::Char(low), true) = (item, starts_range) else {
                items.push(item);
                continue;
            };
            self.next();
            match self.class_item()? {
                Item::Char(high) if low <= high => items.push(Item::Range(low, high)),
                Item::Char(_) => return Err(Invalid(PatternError::RangeOutOfOrder)),
                set if self.flavor == JavaScript => items.extend([item, Item::Char('-'), set]),
                _ => return Err(Invalid(PatternError::RangeEndsInClass)),
            }
        }
        Ok(Token::Class { is_negated, items })
    }

    fn class_item(&mut self) -> Result<Item<'p>, Refusal> {
        if self.flavor == Unknown && (self.rest.starts_with("[:") || self.rest.starts_with("&&")) {
            return Err(Unsupported("a class within a class"));
        }
        let before = self.rest;
        if self.flavor == Pcre && self.eat("[:") {
            let is_negated = self.eat("^");
            if let Some(name) = self.run_until(":]", |c| c.is_ascii_lowercase()) {
                if !POSIX_CLASSES.split(' ').any(|known| known == name) {
                    return Err(Invalid(PatternError::UnknownPosixClass));
                }
                return Ok(Item::Set {
                    set: Set::Posix(name),
                    is_negated,
                });
            }
            self.rest = before;
        }
        match self.next().ok_or(Invalid(PatternError::UnclosedClass))? {
            '\\' if self.eat("b") => Ok(Item::Char('\u{8}')),
            '\\' => self.escape(),
            c => Ok(Item::Char(c)),
        }
    }

    /// Reads what follows a `\Q`.
    fn quoted(&mut self) -> impl Iterator<Item = Item<'p>> + use<'p> {
        let (literal, rest) = self.rest.split_once(r"\E").unwrap_or((self.rest, ""));
        self.rest = rest;
        literal.chars().map(Item::Char)
    }

    /// Reads the letter after a backslash, if that makes an anchor.
    fn escaped_anchor(&mut self) -> Option<Anchor> {
        let anchor = match self.rest.chars().next()? {
            'b' => Anchor::WordBoundary,
            'B' => Anchor::NoWordBoundary,
            _ if self.flavor == JavaScript => return None,
            'A' => Anchor::Start,
            'z' => Anchor::End,
            'Z' => Anchor::EndOrLastLineFeed,
            _ => return None,
        };
        self.next();
        Some(anchor)
    }

    /// Reads what follows a backslash.
    fn escape(&mut self) -> Result<Item<'p>, Refusal> {
        let c = self
            .next()
            .ok_or(Invalid(PatternError::TrailingBackslash))?;
        let is_javascript = self.flavor == JavaScript;
        let set = |set| Item::Set {
            set,
            is_negated: c.is_ascii_uppercase(),
        };
        Ok(match c {
            'd' | 'D' => set(Set::Digit),
            'w' | 'W' => set(Set::Word),
            's' | 'S' => set(Set::Space),
            'p' | 'P' if !is_javascript => set(Set::Property(self.property()?)),
            'n' => Item::Char('\n'),
            'r' => Item::Char('\r'),
            't' => Item::Char('\t'),
            'f' => Item::Char('\u{c}'),
            'a' if matches!(self.flavor, Pcre | DotNet) => Item::Char('\u{7}'),
            'u' | 'U' | 'l' | 'L' if self.flavor == Pcre => {
                return Err(Invalid(PatternError::CaseEscape));
            }
            'x' | 'u' => Item::Char(self.code_point(c)?),
            '1'..='9' | 'k' => return Err(Unsupported("a back-reference")),
            'g' if !is_javascript => return Err(Unsupported("a back-reference")),
            _ if is_javascript && !matches!(c, '0' | 'c' | 'v') => Item::Char(c),
            _ if c.is_ascii_alphanumeric() => {
                return Err(Unsupported("an escape that the regex crate lacks"));
            }
            _ => Item::Char(c),
        })
    }

    /// Reads the `L` or `{Lu}` after a `\p`.
    fn property(&mut self) -> Result<&'p str, Refusal> {
        let unknown = Unsupported("a property that is not known here");
        if self.eat("{") {
            let name = self
                .run_until("}", |c| c.is_ascii_alphanumeric() || c == '_')
                .ok_or(unknown)?;
            let is_long_category = LONG_CATEGORIES
                .split(' ')
                .any(|end| name.rsplit('_').next() == Some(end));
            if self.flavor == Pcre && is_long_category {
                return Err(Invalid(PatternError::LongCategoryName));
            }
            return Ok(name);
        }
        let letter = self
            .rest
            .get(..1)
            .filter(|letter| "CLMNPSZ".contains(letter))
            .ok_or(unknown)?;
        self.next();
        Ok(letter)
    }

    /// Reads the digits after `\x` or `\u`, which `letter` names.
    fn code_point(&mut self, letter: char) -> Result<char, Refusal> {
        let is_hex = |c: char| c.is_ascii_hexdigit();
        let digits = if self.flavor == Pcre && letter == 'x' && self.eat("{") {
            self.run_until("}", is_hex)
        } else {
            let length = if letter == 'x' { 2 } else { 4 };
            let digits = self
                .rest
                .get(..length)
                .filter(|digits| digits.chars().all(is_hex));
            self.rest = &self.rest[digits.map_or(0, str::len)..];
            digits
        };
        match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
            Some(code) => char::from_u32(code).ok_or(Unsupported("half of a surrogate pair")),
            None if self.flavor == JavaScript => Ok(letter),
            None if self.flavor == Pcre => Err(Unsupported("`\\x` without two hex digits")),
            None => Err(Invalid(PatternError::MissingHexDigits)),
        }
    }
}
