//! Dots, and what follows them.

use super::cursor::is_any_blank;
use super::extent::likeliest_extent;
use super::names::{self, looks_like_index};
use super::repairer::Repairer;
use super::segments::SegmentRun;
use super::strings::is_quote;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_name_char, is_shorthand, quoted};
use crate::text::wording::quote;

impl Repairer<'_> {
    pub(super) fn dots(&mut self, run: &mut SegmentRun) {
        let dots = self.take_while(|c| c == '.');
        let count = dots.range().len();
        run.is_plural |= count > 1;
        if count > 2 {
            let fix = Fix::new(Span::new(dots.start + 2, dots.end), "");
            self.error(
                Code::EXTRA_DOTS,
                dots,
                "there are too many dots",
                "use `..` for descendants or `.` for children",
                Some(fix),
            );
        }
        // What a fix replaces with `[`. After `..` the bracket is only added.
        let dot = if count == 1 { dots } else { Span::at(dots.end) };
        // Beyond ASCII, even a space or a curly quote is a letter of a valid name.
        if !is_shorthand(self.name_ahead())
            && self
                .ahead()
                .starts_with(|c| is_name_char(c) || "*['\"".contains(c))
            && (self.open_filters == 0 || !self.operator_ahead())
        {
            let blanks = self.take_while(is_any_blank);
            self.stray_blank(blanks, "a blank cannot follow a dot");
        }
        match self.peek() {
            Some('[') => {
                if count == 1 {
                    let fix =
                        Fix::new(dots, "").safe_because("the engines that allow it ignore it");
                    let message = "a dot cannot stand before `[`";
                    self.error(
                        Code::DOT_BEFORE_BRACKET,
                        dots,
                        message,
                        "remove the dot",
                        [fix],
                    );
                }
                self.brackets(run);
            }
            Some(c) if is_quote(c) && !is_shorthand(self.name_ahead()) => {
                let (name, is_closed) = self.string();
                let fix = is_closed.then(|| {
                    Fix::new(dot.to(name), format!("[{}]", self.source(name)))
                        .safe_because("the quotes show where the name starts and ends")
                });
                let message = "a quoted name cannot follow a dot";
                self.error(Code::QUOTED_NAME, name, message, "put it in brackets", fix);
            }
            Some('{')
                if self
                    .next_few()
                    .split('}')
                    .next()
                    .is_some_and(|it| it.contains([',', ':'])) =>
            {
                let start = self.at;
                self.take_while(|c| c != '}');
                self.bump();
                let message = "a query selects nodes, and cannot build an object";
                let help = "select several members with a list of names, as in `['a', 'b']`";
                self.error(
                    Code::STRUCTURED_LITERAL,
                    self.since(start),
                    message,
                    help,
                    None,
                );
            }
            Some('?') if self.open_filters == 0 => {
                self.bare_filter(dot);
            }
            _ if self.name_ahead().is_empty() => {
                let is_last = self.ahead().is_empty() || self.ahead().starts_with(['^', '~']);
                let (help, fix) = match count {
                    1 if is_last => ("remove the dot, or add a name", Some(Fix::new(dots, ""))),
                    _ => ("add a name or `*`", None),
                };
                self.error(
                    Code::MISSING_NAME,
                    dots,
                    "a name is missing after the dot",
                    help,
                    fix,
                );
            }
            _ => {
                run.is_plural |= self.name_ahead() == "*";
                self.dotted_name(dot);
            }
        }
    }

    /// Reads the name after `dot`, which a fix may replace with `[`.
    pub(super) fn dotted_name(&mut self, dot: Span) {
        let before = &self.text[..dot.start];
        let parts = self.parts_ahead();
        let owner = &before[before.trim_end_matches(is_name_char).len()..];
        let parts = &parts[..likeliest_extent(owner, &parts)];
        let span = self.take(parts.iter().map(|part| 1 + part.len()).sum::<usize>() - 1);
        let name = self.source(span);
        if self.peek() == Some('(') && self.open_filters == 0 && !self.rest().starts_with("(@") {
            return self.path_function(span);
        }
        if name == "*" || is_shorthand(name) {
            return;
        }
        let replace = |segments: String| Fix::new(dot.to(span), segments);
        let mut fix = replace(in_brackets(name));
        let reason = names::why_only_dotted_name(name, before, self.rest());
        if let Some(reason) = reason.filter(|_| parts.len() == 1) {
            fix = fix.safe_because(reason);
        }
        let index = replace(format!("[{name}]"));
        let (help, fixes) = if name.contains('*') && !names::is_media_type(name) {
            (
                "names have no wildcards: `*` stands alone, for all children",
                Vec::new(),
            )
        } else if parts.len() > 1 {
            let apart = parts.iter().map(|part| in_brackets(part)).collect();
            (
                "put the name in brackets, with its dots if they are part of it",
                vec![fix, replace(apart)],
            )
        } else if name
            .strip_prefix('-')
            .is_some_and(|distance| looks_like_index(distance) && distance != "0")
        {
            (
                "put it in brackets: without quotes for an index from the end",
                vec![index, fix],
            )
        } else if looks_like_index(name) {
            (
                "put it in brackets: with quotes for a member, without for an array index",
                vec![fix, index],
            )
        } else {
            ("put the name in brackets", vec![fix])
        };
        let cause = match name.chars().find(|c| !is_name_char(*c) && *c != '.') {
            Some(c) => format!("it contains {}", quote(&c.to_string())),
            None if parts.len() > 1 => "a digit follows one of its dots".to_owned(),
            None => "it starts with a digit".to_owned(),
        };
        let message = format!("{} cannot follow a dot, because {cause}", quote(name));
        self.error(Code::UNQUOTED_NAME, span, message, help, fixes);
    }

    /// Reads the parentheses after the name at `name`.
    pub(super) fn path_function(&mut self, name: Span) {
        self.skip_group();
        let call = quote(&format!("{}()", self.source(name)));
        let message = format!("{call} is a function of a whole path, which is not standard");
        let help = "a query only selects nodes: compute this in the calling program, or call a \
                    function inside a filter";
        self.error(
            Code::PATH_FUNCTION,
            self.since(name.start),
            message,
            help,
            None,
        );
    }
}

/// `['name']`, without the backslashes with which kubectl and others protect a character.
fn in_brackets(name: &str) -> String {
    format!("[{}]", quoted(&name.replace('\\', "")))
}
