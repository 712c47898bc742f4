//! Runs the patterns of other engines on the regex crate.

use std::fmt::Write;
use std::rc::Rc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use serde_json::Value;

use super::walk::Stop;
use crate::diagnostic::{Code, Diagnostic};
use crate::eval::budget::Budget;
use crate::eval::patterns::PatternCache;
pub(super) use crate::iregexp::foreign::Flavor;
use crate::iregexp::foreign::{PatternError, Refusal, scan};
use crate::iregexp::token::{Anchor, Item, Set, Token, quantifier};
use crate::iregexp::{Fault, Matcher};
use crate::text::wording::quote;
use crate::{Limits, Span};

/// About what one Unicode class takes before it is compiled.
const BYTES_PER_CLASS: usize = 8 << 10;

/// A pattern, and where the query has it.
#[derive(Clone, Copy)]
pub(super) struct Pattern<'p> {
    pub(super) text: &'p str,
    pub(super) ignore_case: bool,
    pub(super) flavor: Flavor,
    pub(super) span: Span,
}

/// Why a pattern does not run here.
enum Failure {
    Refused(Refusal),
    Limit(Fault),
}

impl Pattern<'_> {
    /// The matcher, from `cache` if it is there.
    pub(super) fn matcher(
        self,
        cache: &PatternCache,
        budget: &Budget<'_, &Value>,
    ) -> Result<Rc<Matcher>, Stop> {
        let compile = || {
            self.compile(budget.limits)
                .map_err(|failure| match failure {
                    Failure::Limit(fault) => fault,
                    Failure::Refused(_) => Fault::Invalid,
                })
        };
        if let Some(matcher) = cache.get((self.text, self.ignore_case), budget, compile)? {
            return Ok(matcher);
        }
        // The cache keeps no reasons. The evaluation ends here, so this is done only once more.
        match self.compile(budget.limits) {
            Ok(matcher) => Ok(Rc::new(matcher)),
            Err(Failure::Refused(refusal)) => Err(Stop::Failed(self.explain(refusal))),
            Err(Failure::Limit(fault)) => Err(Stop::Failed(
                fault
                    .into_limit_error(Some(self.span), budget.limits)
                    .into(),
            )),
        }
    }

    /// Why its own engine would refuse it, if that is certain.
    pub(super) fn fault(self) -> Option<PatternError> {
        match scan(self.text, self.flavor) {
            Err(Refusal::Invalid(why)) => Some(why),
            _ => None,
        }
    }

    pub(super) fn explain(self, refusal: Refusal) -> Diagnostic {
        let pattern = quote(self.text);
        match refusal {
            Refusal::Invalid(why) => {
                let message = format!("{pattern} is not a valid pattern: {why}");
                Diagnostic::new(Code::EVALUATION_FAILED, self.span, message, "correct it")
            }
            Refusal::Unsupported(what) => {
                let help = "the original engine may run it; rewrite it without that to run it here";
                Diagnostic::new(
                    Code::UNSUPPORTED_REGEX,
                    self.span,
                    format!("{pattern} uses {what}"),
                    help,
                )
            }
        }
    }

    fn compile(self, limits: &Limits) -> Result<Matcher, Failure> {
        if self.text.len() > limits.query_bytes {
            return Err(Failure::Limit(Fault::TooLarge));
        }
        let tokens = scan(self.text, self.flavor).map_err(Failure::Refused)?;
        check_cost(&tokens, self.ignore_case, limits).map_err(Failure::Limit)?;
        let native = self.in_native_syntax(&tokens).map_err(Failure::Refused)?;
        let unknown = Refusal::Unsupported("a Unicode property or escape that is not known here");
        let mut parser = regex_syntax::ParserBuilder::new()
            .nest_limit(u32::MAX)
            .build();
        let hir = parser
            .parse(&native)
            .map_err(|_| Failure::Refused(unknown))?;
        Matcher::native(&native, &hir, limits).map_err(Failure::Limit)
    }

    /// The same pattern for the regex crate.
    fn in_native_syntax(self, tokens: &[Token<'_>]) -> Result<String, Refusal> {
        let mut out = String::new();
        // Zabbix sets PCRE's option for this.
        if self.flavor == Flavor::Pcre {
            out += "(?m)";
        }
        if self.ignore_case {
            out += "(?i)";
        }
        for (index, token) in tokens.iter().enumerate() {
            match *token {
                Token::Item(item) => self.write_item(item, &mut out),
                Token::Class {
                    is_negated,
                    ref items,
                } if items.is_empty() => {
                    out += if is_negated { "(?s:.)" } else { "[a&&b]" };
                }
                Token::Class {
                    is_negated,
                    ref items,
                } => {
                    out += if is_negated { "[^" } else { "[" };
                    items
                        .iter()
                        .for_each(|item| self.write_item(*item, &mut out));
                    out.push(']');
                }
                Token::Dot if self.flavor == Flavor::JavaScript => out += r"[^\n\r\u2028\u2029]",
                Token::Dot => out.push('.'),
                Token::Or => out.push('|'),
                Token::Open {
                    is_capturing: true, ..
                } => out.push('('),
                Token::Open { flags, .. } => out.extend(["(?", flags, ":"]),
                Token::Flags(flags) => out.extend(["(?", flags, ")"]),
                Token::Close => out.push(')'),
                Token::Quantifier {
                    least,
                    most,
                    is_lazy,
                } => {
                    out += &quantifier(least, most);
                    out += if is_lazy { "?" } else { "" };
                }
                Token::Anchor(anchor) => out += self.anchor(anchor, &tokens[index + 1..])?,
            }
        }
        Ok(out)
    }

    fn anchor(self, anchor: Anchor, after: &[Token<'_>]) -> Result<&'static str, Refusal> {
        let is_unicode = self.flavor == Flavor::DotNet;
        Ok(match anchor {
            Anchor::Caret => "^",
            Anchor::Dollar if self.flavor != Flavor::DotNet => "$",
            // These also match before a final line feed. Taking that too is the same only at the
            // end.
            Anchor::Dollar | Anchor::EndOrLastLineFeed => {
                match after.iter().find(|token| **token != Token::Close) {
                    None | Some(Token::Or) => r"(?:\n?\z)",
                    Some(_) => {
                        return Err(Refusal::Unsupported(
                            "an end anchor in the middle of a pattern",
                        ));
                    }
                }
            }
            Anchor::Start => r"(?:\A)",
            Anchor::End => r"(?:\z)",
            Anchor::WordBoundary if is_unicode => r"(?:\b)",
            Anchor::WordBoundary => r"(?-u:\b)",
            Anchor::NoWordBoundary if is_unicode => r"(?:\B)",
            Anchor::NoWordBoundary => r"(?-u:\B)",
        })
    }

    /// Writes an item in a form that means the same inside and outside a class.
    fn write_item(self, item: Item<'_>, out: &mut String) {
        let plain =
            |c: char, out: &mut String| regex_syntax::escape_into(c.encode_utf8(&mut [0; 4]), out);
        match item {
            Item::Char(c) => plain(c, out),
            Item::Range(low, high) => {
                plain(low, out);
                out.push('-');
                plain(high, out);
            }
            Item::Set { set, is_negated } => {
                *out += if is_negated { "[^" } else { "[" };
                let _ = match (set, self.flavor) {
                    (Set::Digit, Flavor::DotNet) => write!(out, r"\d]"),
                    (Set::Word, Flavor::DotNet) => write!(out, r"\w]"),
                    (Set::Space, Flavor::DotNet | Flavor::JavaScript) => write!(out, r"\s]"),
                    (Set::Digit, _) => write!(out, "[:digit:]]"),
                    (Set::Word, _) => write!(out, "[:word:]]"),
                    (Set::Space, _) => write!(out, "[:space:]]"),
                    (Set::Property(name), _) => write!(out, r"\p{{{name}}}]"),
                    (Set::Posix(name), _) => write!(out, "[:{name}:]]"),
                };
            }
        }
    }
}

/// Refuses what would take regex-syntax too much stack, memory or time before its own limits apply.
fn check_cost(tokens: &[Token<'_>], ignore_case: bool, limits: &Limits) -> Result<(), Fault> {
    let sets_ignore_case = |token: &Token<'_>| match token {
        Token::Flags(flags) | Token::Open { flags, .. } => flags.contains('i'),
        _ => false,
    };
    let may_fold = ignore_case || tokens.iter().any(sets_ignore_case);
    let (mut depth, mut cost) = (0_usize, 0_usize);
    for token in tokens {
        match token {
            Token::Open { .. } if depth == limits.nesting => return Err(Fault::TooDeep),
            Token::Open { .. } => depth += 1,
            Token::Close => depth -= 1,
            Token::Item(set @ Item::Set { .. }) => cost += class_cost(&[*set], may_fold),
            Token::Class { items, .. } => cost = cost.saturating_add(class_cost(items, may_fold)),
            _ => {}
        }
        if cost > limits.pattern_bytes {
            return Err(Fault::TooLarge);
        }
    }
    Ok(())
}

/// regex-syntax sorts a class again for each item, and folds case character by character.
fn class_cost(items: &[Item<'_>], may_fold: bool) -> usize {
    /// Folding a set such as `\W` goes through up to a million characters.
    const FOLDED_SET: usize = 64 << 10;
    let mut cost = BYTES_PER_CLASS.saturating_add(items.len().saturating_mul(items.len()));
    let mut ranges = Vec::new();
    for item in items {
        match *item {
            Item::Set { .. } if may_fold => cost = cost.saturating_add(FOLDED_SET),
            Item::Set {
                set: Set::Property(_),
                ..
            } => cost = cost.saturating_add(BYTES_PER_CLASS),
            Item::Range(low, high) if may_fold => ranges.push(ClassUnicodeRange::new(low, high)),
            _ => {}
        }
    }
    cost.saturating_add(
        ClassUnicode::new(ranges)
            .iter()
            .map(ClassUnicodeRange::len)
            .sum(),
    )
}
