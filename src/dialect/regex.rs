//! Runs PCRE and .NET patterns on the regex crate.
//!
//! The three syntaxes look alike and differ in places, so a pattern is rewritten piece by piece.
//! What has no exact counterpart is refused rather than guessed at.

use std::rc::Rc;

use serde_json::Value;

use super::walk::Stop;
use crate::diagnostic::{Code, Diagnostic};
use crate::eval::budget::Budget;
use crate::eval::patterns::PatternCache;
use crate::iregexp::{Fault, Matcher};
use crate::text::wording::quote;
use crate::{Limits, Span};

/// About what one Unicode class takes before it is compiled.
const BYTES_PER_CLASS: usize = 8 << 10;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flavor {
    /// As Zabbix sets it up: multiline, with ASCII `\d`, `\w`, `\s` and `\b`.
    Pcre,
    DotNet,
}

pub(super) enum Refusal {
    /// The original engine would refuse it too.
    Invalid(String),
    Unsupported(&'static str),
    Limit(Fault),
}

/// A pattern, and where the query has it.
#[derive(Clone, Copy)]
pub(super) struct Pattern<'p> {
    pub(super) text: &'p str,
    pub(super) ignore_case: bool,
    pub(super) flavor: Flavor,
    pub(super) span: Span,
}

impl Pattern<'_> {
    /// The matcher, from `cache` if it is there.
    pub(super) fn matcher(
        self,
        cache: &PatternCache,
        budget: &Budget<'_, &Value>,
    ) -> Result<Rc<Matcher>, Stop> {
        let mut refusal = None;
        let matcher = cache.get((self.text, self.ignore_case), budget, || {
            self.compile(budget.limits)
                .map_err(|why| match *refusal.insert(why) {
                    Refusal::Limit(fault) => fault,
                    _ => Fault::Invalid,
                })
        })?;
        let refusal = || {
            refusal
                .or_else(|| self.compile(budget.limits).err())
                .unwrap_or(Refusal::Limit(Fault::TooLarge))
        };
        matcher.ok_or_else(|| Stop::Failed(self.explain(refusal(), budget.limits)))
    }

    pub(super) fn compile(self, limits: &Limits) -> Result<Matcher, Refusal> {
        let native = self.check(limits)?;
        let hir = regex_syntax::ParserBuilder::new()
            .nest_limit(u32::MAX)
            .build()
            .parse(&native);
        let hir = hir.map_err(|_| {
            Refusal::Unsupported("a Unicode property or escape that is not known here")
        })?;
        Matcher::native(&native, &hir, limits).map_err(Refusal::Limit)
    }

    /// The pattern in the regex crate's syntax, checked but not compiled.
    pub(super) fn check(self, limits: &Limits) -> Result<String, Refusal> {
        if self.text.len() > limits.query_bytes {
            return Err(Refusal::Limit(Fault::TooLarge));
        }
        let flags = format!(
            "{}{}",
            if self.flavor == Flavor::Pcre {
                "(?m)"
            } else {
                ""
            },
            if self.ignore_case { "(?i)" } else { "" }
        );
        let mut rewriter = Rewriter {
            rest: self.text,
            out: flags,
            flavor: self.flavor,
            classes: 0,
        };
        rewriter.pattern(limits.nesting)?;
        if rewriter.classes > limits.pattern_bytes / BYTES_PER_CLASS {
            return Err(Refusal::Limit(Fault::TooLarge));
        }
        match regex_syntax::ast::parse::ParserBuilder::new()
            .nest_limit(u32::MAX)
            .build()
            .parse(&rewriter.out)
        {
            Ok(_) => Ok(rewriter.out),
            Err(error) => Err(Refusal::Invalid(error.kind().to_string())),
        }
    }

    pub(super) fn explain(self, refusal: Refusal, limits: &Limits) -> Diagnostic {
        let pattern = quote(self.text);
        match refusal {
            Refusal::Invalid(why) => Diagnostic::new(
                Code::EVALUATION_FAILED,
                self.span,
                format!("{pattern} is not a valid pattern: {why}"),
                "correct it",
            ),
            Refusal::Unsupported(what) => {
                let help = "the original engine may run it; rewrite it without that to run it here";
                Diagnostic::new(
                    Code::UNSUPPORTED_REGEX,
                    self.span,
                    format!("{pattern} uses {what}"),
                    help,
                )
            }
            Refusal::Limit(fault) => fault.into_limit_error(Some(self.span), limits).into(),
        }
    }
}

struct Rewriter<'p> {
    rest: &'p str,
    out: String,
    flavor: Flavor,
    classes: usize,
}

impl<'p> Rewriter<'p> {
    fn next(&mut self) -> Option<char> {
        self.rest
            .chars()
            .next()
            .inspect(|c| self.rest = &self.rest[c.len_utf8()..])
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// Takes a run of `is_wanted` characters and the `closer` after it, or else nothing.
    fn run_until(&mut self, closer: &str, is_wanted: impl Fn(char) -> bool) -> Option<&'p str> {
        let (run, after) = self.rest.split_at(self.rest.find(|c| !is_wanted(c))?);
        after
            .strip_prefix(closer)
            .map(|after| self.rest = after)
            .map(|()| run)
    }

    fn plain(&mut self, c: char) {
        regex_syntax::escape_into(c.encode_utf8(&mut [0; 4]), &mut self.out);
    }

    fn pattern(&mut self, max_depth: usize) -> Result<(), Refusal> {
        let mut depth = 0_usize;
        while let Some(c) = self.next() {
            match c {
                '\\' => self.escape(false)?,
                '[' => self.class()?,
                '(' if depth == max_depth => return Err(Refusal::Limit(Fault::TooDeep)),
                '(' => depth += usize::from(self.group()?),
                ')' => {
                    depth = depth.saturating_sub(1);
                    self.out.push(c);
                }
                '*' | '+' | '?' => self.quantifier(&c.to_string())?,
                '{' => match self.run_until("}", |c| c.is_ascii_digit() || c == ',') {
                    Some(counts) if counts.starts_with(|c: char| c.is_ascii_digit()) => {
                        self.quantifier(&format!("{{{counts}}}"))?
                    }
                    Some("") => self.out += r"\{\}",
                    Some(_) => {
                        return Err(Refusal::Unsupported(
                            "`{,n}`, which differs between engine versions",
                        ));
                    }
                    None => self.plain(c),
                },
                '$' if self.flavor == Flavor::DotNet => self.end_or_last_line_feed()?,
                '.' | '|' | '^' | '$' => self.out.push(c),
                _ => self.plain(c),
            }
        }
        Ok(())
    }

    /// `\Z` also matches before a final line feed. Taking that too is the same only at the end.
    fn end_or_last_line_feed(&mut self) -> Result<(), Refusal> {
        let after = self.rest.trim_start_matches(')');
        if !after.is_empty() && !after.starts_with('|') {
            return Err(Refusal::Unsupported(
                "an end anchor in the middle of a pattern",
            ));
        }
        self.out += r"(?:\n?\z)";
        Ok(())
    }

    fn quantifier(&mut self, quantifier: &str) -> Result<(), Refusal> {
        self.out += quantifier;
        if self.flavor == Flavor::Pcre && self.eat("+") {
            return Err(Refusal::Unsupported("a possessive quantifier"));
        }
        if self.eat("?") {
            self.out.push('?');
        }
        let is_count = self
            .rest
            .strip_prefix('{')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        if is_count || self.rest.starts_with(['*', '+', '?']) {
            Err(Refusal::Invalid("a quantifier is repeated".into()))
        } else {
            Ok(())
        }
    }

    /// Reads what follows a `(`. Gives whether a group is now open.
    fn group(&mut self) -> Result<bool, Refusal> {
        if self.rest.starts_with('*') && self.flavor == Flavor::Pcre {
            return Err(Refusal::Unsupported("a `(*…)` verb"));
        }
        if !self.eat("?") {
            self.out.push('(');
            return Ok(true);
        }
        if ["=", "!", "<=", "<!"]
            .iter()
            .any(|mark| self.rest.starts_with(mark))
        {
            return Err(Refusal::Unsupported("look-around"));
        }
        if (self.eat("P<") || self.eat("<"))
            && self
                .run_until(">", |c| c.is_ascii_alphanumeric() || c == '_')
                .is_some()
        {
            self.out.push('(');
            return Ok(true);
        }
        let known = if self.flavor == Flavor::Pcre {
            "imsU-"
        } else {
            "is-"
        };
        for closer in [":", ")"] {
            if let Some(flags) = self.run_until(closer, |c| known.contains(c)) {
                self.out += &format!("(?{flags}{closer}");
                return Ok(closer == ":");
            }
        }
        Err(Refusal::Unsupported(
            "a `(?…)` group or flag that the regex crate lacks",
        ))
    }

    fn class(&mut self) -> Result<(), Refusal> {
        self.classes += 1;
        let opener = if self.eat("^") { "[^" } else { "[" };
        self.out += opener;
        // Only a single character can start a range.
        let (mut is_first, mut may_start_range) = (true, false);
        while let Some(c) = self.next() {
            let was_single = std::mem::replace(&mut may_start_range, true);
            match c {
                ']' if !is_first => {
                    self.out.push(c);
                    return Ok(());
                }
                '-' if self.flavor == Flavor::DotNet && self.rest.starts_with('[') => {
                    return Err(Refusal::Unsupported("class subtraction"));
                }
                '-' if was_single && !self.rest.starts_with(']') => {
                    self.out.push(c);
                    match self.next() {
                        Some('\\') => self.escape(true)?,
                        high => high.into_iter().for_each(|high| self.plain(high)),
                    }
                    may_start_range = false;
                }
                '[' if self.flavor == Flavor::Pcre && self.eat(":") => {
                    let name = self.run_until(":]", |c| c.is_ascii_lowercase() || c == '^');
                    self.out += &name.map_or(r"\[:".to_owned(), |name| format!("[:{name}:]"));
                    may_start_range = false;
                }
                '\\' => {
                    may_start_range = !self
                        .rest
                        .starts_with(['d', 'D', 'w', 'W', 's', 'S', 'p', 'P']);
                    self.escape(true)?;
                }
                _ => self.plain(c),
            }
            is_first = false;
        }
        Err(Refusal::Invalid("unclosed character class".into()))
    }

    fn escape(&mut self, in_class: bool) -> Result<(), Refusal> {
        let c = self
            .next()
            .ok_or_else(|| Refusal::Invalid("it ends in a backslash".into()))?;
        let is_ascii = self.flavor == Flavor::Pcre;
        match c {
            'd' | 'D' | 'w' | 'W' | 's' | 'S' if is_ascii => {
                let name = match c.to_ascii_lowercase() {
                    'd' => "digit",
                    'w' => "word",
                    _ => "space",
                };
                self.out += &format!("[[:{}{name}:]]", if c.is_uppercase() { "^" } else { "" });
            }
            'b' | 'B' if is_ascii && !in_class => self.out += &format!("(?-u:\\{c})"),
            'b' | 'B' | 'A' | 'z' if !in_class => self.out += &format!("(?:\\{c})"),
            'Z' if !in_class => self.end_or_last_line_feed()?,
            'Q' if is_ascii => {
                let (literal, rest) = self.rest.split_once(r"\E").unwrap_or((self.rest, ""));
                regex_syntax::escape_into(literal, &mut self.out);
                self.rest = rest;
            }
            'd' | 'D' | 'w' | 'W' | 's' | 'S' | 'p' | 'P' | 'x' | 'u' | 'n' | 'r' | 't' | 'f'
            | 'a' => {
                self.classes += usize::from("dDwWpP".contains(c));
                self.out.extend(['\\', c]);
                if "pPx".contains(c) && self.eat("{") {
                    let name = self.run_until("}", |c| c.is_ascii_alphanumeric() || c == '_');
                    self.out += &format!(
                        "{{{}}}",
                        name.ok_or(Refusal::Unsupported("a property that is not known here"))?
                    );
                }
            }
            '1'..='9' | 'k' | 'g' => return Err(Refusal::Unsupported("a back-reference")),
            _ if c.is_ascii_alphanumeric() => {
                return Err(Refusal::Unsupported("an escape that the regex crate lacks"));
            }
            _ => self.plain(c),
        }
        Ok(())
    }
}
