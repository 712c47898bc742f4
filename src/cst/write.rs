//! The tree as JSON and as XML.

use std::fmt::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Node;

impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut node = serializer.serialize_map(Some(3))?;
        node.serialize_entry("rule", self.rule)?;
        node.serialize_entry("span", &self.span())?;
        if self.children.is_empty() {
            node.serialize_entry("text", self.text)?;
        } else {
            node.serialize_entry("children", &self.children)?;
        }
        node.end()
    }
}

impl Node<'_> {
    /// The tree as JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a tree has only strings and offsets")
    }

    /// The tree as XML 1.0: an element for each node, named after its rule, with `start` and `end`.
    ///
    /// No indentation is added, so the text of the document is the query. The exceptions are
    /// U+FFFE and U+FFFF, which XML cannot hold: they become `<char code="FFFE"/>`.
    pub fn to_xml(&self) -> String {
        let mut xml = String::new();
        let _ = self.write_xml(&mut xml);
        xml
    }

    fn write_xml(&self, xml: &mut String) -> fmt::Result {
        write!(
            xml,
            r#"<{} start="{}" end="{}">"#,
            self.rule,
            self.start,
            self.span().end
        )?;
        for child in &self.children {
            child.write_xml(xml)?;
        }
        if self.children.is_empty() {
            self.text
                .chars()
                .try_for_each(|c| write_character(xml, c))?;
        }
        write!(xml, "</{}>", self.rule)
    }
}

fn write_character(xml: &mut String, c: char) -> fmt::Result {
    match c {
        '&' => xml.write_str("&amp;"),
        '<' => xml.write_str("&lt;"),
        '>' => xml.write_str("&gt;"),
        '\u{fffe}' | '\u{ffff}' => write!(xml, r#"<char code="{:X}"/>"#, u32::from(c)),
        // A reader would turn a bare CR into LF.
        _ if crate::text::wording::is_invisible(c) => write!(xml, "&#{};", u32::from(c)),
        _ => xml.write_char(c),
    }
}
