//! XML. An element is a map of its child elements, or else the scalar of its text.

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, Event};

use super::builder::Builder;
use super::scalar::{Scalar, Style};
use super::unreadable::{Unreadable, UnreadableKind};
use crate::Span;

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    // Where the content of the innermost element starts and its text, as long as it has no child.
    let mut leaf: Option<(usize, String)> = None;
    let mut depth = 0_usize;
    builder.open(true, None)?;
    loop {
        let start = reader.buffer_position() as usize;
        let malformed = |cause: &dyn std::fmt::Display| {
            Unreadable::at(
                UnreadableKind::Malformed,
                text,
                start,
                format!("malformed XML: {cause}"),
            )
        };
        let more = match reader.read_event().map_err(|error| malformed(&error))? {
            Event::Start(element) => {
                if leaf
                    .replace((reader.buffer_position() as usize, String::new()))
                    .is_some()
                {
                    builder.open(true, None)?;
                }
                depth += 1;
                let name = Scalar::new(element.name().0, Span::new(start, start + 1), Style::Line);
                builder.scalar(name, None)?;
                continue;
            }
            Event::End(_) => {
                depth = depth.saturating_sub(1);
                match leaf.take() {
                    Some((content, value)) => {
                        let raw = Span::new(content, start.max(content));
                        builder.scalar(Scalar::new(value, raw, Style::Xml), None)
                    }
                    None => builder.close(),
                }?;
                continue;
            }
            Event::Text(content) => content.xml10_content().into_owned(),
            Event::CData(content) => content.xml10_content().into_owned(),
            Event::GeneralRef(reference) => {
                resolve(&reference).ok_or_else(|| malformed(&"an entity is not defined"))?
            }
            Event::DocType(declarations) if declarations.contains("<!ENTITY") => {
                let cause = "the file declares XML entities, which are not expanded because they \
                             can grow without limit";
                return Err(Unreadable::at(UnreadableKind::Limit, text, start, cause));
            }
            Event::Eof if depth > 0 => return Err(malformed(&"an element is never closed")),
            Event::Eof => return builder.close(),
            _ => continue,
        };
        if let Some((_, value)) = &mut leaf {
            *value += &more;
        }
    }
}

fn resolve(reference: &BytesRef<'_>) -> Option<String> {
    reference
        .resolve_char_ref()
        .ok()?
        .map(String::from)
        .or_else(|| resolve_xml_entity(reference).map(String::from))
}
