//! YAML, through saphyr's events.

use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use super::builder::Builder;
use super::scalar::{Scalar, Style};
use super::unreadable::Unreadable;
use crate::Span;

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    let mut cursor = Cursor::new(text);
    // For each open collection, whether it is written in brackets or braces.
    let mut flow = Vec::new();
    let named = |anchor: usize| (anchor != 0).then_some(anchor);
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| malformed(text, &error))?;
        let in_flow = flow.last() == Some(&true);
        match event {
            Event::Scalar(value, style, anchor, _) => {
                let style = match style {
                    ScalarStyle::Plain => Style::Plain { in_flow },
                    ScalarStyle::SingleQuoted => Style::SingleQuoted,
                    ScalarStyle::DoubleQuoted => Style::DoubleQuoted,
                    ScalarStyle::Literal | ScalarStyle::Folded => Style::Block,
                };
                let mut start = cursor.advance_to(span.start);
                // The span of a value that is left out can be that of whatever comes next.
                let mut end = start;
                if !value.is_empty() || !matches!(style, Style::Plain { .. }) {
                    end = cursor.advance_to(span.end);
                    start = after_properties(text, start).min(end);
                    end = scalar_end(text, Span::new(start, end), style);
                }
                builder.scalar(
                    Scalar::new(value, Span::new(start, end), style),
                    named(anchor),
                )?;
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                flow.push(
                    in_flow
                        || text[after_properties(text, cursor.advance_to(span.start))..]
                            .starts_with(['[', '{']),
                );
                builder.open(matches!(event, Event::MappingStart(..)), named(anchor))?;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                flow.pop();
                builder.close()?;
            }
            Event::Alias(anchor) => builder.alias(anchor)?,
            _ => {}
        }
    }
    Ok(())
}

fn malformed(text: &str, error: &saphyr_parser::ScanError) -> Unreadable {
    let offset = Cursor::new(text).advance_to(*error.marker());
    let why = Unreadable::at(text, offset, format!("malformed YAML: {}", error.info()));
    if error.info().contains("limit") {
        why.beyond_limit()
    } else {
        why
    }
}

/// Where a scalar ends. The parser's span can take in the blanks and the comment after it.
fn scalar_end(text: &str, span: Span, style: Style) -> usize {
    let raw = &text.as_bytes()[span.range()];
    let mut at = 1;
    while matches!(style, Style::SingleQuoted | Style::DoubleQuoted) && at < raw.len() {
        at += match (style, &raw[at..]) {
            (Style::SingleQuoted, [b'\'', b'\'', ..]) | (Style::DoubleQuoted, [b'\\', ..]) => 2,
            (_, [quote, ..]) if *quote == raw[0] => return span.start + at + 1,
            _ => 1,
        };
    }
    span.start
        + text[span.range()]
            .trim_end_matches([' ', '\t', '\r', '\n'])
            .len()
}

/// Where a node's content starts. Its span also takes in its anchor and its tag.
fn after_properties(text: &str, start: usize) -> usize {
    let mut rest = &text[start..];
    while rest.starts_with(['&', '!', '#']) {
        let is_comment = rest.starts_with('#');
        rest = rest.trim_start_matches(|c| {
            !matches!(c, '\r' | '\n') && (is_comment || !matches!(c, ' ' | '\t'))
        });
        rest = rest.trim_start_matches([' ', '\t', '\r', '\n']);
    }
    text.len() - rest.len()
}

/// Turns the parser's lines and columns, which only move forward, into byte offsets.
struct Cursor<'t> {
    text: &'t str,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'t> Cursor<'t> {
    fn new(text: &'t str) -> Self {
        Self {
            text,
            offset: 0,
            line: 1,
            column: 0,
        }
    }

    fn advance_to(&mut self, marker: Marker) -> usize {
        while (self.line, self.column) < (marker.line(), marker.col())
            && let Some(c) = self.text[self.offset..].chars().next()
        {
            self.offset += c.len_utf8();
            let ends_line = c == '\n' || (c == '\r' && !self.text[self.offset..].starts_with('\n'));
            (self.line, self.column) = if ends_line {
                (self.line + 1, 0)
            } else {
                (self.line, self.column + 1)
            };
        }
        self.offset
    }
}
