//! What stands between brackets.

use super::names;
use super::positions::sql_position;
use super::repairer::Repairer;
use super::segments::SegmentRun;
use super::strings::is_quote;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_blank, is_name_char, quoted};
use crate::text::wording::quote;

impl Repairer<'_> {
    pub(super) fn brackets(&mut self, run: &mut SegmentRun) {
        let opener = self.take(1);
        let outer = std::mem::take(&mut self.in_arguments);
        let mut selectors = None::<Span>;
        let (mut status_codes, mut has_bare_name) = (Vec::new(), false);
        let count = self.list(']', |this| {
            let (start, faults) = (this.at, this.found.len());
            run.is_plural |= !this.selector();
            let span = this.since(start);
            has_bare_name |= this
                .found
                .get(faults)
                .is_some_and(|it| it.code() == Code::UNQUOTED_NAME && it.span() == span);
            status_codes
                .extend(Some(span).filter(|span| names::is_status_code(this.source(*span))));
            selectors = Some(span);
        });
        // Beside `default`, 200 is hardly meant as an index.
        for span in status_codes.into_iter().filter(|_| has_bare_name) {
            let fix = Fix::new(span, quoted(self.source(span)));
            let message = "without quotes, this is an index";
            self.error(
                Code::UNQUOTED_NAME,
                span,
                message,
                "put it in quotes",
                [fix],
            );
        }
        self.in_arguments = outer;
        run.is_plural |= count != 1;
        if let Some(only) = selectors.filter(|_| count == 1 && self.peek() == Some(']')) {
            let sides = [Span::new(opener.end, only.start), self.since(only.end)];
            run.padding.extend(
                sides.into_iter().filter(|side| {
                    side.start < side.end && self.source(*side).chars().all(is_blank)
                }),
            );
        }
        if count == 0 {
            if self.peek() != Some(']') {
                return self.error(
                    Code::UNCLOSED_BRACKET,
                    opener,
                    "this `[` is never closed",
                    "add a selector and `]`",
                    None,
                );
            }
            let fix = Some(Fix::new(Span::at(self.at), "*"));
            let span = opener.to(self.next_span());
            self.error(
                Code::EMPTY_BRACKETS,
                span,
                "the brackets hold no selector",
                "for all children, use `[*]`",
                fix,
            );
        }
        self.close(opener.start, ']');
    }

    /// Reads one selector. Gives whether it is a single name or index.
    fn selector(&mut self) -> bool {
        let rest = self.next_few();
        let bare = bare_run(rest);
        let is_path = rest.starts_with(['@', '$']) && !rest[1..].starts_with(is_name_char);
        let is_call =
            rest[bare.len()..].starts_with('(') && self.language.functions.get(bare).is_some();
        match self.peek() {
            Some(_) if self.string_ahead() => {
                self.string();
                return true;
            }
            Some('*') if !rest[1..].starts_with(|c| c == '/' || is_name_char(c)) => self.bump(),
            Some('?') => {
                self.bump();
                self.filter();
            }
            Some('(') if !self.is_condition_in_parentheses() => return self.script(),
            _ if is_path
                || is_call
                || rest.starts_with(['(', '!'])
                || bare.contains(['=', '<', '>']) =>
            {
                self.unmarked_filter()
            }
            _ if bare.starts_with(|c: char| c.is_ascii_digit() || "+-:".contains(c))
                && !is_name(bare) =>
            {
                return self.index_or_slice();
            }
            _ if bare.is_empty() => {}
            _ => return self.bracketed_name(),
        }
        false
    }

    /// Reads a name that has no quotes, or a position as SQL writes it. Gives whether it stands for
    /// a single name or index.
    fn bracketed_name(&mut self) -> bool {
        let is_first = self.text[..self.at]
            .trim_end_matches(is_blank)
            .ends_with('[');
        let name = bare_run(self.rest());
        let span = self.take(name.len());
        let is_in_list = !is_first || self.ahead().starts_with(',');
        let mut fix = Fix::new(span, quoted(name));
        if let Some(position) = sql_position(name) {
            let is_index = !position.contains(':');
            let message = format!(
                "{} is no position in JSONPath, and as a name it needs quotes",
                quote(name)
            );
            let help = "indexes count from 0, or back from -1, and a slice leaves its end out";
            self.error(
                Code::UNQUOTED_NAME,
                span,
                message,
                help,
                [Fix::new(span, position), fix],
            );
            return is_index;
        }
        if let Some(reason) = names::why_only_bracketed_name(name, is_in_list) {
            fix = fix.safe_because(reason);
        }
        let (help, fix) = if name.contains('*') && !names::is_media_type(name) {
            (
                "names have no wildcards: `*` stands alone, for all children",
                None,
            )
        } else {
            ("put the name in quotes", Some(fix))
        };
        let message = format!("{} needs quotes inside brackets", quote(name));
        self.error(Code::UNQUOTED_NAME, span, message, help, fix);
        true
    }

    fn is_condition_in_parentheses(&self) -> bool {
        self.next_few()
            .chars()
            .take_while(|c| !"[],".contains(*c))
            .any(|c| "=<>".contains(c))
    }

    /// Reads `(…)`. Gives whether it stands for an index.
    fn script(&mut self) -> bool {
        let start = self.at;
        self.skip_group();
        let span = self.since(start);
        let script = self.source(span).replace(is_blank, "");
        let distance = script
            .strip_prefix("(@.length-")
            .and_then(|rest| rest.strip_suffix(')')?.parse::<u32>().ok());
        let fix = distance.filter(|distance| *distance > 0).map(|distance| {
            Fix::new(span, format!("-{distance}")).safe_because("both count back from the end")
        });
        let help = match fix {
            Some(_) => "a negative index counts from the end",
            None => {
                "the standard runs no scripts: compute the index or name in the calling program"
            }
        };
        self.error(
            Code::SCRIPT_EXPRESSION,
            span,
            "a script in brackets is not standard",
            help,
            fix,
        );
        true
    }
}

/// The start of `text` that has no quotes, commas or brackets.
fn bare_run(text: &str) -> &str {
    text[..text
        .find(|c| ",[]()".contains(c) || is_quote(c))
        .unwrap_or(text.len())]
        .trim_end_matches(is_blank)
}

/// Whether a run that starts like a number is a name, such as `2XX` or `2024-01-05`.
fn is_name(run: &str) -> bool {
    let before_segment = run.split('.').next().unwrap_or(run);
    let is_other_notation = run.starts_with("0x") || before_segment.parse::<f64>().is_ok();
    let has_letters = before_segment.contains(|c: char| c.is_alphabetic() || c == '_');
    let is_date = run
        .split(['-', '/'])
        .filter(|part| !part.is_empty())
        .count()
        > 2;
    (has_letters || is_date) && !is_other_notation && !run.contains(':')
}
