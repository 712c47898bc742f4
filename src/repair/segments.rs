//! Segments, and what other dialects put in their place.

use super::cursor::is_any_blank;
use super::reader::Reader;
use super::strings::is_quote;
use crate::Span;
use crate::diagnostic::{Code, Fix, InSpectral};
use crate::syntax::strings::{is_name_char, is_shorthand, quoted};
use crate::text::wording::quote;

/// What a run of segments amounts to.
#[derive(Default)]
pub(super) struct Shape {
    /// It can select more than one node.
    pub(super) is_plural: bool,
    /// The blanks just inside its brackets, which a singular query may not have.
    pub(super) padding: Vec<Span>,
}

/// Small numbers after a dot or a slash tend to be indexes, and larger ones status codes or ids.
pub(super) fn looks_like_index(name: &str) -> bool {
    name.parse::<u8>()
        .is_ok_and(|index| index < 100 && index.to_string() == name)
}

impl<'t> Reader<'t> {
    /// Reads segments as long as there are any. In a filter it stops before a method call.
    pub(super) fn segments(&mut self) -> Shape {
        let mut shape = Shape::default();
        loop {
            let ahead = self.ahead();
            if ahead.starts_with(['.', '[']) {
                if self.filters > 0 && self.method_ahead().is_some() {
                    return shape;
                }
                self.blanks();
                if ahead.starts_with('.') {
                    self.dots(&mut shape)
                } else {
                    self.brackets(&mut shape)
                }
            } else if !self.foreign_segment(&mut shape) {
                return shape;
            }
        }
    }

    /// Reads something that directly follows a segment and is meant as one, if there is any.
    fn foreign_segment(&mut self, shape: &mut Shape) -> bool {
        let (rest, span) = (self.rest(), self.next_span());
        match self.peek() {
            Some('~') if !rest.starts_with("~=") => {
                let help = "the standard selects values only: take the names from the results' \
                            Normalized Paths";
                self.foreign(
                    Code::KEY_SELECTOR,
                    span,
                    "`~` selects names in JSONPath Plus, but is not standard",
                    help,
                    None,
                );
                self.bump();
            }
            Some('^') => {
                let span = self.take_while(|c| c == '^');
                let help =
                    "the standard cannot go up: filter one level higher, as in `$[?@.child]`";
                self.foreign(
                    Code::PARENT_SELECTOR,
                    span,
                    "`^` selects the parent in JSONPath Plus, but is not standard",
                    help,
                    None,
                );
            }
            Some('?') if rest.starts_with("?.") => {
                let (message, help) = (
                    "`?.` is JavaScript",
                    "remove the `?`: a missing member is never an error",
                );
                self.foreign(
                    Code::FOREIGN_OPERATOR,
                    span,
                    message,
                    help,
                    Some(Fix::safe(span, "")),
                );
                self.bump();
            }
            Some('?' | '(')
                if self.filters == 0 && (rest.starts_with("?(") || rest.starts_with("(@")) =>
            {
                self.bare_filter(Span::at(self.at))
            }
            Some('@') if self.type_selector() => {}
            Some(c)
                if (is_name_char(c)
                    && !is_any_blank(c)
                    && !is_quote(c)
                    && !self.operator_ahead())
                    || (c == '*' && self.filters == 0) =>
            {
                let name = self.name_ahead();
                if is_shorthand(name) || name == "*" {
                    let (span, fix) = (
                        Span::new(self.at, self.at + name.len()),
                        Fix::new(Span::at(self.at), "."),
                    );
                    self.error(
                        Code::MISSING_DOT,
                        span,
                        format!("{} needs a dot before it", quote(name)),
                        "add the dot",
                        Some(fix),
                    );
                }
                shape.is_plural |= name == "*";
                self.dotted_name(Span::at(self.at));
            }
            _ => return false,
        }
        true
    }

    fn dots(&mut self, shape: &mut Shape) {
        let dots = self.take_while(|c| c == '.');
        let count = dots.range().len();
        shape.is_plural |= count > 1;
        if count > 2 {
            let fix = Fix::new(Span::new(dots.start + 2, dots.end), "");
            self.foreign(
                Code::EXTRA_DOTS,
                dots,
                "there are too many dots",
                "use `..` for descendants or `.` for children",
                Some(fix),
            );
        }
        // What a fix replaces with `[`. After `..` the bracket is only added.
        let dot = if count == 1 { dots } else { Span::at(dots.end) };
        if self
            .ahead()
            .starts_with(|c| is_name_char(c) || "*['\"".contains(c))
            && (self.filters == 0 || !self.operator_ahead())
        {
            let blanks = self.take_while(is_any_blank);
            self.stray_blank(blanks, "a blank cannot follow a dot");
        }
        match self.peek() {
            Some('[') => {
                if count == 1 {
                    self.error(
                        Code::DOT_BEFORE_BRACKET,
                        dots,
                        "a dot cannot stand before `[`",
                        "remove the dot",
                        Some(Fix::safe(dots, "")),
                    );
                    self.spectral(if self.filters == 0 {
                        InSpectral::Runs
                    } else {
                        InSpectral::Broken
                    });
                }
                self.brackets(shape);
            }
            Some(c) if is_quote(c) => {
                let (name, is_closed) = self.string();
                let fix =
                    is_closed.then(|| Fix::safe(dot.to(name), format!("[{}]", self.source(name))));
                self.foreign(
                    Code::QUOTED_NAME,
                    name,
                    "a quoted name cannot follow a dot",
                    "put it in brackets",
                    fix,
                );
            }
            Some('?') if self.filters == 0 => {
                self.bare_filter(dot);
                self.spectral(InSpectral::Runs);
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
                self.spectral(if is_last {
                    InSpectral::Runs
                } else {
                    InSpectral::Broken
                });
            }
            _ => {
                shape.is_plural |= self.name_ahead() == "*";
                self.dotted_name(dot);
            }
        }
    }

    /// Reads a filter that has no brackets around it.
    fn bare_filter(&mut self, dot: Span) {
        let start = self.at;
        let mark = if self.peek() == Some('?') { "" } else { "?" };
        self.at += 1 - mark.len();
        self.filter();
        let span = self.since(start);
        let fix = Fix::new(dot.to(span), format!("[{mark}{}]", self.source(span)));
        self.error(
            Code::MISPLACED_FILTER,
            span,
            "a filter stands in brackets",
            "write it as `[?…]`",
            Some(fix),
        );
    }

    /// Reads the name after `dot`, which a fix may replace with `[`.
    pub(super) fn dotted_name(&mut self, dot: Span) {
        let name = self.name_ahead();
        let span = self.take(name.len());
        if self.peek() == Some('(') && self.filters == 0 && !self.rest().starts_with("(@") {
            self.skip_group();
            let message = format!(
                "{} is a function at the end of a path, which is not standard",
                quote(&format!("{name}()"))
            );
            let help = "a query only selects nodes: compute this in the calling program, or call \
                        a function inside a filter";
            return self.error(
                Code::PATH_FUNCTION,
                self.since(span.start),
                message,
                help,
                None,
            );
        }
        if name != "*" && !is_shorthand(name) {
            let reason = match name.chars().find(|c| !is_name_char(*c)) {
                Some(c) => format!("it contains {}", quote(&c.to_string())),
                None => "it starts with a digit".to_owned(),
            };
            let message = format!("{} cannot follow a dot, because {reason}", quote(name));
            self.unquoted_name(span, message, dot.to(span), format!("[{}]", quoted(name)));
        }
    }

    /// Reports the name at `span`. Its fix puts `replacement` in place of `replaced`.
    pub(super) fn unquoted_name(
        &mut self,
        span: Span,
        message: String,
        replaced: Span,
        replacement: String,
    ) {
        let (name, is_dotted) = (self.source(span), replacement.starts_with('['));
        let is_doubtful =
            looks_like_index(name) || name.contains([' ', '\t', '\n', '\r', '\'', '"', '|', ';']);
        let fix = Fix::safe_if(!is_doubtful, replaced, replacement);
        let (help, fix) = match name {
            _ if name.contains('*') => (
                "names have no wildcards: `*` stands alone, for all children",
                None,
            ),
            _ if name.contains('\\') => (
                "put the name in quotes and brackets, without the backslash",
                None,
            ),
            _ if looks_like_index(name) => (
                "put it in brackets: with quotes for a member, without for an array index",
                Some(fix),
            ),
            _ if is_dotted => ("put the name in brackets", Some(fix)),
            _ => ("put the name in quotes", Some(fix)),
        };
        self.error(Code::UNQUOTED_NAME, span, message, help, fix);
        // Spectral's filters are JavaScript, where `@.x-id` is a subtraction and `@[id]` a
        // variable.
        self.spectral(match (self.filters, is_dotted) {
            (0, _) if is_doubtful && !looks_like_index(name) => InSpectral::Runs,
            (0, true) => InSpectral::RunsAlike,
            (0, false) => InSpectral::RunsAlikeInNimma,
            (_, true) if is_shorthand(&name.replace('$', "_")) => InSpectral::RunsAlike,
            _ => InSpectral::Broken,
        });
    }

    /// What the author meant as the name that comes next, whether or not the ABNF allows it.
    pub(super) fn name_ahead(&self) -> &'t str {
        let rest = self.rest();
        if rest.strip_prefix('*').is_some_and(|after| {
            self.filters > 0 || !after.starts_with(|c| c == '*' || is_name_char(c))
        }) {
            return "*";
        }
        &rest[..if self.filters > 0 {
            name_length_in_filter(rest)
        } else {
            name_length(rest)
        }]
    }
}

/// Outside a filter a name runs up to the next punctuation of JSONPath.
fn name_length(text: &str) -> usize {
    const OPERATOR_WORDS: [&str; 6] = ["and ", "or ", "in ", "not ", "is ", "contains "];
    let continues = |offset: usize, c: char| {
        let after = &text[offset + c.len_utf8()..];
        match c {
            ' ' | '\'' => {
                offset > 0
                    && after.starts_with(char::is_alphanumeric)
                    && !OPERATOR_WORDS.iter().any(|word| after.starts_with(word))
            }
            '.' => text[..offset].ends_with('\\'),
            _ => !c.is_ascii() || (c > ' ' && !"[]()~^,=<>!|&\"?".contains(c)),
        }
    };
    text.char_indices()
        .find(|(offset, c)| !continues(*offset, *c))
        .map_or(text.len(), |(offset, _)| offset)
}

/// Inside a filter `-`, `+` and `/` may also be arithmetic.
fn name_length_in_filter(text: &str) -> usize {
    let part = |text: &str| {
        text.find(|c| !is_name_char(c) && c != '$')
            .unwrap_or(text.len())
    };
    let sigil = usize::from(text.starts_with(['@', '#', '/']));
    let mut length = sigil + part(&text[sigil..]);
    while length > 0
        && let Some(after) = text[length..].strip_prefix(['-', '+', '/', ':'])
        && after.starts_with(is_name_char)
    {
        let (next, beyond) = after.split_at(part(after));
        let is_number = next.bytes().all(|byte| byte.is_ascii_digit());
        if beyond.starts_with('(') || (is_number && !continues_as_name(beyond)) {
            break;
        }
        length += 1 + next.len();
    }
    length
}

/// After `@.sha-256`, whether `rest` shows that it is no subtraction: the path goes on, or it is
/// compared with a string.
fn continues_as_name(rest: &str) -> bool {
    let goes_on = rest.starts_with('[')
        || rest
            .strip_prefix(['.', '-'])
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    let operand = rest
        .trim_start()
        .trim_start_matches(['=', '!'])
        .trim_start();
    goes_on || operand.starts_with(['\'', '"'])
}
