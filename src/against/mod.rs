//! The document and the schema that queries are meant for.

pub(crate) mod cache;

use std::sync::{Arc, OnceLock};

use serde_json::Value;

use crate::diagnostic::{Code, Diagnostic, Report};
use crate::dialect::{self, Dialect};
use crate::document::Node;
use crate::shape::Schema;
use crate::{JsonPath, Span};

/// The warnings that say why a segment selects nothing.
const CAUSES: [Code; 6] = [
    Code::CONSTANT_COMPARISON,
    Code::EMPTY_SLICE,
    Code::INVALID_PATTERN,
    Code::LENGTH_MEMBER,
    Code::PATTERN_DELIMITERS,
    Code::USELESS_ARGUMENT,
];

/// What queries are checked against: a document, a schema, both or neither. It is cheap to clone.
///
/// ```
/// use jsonpath_grammar::document::parse_document;
/// use jsonpath_grammar::lint::Against;
///
/// let document = parse_document("api.yaml", "responses: {200: OK}")?;
/// let report = Against::new().document(document).diagnose("$.responses[200]", None);
/// assert_eq!(report.fixed(), Some("$.responses['200']"));
/// # Ok::<(), jsonpath_grammar::lint::Unreadable>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Against {
    pub(crate) document: Option<Node>,
    /// The document's file, if that is known.
    pub(crate) path: Option<std::path::PathBuf>,
    /// The document as the dialects take it.
    json: Arc<OnceLock<Option<Value>>>,
    pub(crate) schema: Option<Schema>,
}

impl Against {
    /// Neither a document nor a schema.
    pub fn new() -> Self {
        Self::default()
    }

    /// A query that selects nothing from `document` gets the note `empty-result`.
    pub fn document(self, document: Node) -> Self {
        Self {
            document: Some(document),
            path: None,
            json: Arc::default(),
            ..self
        }
    }

    /// A query gets what [`Schema::check`] finds.
    pub fn schema(self, schema: Schema) -> Self {
        Self {
            schema: Some(schema),
            ..self
        }
    }

    /// What is wrong with a query of `dialect`, or of the standard. One cause gets one finding.
    ///
    /// Where an invalid query has several readings, the one that the document bears out is first.
    pub fn diagnose(&self, text: &str, dialect: Option<Dialect>) -> Report {
        let against = self.clone();
        Report::new(text, move |text| against.findings(text, dialect))
    }

    /// A sentence for what the schema leaves unchecked, if it has references to other files.
    pub fn unchecked(&self) -> Option<String> {
        let references: Vec<_> = self
            .schema
            .as_ref()?
            .unresolved_references()
            .iter()
            .map(String::as_str)
            .collect();
        let names = crate::text::wording::listed(&references);
        (!references.is_empty()).then(|| {
            format!("the schema refers to {names}, which is not read: anything may be there")
        })
    }

    pub(crate) fn findings(&self, text: &str, dialect: Option<Dialect>) -> Vec<Diagnostic> {
        let mut found = dialect::findings(text, dialect);
        if (self.document.is_none() && self.schema.is_none())
            || found.iter().any(|it| it.code() == Code::NEVER_MATCHES)
        {
            return found;
        }
        if let Some(dialect) = dialect {
            return if found.is_empty() {
                Vec::from_iter(self.in_dialect(text, dialect))
            } else {
                found
            };
        }
        let Ok(query) = JsonPath::parse(text) else {
            return match &self.document {
                Some(document) => borne_out_first(text, found, document),
                None => found,
            };
        };
        let in_schema = self.schema.as_ref().and_then(|schema| schema.check(&query));
        let fault = in_schema.or_else(|| query.explain_empty(self.document.as_ref()?).ok()?);
        let fault = fault.filter(|fault| !is_explained(fault, &found));
        found.extend(fault);
        found
    }

    /// A dialect's query is judged by its migration, whose spans and fixes are not the query's.
    fn in_dialect(&self, text: &str, dialect: Dialect) -> Option<Diagnostic> {
        let query = dialect.parse(text).ok()?;
        let migration = query.migrate().ok();
        let whole = Span::new(0, text.len());
        let as_whole = |found: Diagnostic| found.without_fixes().map_spans(|_| whole);
        if let Some((schema, exact)) = self
            .schema
            .as_ref()
            .zip(migration.as_ref().filter(|it| it.caveats.is_empty()))
            && let Some(found) = schema.check(&exact.query)
        {
            return Some(as_whole(found));
        }
        let document = self.document.as_ref()?;
        let json = self.json.get_or_init(|| document.to_json().ok()).as_ref()?;
        if !query.evaluate(json).ok()?.matches().is_empty() {
            return None;
        }
        let why = migration.and_then(|it| it.query.explain_empty(document).ok()?);
        Some(why.map_or_else(
            || {
                Diagnostic::new(
                    Code::EMPTY_RESULT,
                    whole,
                    "this selects nothing",
                    "try its first steps with `jsonpath query`",
                )
            },
            as_whole,
        ))
    }
}

/// Whether one of the `warnings` about a query has the same cause as `fault`.
fn is_explained(fault: &Diagnostic, warnings: &[Diagnostic]) -> bool {
    let overlaps = |other: Span| other.start < fault.span().end && fault.span().start < other.end;
    warnings
        .iter()
        .any(|it| CAUSES.contains(&it.code()) && overlaps(it.span()))
}

/// Puts first, for each fault with several readings, one that selects something from `document`.
fn borne_out_first(text: &str, mut found: Vec<Diagnostic>, document: &Node) -> Vec<Diagnostic> {
    /// Each reading is run on the document, so only so many faults are looked at.
    const MAX_FAULTS: usize = 4;
    // How many segments select something, with the first reading of each fault. All is best.
    let reach = |found: &[Diagnostic]| {
        let once = crate::diagnostic::apply(
            text,
            crate::diagnostic::compatible_edits(found.iter().filter(|it| it.is_error())),
        )?;
        let query = JsonPath::parse(&once)
            .ok()
            .or_else(|| JsonPath::parse(crate::diagnose(&once).fixed()?).ok())?;
        Some(
            query
                .first_empty_segment(document)
                .ok()?
                .map_or(usize::MAX, |(index, _)| index),
        )
    };
    let doubtful: Vec<_> = (0..found.len())
        .filter(|index| found[*index].fixes().len() > 1)
        .take(MAX_FAULTS)
        .collect();
    for index in doubtful {
        let (original, mut best) = (found[index].clone(), reach(&found));
        for reading in 1..original.fixes().len() {
            let mut fixes = original.fixes().to_vec();
            fixes[..=reading].rotate_right(1);
            let before = std::mem::replace(
                &mut found[index],
                original.clone().without_fixes().with_fixes(fixes),
            );
            match reach(&found) {
                further if further > best => best = further,
                _ => found[index] = before,
            }
        }
    }
    found
}
