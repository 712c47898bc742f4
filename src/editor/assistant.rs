//! What is known about the data that a query is for.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value;

use crate::dialect::language::Language;
use crate::dialect::{self, Dialect};
use crate::document::Node;
use crate::lint::Against;
use crate::lint::Outline;
use crate::{JsonPath, Queryable, Scalar};

/// Completes and explains a query by itself. It is cheap to clone.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Assistant {
    pub(super) dialect: Option<Dialect>,
    pub(super) against: Against,
    pub(super) outline: Option<Arc<dyn Outline>>,
}

/// What there is at the nodes of a query.
#[derive(Default)]
pub(super) struct Offers {
    /// The names of their members, each with a glimpse of a value if there is one.
    pub(super) names: Vec<(String, String)>,
    /// Their own values, if those are scalars.
    pub(super) values: Vec<Value>,
}

impl Assistant {
    /// For standard queries, with no document and no schema.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the dialect. `None` is the standard.
    pub fn with_dialect(self, dialect: impl Into<Option<Dialect>>) -> Self {
        Self {
            dialect: dialect.into(),
            ..self
        }
    }

    /// Sets the document or the schema that names and values come from.
    pub fn against(self, against: Against) -> Self {
        Self { against, ..self }
    }

    pub(super) fn language(&self) -> &'static Language {
        dialect::language_of(self.dialect)
    }

    /// The standard query that `text` most likely stands for.
    pub(super) fn compile(&self, text: &str) -> Option<JsonPath> {
        match self.dialect {
            Some(dialect) if text != "$" => Some(dialect.parse(text).ok()?.migrate().ok()?.query),
            _ => JsonPath::parse(text)
                .ok()
                .or_else(|| JsonPath::parse(self.against.diagnose(text, None).fixed()?).ok()),
        }
    }

    /// What there is at the nodes of `text`. If that ends in `..`, at all below them too.
    pub(super) fn offers(&self, text: &str) -> Offers {
        let mut offers = Offers::default();
        match text.strip_suffix("..") {
            Some(start) => [start, &format!("{start}..[*]")]
                .into_iter()
                .for_each(|text| self.add_offers(text, &mut offers)),
            None => self.add_offers(text.strip_suffix('.').unwrap_or(text), &mut offers),
        }
        let (mut names, mut values) = (HashSet::new(), HashSet::new());
        offers.names.retain(|(name, _)| names.insert(name.clone()));
        offers
            .values
            .retain(|value| values.insert(value.to_string()));
        offers
    }

    fn add_offers(&self, text: &str, offers: &mut Offers) {
        let bare = |name: &str| (name.to_owned(), String::new());
        if let Some(found) = self.outline.as_ref().and_then(|outline| outline.at(text)) {
            offers.names.extend(found.names.into_iter().map(bare));
            let listed = found
                .schema
                .into_iter()
                .flat_map(|schema| schema.children_of("enum"));
            offers
                .values
                .extend(listed.filter_map(Queryable::scalar).map(Scalar::to_json));
        }
        let Some(query) = self.compile(text) else {
            return;
        };
        let mut seen = HashSet::new();
        for node in self
            .against
            .given_document()
            .into_iter()
            .filter_map(|document| query.query(document).ok())
            .flatten()
        {
            let new = node.entries().filter(|(name, _)| seen.insert(*name));
            offers
                .names
                .extend(new.map(|(name, value)| (name.to_owned(), glimpse(value))));
            offers.values.extend(node.scalar().map(Scalar::to_json));
        }
        if let Some((names, values)) = self
            .against
            .given_schema()
            .map(|schema| schema.offers(&query))
        {
            offers.names.extend(names.into_iter().map(bare));
            offers.values.extend(values);
        }
    }
}

/// A value in a few words, on one line.
pub(super) fn glimpse(node: &Node) -> String {
    const MAX_CHARS: usize = 60;
    const MAX_NAMES: usize = 4;
    let whole = match (node.scalar(), node.elements()) {
        (Some(Scalar::String(text)), _) => {
            Value::from(text.chars().take(MAX_CHARS).collect::<String>()).to_string()
        }
        (Some(Scalar::Null), _) => "null".to_owned(),
        (Some(_), _) => node.text().unwrap_or_default().to_owned(),
        (_, Some(elements)) => format!(
            "[{}]",
            crate::text::wording::counted(elements.len(), "element", "elements")
        ),
        _ => {
            let names = node.entries().map(|(name, _)| name).take(MAX_NAMES);
            let more = node.entries().nth(MAX_NAMES).map(|_| "…");
            format!("{{{}}}", names.chain(more).collect::<Vec<_>>().join(", "))
        }
    };
    let mut shown: String = whole.chars().take(MAX_CHARS).collect();
    shown.extend((shown.len() < whole.len()).then_some('…'));
    crate::text::wording::printable(&shown)
}
