//! What stands between brackets.
//!
//! In a valid query the first character says what kind of selector follows. Here a name may lack
//! its quotes and a filter its `?`, so the kind is guessed from the whole run of text up to the
//! next comma, quote or bracket.

use super::cursor::leading_run;
use super::names;
use super::positions::ArrayPosition;
use super::repairer::Repairer;
use super::segments::{Cardinality, SegmentRun};
use super::strings::is_quote;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_blank, is_name_char, quoted};
use crate::text::wording::quote;

/// What is known of the selectors in one pair of brackets.
#[derive(Default)]
struct SelectorsSeen {
    last: Span,
    /// Whether one of them can select several children.
    is_plural: bool,
    /// Whether one of them is a name without quotes.
    has_bare_name: bool,
    /// The indexes that could also be HTTP status codes.
    status_codes: Vec<Span>,
}

impl Repairer<'_> {
    /// Reads `[`, the selectors, and `]`.
    pub(super) fn brackets(&mut self, run: &mut SegmentRun) {
        let opener = self.take(1);
        let was_in_arguments = std::mem::replace(&mut self.in_arguments, false);
        let mut seen = SelectorsSeen::default();
        let count = self.list(']', |this| this.listed_selector(&mut seen));
        self.in_arguments = was_in_arguments;

        // Beside `default`, 200 is hardly meant as an index.
        if seen.has_bare_name {
            self.unquoted_status_codes(&seen.status_codes);
        }
        run.is_plural |= seen.is_plural || count != 1;
        if count == 0 {
            self.empty_brackets(opener);
            return;
        }
        if count == 1 && self.peek() == Some(']') {
            self.note_padding(Span::new(opener.end, seen.last.start), run);
            self.note_padding(self.since(seen.last.end), run);
        }
        self.close(opener.start, ']');
    }

    /// Reads one selector, and adds it to those `seen`.
    fn listed_selector(&mut self, seen: &mut SelectorsSeen) {
        let start = self.at;
        let cardinality = self.selector(seen);
        seen.is_plural |= cardinality == Cardinality::Many;
        let span = self.since(start);
        seen.last = span;
        if names::is_status_code(self.source(span)) {
            seen.status_codes.push(span);
        }
    }

    fn unquoted_status_codes(&mut self, status_codes: &[Span]) {
        for &span in status_codes {
            let message = "without quotes, this is an index";
            let help = "put it in quotes";
            let fix = Fix::new(span, quoted(self.source(span)));
            self.error(Code::UNQUOTED_NAME, span, message, help, [fix]);
        }
    }

    /// Notes the `gap` between a bracket and its only selector, if there are blanks in it.
    fn note_padding(&self, gap: Span, run: &mut SegmentRun) {
        if !gap.range().is_empty() && self.source(gap).chars().all(is_blank) {
            run.padding.push(gap);
        }
    }

    /// Reports that no selector follows the `[` at `opener`, and reads the `]` if there is one.
    fn empty_brackets(&mut self, opener: Span) {
        if self.peek() != Some(']') {
            let message = "this `[` is never closed";
            let help = "add a selector and `]`";
            self.error(Code::UNCLOSED_BRACKET, opener, message, help, None);
            return;
        }
        let closer = self.take(1);
        let message = "the brackets hold no selector";
        let help = "for all children, use `[*]`";
        let fix = Fix::new(Span::at(closer.start), "*");
        self.error(
            Code::EMPTY_BRACKETS,
            opener.to(closer),
            message,
            help,
            [fix],
        );
    }

    /// Reads one selector. It takes nothing if none can be made out.
    fn selector(&mut self, seen: &mut SelectorsSeen) -> Cardinality {
        let rest = self.next_few();
        let bare = bare_run(rest);
        if self.string_here() {
            self.string();
            Cardinality::AtMostOne
        } else if starts_with_wildcard(rest) {
            self.bump();
            Cardinality::Many
        } else if rest.starts_with('?') {
            self.bump();
            self.filter();
            Cardinality::Many
        } else if starts_with_script(rest) {
            self.script();
            Cardinality::AtMostOne
        } else if self.is_condition(rest, bare) {
            self.unmarked_filter();
            Cardinality::Many
        } else if is_index_or_slice(bare) {
            self.index_or_slice()
        } else if bare.is_empty() {
            Cardinality::Many
        } else {
            seen.has_bare_name = true;
            self.bracketed_name()
        }
    }

    /// Whether `text`, whose bare run is `bare`, starts as the condition of a filter would.
    fn is_condition(&self, text: &str, bare: &str) -> bool {
        // `@type` and `$ref` are names.
        let is_path = text.starts_with(['@', '$']) && !text[1..].starts_with(is_name_char);
        let is_call =
            text[bare.len()..].starts_with('(') && self.language.functions.get(bare).is_some();
        is_path || is_call || text.starts_with(['(', '!']) || bare.contains(['=', '<', '>'])
    }

    /// Reads a name that has no quotes, or a position as SQL writes it.
    fn bracketed_name(&mut self) -> Cardinality {
        let before = self.text[..self.at].trim_end_matches(is_blank);
        let name = bare_run(self.rest());
        let span = self.take(name.len());
        if let Some(position) = ArrayPosition::parse(name) {
            self.foreign_position(span, position);
            return match position {
                ArrayPosition::Index(_) => Cardinality::AtMostOne,
                ArrayPosition::Slice { .. } => Cardinality::Many,
            };
        }

        let message = format!("{} needs quotes inside brackets", quote(name));
        if names::has_wildcard(name) {
            self.error(
                Code::UNQUOTED_NAME,
                span,
                message,
                names::NO_WILDCARDS,
                None,
            );
            return Cardinality::AtMostOne;
        }
        let is_in_list = !before.ends_with('[') || self.ahead().starts_with(',');
        let mut fix = Fix::new(span, quoted(name));
        if let Some(reason) = names::why_only_bracketed_name(name, is_in_list) {
            fix = fix.safe_because(reason);
        }
        let help = "put the name in quotes";
        self.error(Code::UNQUOTED_NAME, span, message, help, [fix]);
        Cardinality::AtMostOne
    }

    /// Reports the text at `span`, which most likely stands for `position`, but could be a name.
    fn foreign_position(&mut self, span: Span, position: ArrayPosition) {
        let name = self.source(span);
        let message = format!(
            "{} is no position in JSONPath, and as a name it needs quotes",
            quote(name)
        );
        let help = "indexes count from 0, or back from -1, and a slice leaves its end out";
        let fixes = [
            Fix::new(span, position.to_string()),
            Fix::new(span, quoted(name)),
        ];
        self.error(Code::UNQUOTED_NAME, span, message, help, fixes);
    }

    /// Reads `(…)`, a script that computes an index or a name.
    fn script(&mut self) {
        let start = self.at;
        self.skip_group();
        let span = self.since(start);
        let message = "a script in brackets is not standard";
        if let Some(distance) = distance_from_end(self.source(span)) {
            let help = "a negative index counts from the end";
            let fix =
                Fix::new(span, format!("-{distance}")).safe_because("both count back from the end");
            self.error(Code::SCRIPT_EXPRESSION, span, message, help, [fix]);
        } else {
            let help =
                "the standard runs no scripts: compute the index or name in the calling program";
            self.error(Code::SCRIPT_EXPRESSION, span, message, help, None);
        }
    }
}

/// The start of `text` that has no quotes, commas or brackets, without the blanks at its end.
fn bare_run(text: &str) -> &str {
    leading_run(text, |c| !",[]()".contains(c) && !is_quote(c)).trim_end_matches(is_blank)
}

/// Whether `text` starts with a `*` that is not the start of a name, as in `*/*`.
fn starts_with_wildcard(text: &str) -> bool {
    text.strip_prefix('*')
        .is_some_and(|after| !after.starts_with(|c| c == '/' || is_name_char(c)))
}

/// Whether `text` starts with parentheses that compare nothing, and so are no condition.
fn starts_with_script(text: &str) -> bool {
    text.starts_with('(') && !leading_run(text, |c| !"[],".contains(c)).contains(['=', '<', '>'])
}

/// The 2 of the script `(@.length - 2)`.
fn distance_from_end(script: &str) -> Option<u32> {
    let script = script.replace(is_blank, "");
    let digits = script.strip_prefix("(@.length-")?.strip_suffix(')')?;
    digits.parse().ok().filter(|distance| *distance > 0)
}

/// Whether a bare run is meant as an index or a slice, however badly written.
fn is_index_or_slice(run: &str) -> bool {
    run.starts_with(|c: char| c.is_ascii_digit() || "+-:".contains(c)) && !is_name(run)
}

/// Whether a run that starts like a number is a name, such as `2XX` or `2024-01-05`.
fn is_name(run: &str) -> bool {
    // In `$[0.a`, the letter belongs to the next segment.
    let before_dot = leading_run(run, |c| c != '.');
    let has_letters = before_dot.contains(|c: char| c.is_alphabetic() || c == '_');
    let is_other_notation = run.starts_with("0x") || before_dot.parse::<f64>().is_ok();
    let fields = run.split(['-', '/']).filter(|field| !field.is_empty());
    let is_date = fields.count() > 2;
    (has_letters || is_date) && !is_other_notation && !run.contains(':')
}
