//! The names and values that there are at the nodes of a query, by all that an assistant knows.

use std::collections::HashSet;

use serde_json::Value;

use super::assistant::Assistant;
use super::glimpse::glimpse;
use crate::document::Node;
use crate::lint::Outline;
use crate::{JsonPath, Queryable, Scalar};

/// What there is at the nodes of a query, each once, in the order in which it was found.
#[derive(Default)]
pub(super) struct Offers {
    pub(super) members: Vec<Member>,
    /// The nodes' own values, if those are scalars.
    pub(super) values: Vec<Value>,
    seen_names: HashSet<String>,
    seen_values: HashSet<Value>,
}

pub(super) struct Member {
    pub(super) name: String,
    /// A glimpse of its value. It is empty if only a schema has the member.
    pub(super) glimpse: String,
}

impl Offers {
    /// What there is at the nodes of `query`. If that ends in `..`, at all below them too.
    pub(super) fn at(query: &str, assistant: &Assistant) -> Self {
        let mut offers = Self::default();
        if let Some(start) = query.strip_suffix("..") {
            offers.add(start, assistant);
            offers.add(&format!("{start}..[*]"), assistant);
        } else {
            offers.add(query.strip_suffix('.').unwrap_or(query), assistant);
        }
        offers
    }

    fn add(&mut self, text: &str, assistant: &Assistant) {
        if let Some(outline) = &assistant.outline {
            self.add_from_outline(text, outline.as_ref());
        }
        let Some(query) = assistant.compile(text) else {
            return;
        };
        if let Some(document) = assistant.against.given_document() {
            self.add_from_document(&query, document);
        }
        if let Some(schema) = assistant.against.given_schema() {
            let allowed = schema.offers(&query);
            for name in allowed.names {
                self.add_member(name, None);
            }
            for value in allowed.values {
                self.add_value(value);
            }
        }
    }

    fn add_from_outline(&mut self, text: &str, outline: &dyn Outline) {
        let Some(found) = outline.at(text) else {
            return;
        };
        for name in found.names {
            self.add_member(name, None);
        }
        if let Some(schema) = found.schema {
            for listed in schema.children_of("enum").filter_map(Queryable::scalar) {
                self.add_value(listed.to_json());
            }
        }
    }

    fn add_from_document(&mut self, query: &JsonPath, document: &Node) {
        // A query that runs into a limit offers nothing.
        for node in query.query(document).unwrap_or_default() {
            for (name, value) in node.entries() {
                self.add_member(name, Some(value));
            }
            if let Some(value) = node.scalar().map(Scalar::to_json) {
                self.add_value(value);
            }
        }
    }

    fn add_member(&mut self, name: &str, value: Option<&Node>) {
        // Most names come again and again, and are not copied then.
        if self.seen_names.contains(name) {
            return;
        }
        self.seen_names.insert(name.to_owned());
        self.members.push(Member {
            name: name.to_owned(),
            glimpse: value.map(glimpse).unwrap_or_default(),
        });
    }

    fn add_value(&mut self, value: Value) {
        if self.seen_values.insert(value.clone()) {
            self.values.push(value);
        }
    }
}
