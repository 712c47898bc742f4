//! YAML, through granit-parser's events.
//!
//! Like libyaml, on which most tools are built, it takes a closing bracket or the rest of a quoted
//! string at any indentation.

use granit_parser::{
    ErrorKind, Event, Marker, Options, Parser, ScalarStyle, ScanError, StructureStyle, Tag,
};

use super::builder::{Builder, MAX_DEPTH, too_deep};
use super::number::is_integer;
use super::scalar::{Scalar, Style};
use super::unreadable::{Unreadable, UnreadableKind};
use crate::Span;

const BLANKS: [char; 4] = [' ', '\t', '\r', '\n'];

fn options() -> Options {
    granit_parser::options! {
        flow_nesting_limit: MAX_DEPTH,
        block_nesting_limit: MAX_DEPTH,
    }
}

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    // For each open collection, whether it is written in brackets or braces.
    let mut flow = Vec::new();
    let named = |anchor: usize| (anchor != 0).then_some(anchor);
    for event in Parser::new_from_str_with_options(text, options()) {
        let (event, span) = event.map_err(|error| malformed(text, &error))?;
        let in_flow = flow.last() == Some(&true);
        match event {
            Event::Scalar {
                value,
                style,
                anchor_id,
                tag,
                ..
            } => {
                let style = match style {
                    ScalarStyle::Plain { .. } => Style::Plain { in_flow },
                    ScalarStyle::SingleQuoted { .. } => Style::SingleQuoted,
                    ScalarStyle::DoubleQuoted { .. } => Style::DoubleQuoted,
                    _ => Style::Block,
                };
                let span = Span::new(offset(span.start), offset(span.end)).fitted_to(text);
                // The parser gives `~` for a value that is left out.
                let is_left_out = span.start == span.end && style != Style::Block;
                let value = if is_left_out { "".into() } else { value };
                let previous_end = builder.scalars.last().map_or(0, |last| last.raw.end);
                let raw = match style {
                    Style::Block => block_span(text, previous_end, span.end, &value),
                    _ => span,
                };
                let mut scalar = Scalar::new(value, raw, style);
                if let Some(tag) = &tag {
                    apply_tag(tag, &mut scalar, builder);
                }
                builder.scalar(scalar, named(anchor_id))?;
            }
            Event::SequenceStart {
                style,
                anchor_id,
                ref tag,
                ..
            }
            | Event::MappingStart {
                style,
                anchor_id,
                ref tag,
                ..
            } => {
                let is_map = matches!(event, Event::MappingStart { .. });
                if let Some(name) = tag.as_deref().and_then(core_type)
                    && name != if is_map { "map" } else { "seq" }
                {
                    refuse_tag(name, offset(span.start), builder);
                }
                flow.push(in_flow || style == StructureStyle::Flow);
                builder.open(is_map, named(anchor_id))?;
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                flow.pop();
                builder.close()?;
            }
            Event::Alias { anchor_id, .. } => builder.alias(anchor_id)?,
            _ => {}
        }
    }
    Ok(())
}

/// The type that `tag` names, if it is a core tag. Other tags change nothing.
fn core_type(tag: &Tag) -> Option<&'static str> {
    let suffix = tag.suffix_in_namespace("tag:yaml.org,2002:")?;
    [
        "binary", "bool", "float", "int", "map", "null", "seq", "str",
    ]
    .into_iter()
    .find(|name| *name == suffix)
}

fn apply_tag(tag: &Tag, scalar: &mut Scalar, builder: &mut Builder<'_>) {
    let name = match core_type(tag) {
        Some(name) => name,
        None if tag.parts() == ("", "!") => "str",
        None => return,
    };
    // Base64 can look like a number.
    scalar.is_string = matches!(name, "str" | "binary");
    let fits = match name {
        "bool" => matches!(scalar.typed(), crate::Scalar::Bool(_)),
        "float" => matches!(scalar.typed(), crate::Scalar::Number(_)),
        "int" => is_integer(&scalar.value),
        "null" => matches!(scalar.typed(), crate::Scalar::Null),
        _ => scalar.is_string,
    };
    if !fits {
        refuse_tag(name, scalar.raw.start, builder);
    }
}

fn refuse_tag(name: &str, at: usize, builder: &mut Builder<'_>) {
    let cause = format!("this is not a `!!{name}` in YAML 1.2; mend it, or take the tag away");
    builder.refuse_as_data(at, &cause);
}

/// `text` with spaces for the tabs that indent its lines, if those all stand in brackets or braces.
/// libyaml takes them there, as in pasted JSON. All offsets stay.
pub(super) fn without_tabs_in_flow(text: &str) -> Option<String> {
    let (mut spaced, mut tabs) = (String::with_capacity(text.len()), Vec::new());
    for line in text.split_inclusive('\n') {
        let indent = line.len() - line.trim_start_matches([' ', '\t']).len();
        if line[..indent].contains('\t') {
            tabs.push(spaced.len());
        }
        spaced.extend([&" ".repeat(indent), &line[indent..]]);
    }
    tabs.reverse();
    let mut open = Vec::new();
    for event in Parser::new_from_str_with_options(&spaced, options()) {
        let (event, span) = event.ok()?;
        while tabs.pop_if(|tab| *tab < offset(span.start)).is_some() {
            if !open.contains(&StructureStyle::Flow) {
                return None;
            }
        }
        match event {
            Event::SequenceStart { style, .. } | Event::MappingStart { style, .. } => {
                open.push(style)
            }
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => drop(open.pop()),
            _ => {}
        }
    }
    (spaced != text).then_some(spaced)
}

fn offset(marker: Marker) -> usize {
    marker
        .byte_offset()
        .expect("a parser that reads a `str` knows its offsets")
}

fn malformed(text: &str, error: &ScanError) -> Unreadable {
    let at = error.marker().byte_offset().unwrap_or(text.len());
    if matches!(error.kind(), ErrorKind::RecursionLimitExceeded) {
        return Unreadable::at(UnreadableKind::Limit, text, at, too_deep());
    }
    let kind = if error.info().contains("limit") {
        UnreadableKind::Limit
    } else {
        UnreadableKind::Malformed
    };
    Unreadable::at(kind, text, at, format!("malformed YAML: {}", error.info()))
}

/// Where a block scalar is written, from its header to its last character. The parser's span leaves
/// the header out, and takes in the blank lines up to `end`.
fn block_span(text: &str, previous_end: usize, end: usize, value: &str) -> Span {
    // Since the previous scalar there can only be punctuation, anchors, tags and comments.
    let mut rest = text[previous_end..].trim_start_matches(BLANKS);
    while !rest.is_empty() && !rest.starts_with(['|', '>']) {
        let ends: &[char] = if rest.starts_with('#') {
            &['\r', '\n']
        } else {
            &BLANKS
        };
        rest = rest
            .trim_start_matches(|c| !ends.contains(&c))
            .trim_start_matches(BLANKS);
    }
    let start = text.len() - rest.len();
    let end = text[..end]
        .trim_end_matches(BLANKS)
        .len()
        .max(start + 1)
        .min(text.len());
    // Blanks at the end of the last line are the value's.
    let tail = &value[value.trim_end_matches(BLANKS).len()..];
    let blanks = tail
        .split('\n')
        .next()
        .filter(|blanks| text[end..].starts_with(blanks));
    Span::new(start, end + blanks.map_or(0, str::len))
}
