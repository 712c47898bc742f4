//! Every editor service answers at every offset. The seeded test and the fuzz target both call
//! this.

use std::path::Path;

use jsonpath_grammar::diagnostic::apply;
use jsonpath_grammar::dialect::Dialect;
use jsonpath_grammar::document::parse_document;
use jsonpath_grammar::editor::{self, Assistant, Completion, Definition, Hover, Workspace};
use jsonpath_grammar::lint::{Against, Linter};
use jsonpath_grammar::shape::Schema;
use jsonpath_grammar::{JsonPath, Span};

const DOCUMENT_NAME: &str = "d.yaml";
const DOCUMENT: &str = r#"{a: [{b: "é'", "x: y": 1}], "🤔": {a: null}, b: 2}"#;

/// Where a node of [`DOCUMENT`] is defined: at its name, or if it has none, at its first key.
struct NodePlace {
    path: &'static str,
    start: usize,
    written: &'static str,
}

#[rustfmt::skip]
const PLACES: [NodePlace; 8] = [
    NodePlace { path: "$", start: 1, written: "a" },
    NodePlace { path: "$['a']", start: 1, written: "a" },
    NodePlace { path: "$['a'][0]", start: 6, written: "b" },
    NodePlace { path: "$['a'][0]['b']", start: 6, written: "b" },
    NodePlace { path: "$['a'][0]['x: y']", start: 16, written: "\"x: y\"" },
    NodePlace { path: "$['🤔']", start: 29, written: "\"🤔\"" },
    NodePlace { path: "$['🤔']['a']", start: 38, written: "a" },
    NodePlace { path: "$['b']", start: 48, written: "b" },
];

impl NodePlace {
    fn span(&self) -> Span {
        Span::new(self.start, self.start + self.written.len())
    }
}

/// How many answers were checked, so that a caller can tell that there were some.
#[allow(dead_code, reason = "the fuzz target does not count")]
pub(crate) struct Answers {
    pub(crate) completions: usize,
    pub(crate) definitions: usize,
}

fn schema_alone() -> Against {
    Against::new().schema(Schema::new(
        &serde_json::json!({"properties": {"a": {"items": {"$ref": "#"}}, "c": {"enum": [1]}}}),
    ))
}

fn assert_fits(text: &str, completions: &[Completion], hover: Option<Hover>) {
    for completion in completions {
        assert!(completion.typed.of(text).is_some(), "{text:?}");
        assert!(apply(text, &completion.edits).is_some(), "{text:?}");
    }
    assert!(
        hover.is_none_or(|hover| hover.span.of(text).is_some()),
        "{text:?}"
    );
}

/// `choice` picks the dialect, and how the query is quoted in its file.
pub(crate) fn all_services_answer(query: &str, choice: usize) -> Answers {
    Answers {
        completions: serve_alone(query, Dialect::all().nth(choice % 8)),
        definitions: serve_in_an_overlay(query, choice),
    }
}

/// Gives how many completions there were.
fn serve_alone(query: &str, dialect: Option<Dialect>) -> usize {
    let tokens = editor::tokens(query, dialect);
    let joined: String = tokens
        .iter()
        .map(|token| token.span.of(query).unwrap())
        .collect();
    assert_eq!(joined, query);
    if dialect.is_none() && !query.is_empty() {
        assert_eq!(
            tokens.iter().any(|token| token.is_error),
            !jsonpath_grammar::is_valid(query),
            "{query:?}"
        );
    }
    let against = schema_alone().document(parse_document(DOCUMENT_NAME, DOCUMENT).unwrap());
    let assistant = Assistant::new().with_dialect(dialect).against(against);
    let mut count = 0;
    for offset in 0..=query.len() + 1 {
        let completions = assistant.complete(query, offset);
        assert_fits(query, &completions, assistant.hover(query, offset));
        count += completions.len();
    }
    count
}

/// Gives how many definitions there were.
fn serve_in_an_overlay(query: &str, choice: usize) -> usize {
    let head = format!("overlay: 1.1.0\nextends: {DOCUMENT_NAME}\nactions:\n- target: ");
    let as_json = serde_json::Value::from(query).to_string();
    let scalar = match choice % 5 {
        0 => as_json.clone(),
        1 => format!("'{}'", query.replace('\'', "''")),
        2 => format!(">\n    {query}\n"),
        3 => format!("\"{query}"),
        _ => format!("{query} "),
    };
    let text = format!("{head}{scalar}");
    let path = Path::new("overlay.yaml");
    // A definition needs a document that has a file. One that is open and unsaved will do.
    let workspace = Workspace::new(Linter::new().against(schema_alone()));
    workspace.set_unsaved(DOCUMENT_NAME.as_ref(), Some(DOCUMENT.into()));

    for token in workspace.tokens(path, &text) {
        assert!(token.span.of(&text).is_some(), "{text:?}");
    }
    for finding in workspace.check(path, &text).findings {
        assert!(finding.span.of(&text).is_some(), "{text:?}");
    }
    let mut count = 0;
    for offset in head.len()..=text.len() + 1 {
        let completions = workspace.complete(path, &text, offset);
        assert_fits(&text, &completions, workspace.hover(path, &text, offset));
        if let Some(definition) = workspace.definition(path, &text, offset) {
            assert_leads_to_nodes(&definition, &text);
            count += definition.spans.len();
        }
    }

    // Of the five ways to quote, only JSON's is sure to leave the query as it is.
    if let Some(expected) = places_selected_by(query) {
        let text = format!("{head}{as_json}");
        let definition = workspace.definition(path, &text, head.len() + 1);
        assert_eq!(definition.expect(&text).spans, expected, "{text:?}");
    }
    count
}

fn assert_leads_to_nodes(definition: &Definition, text: &str) {
    assert!(definition.path.ends_with(DOCUMENT_NAME), "{text:?}");
    assert_eq!(definition.text(), DOCUMENT);
    for span in &definition.spans {
        let place = PLACES.iter().find(|place| place.span() == *span);
        assert_eq!(span.of(DOCUMENT), Some(place.expect(text).written));
    }
}

/// Where the nodes that `query` selects are defined, if it is valid and selects some.
fn places_selected_by(query: &str) -> Option<Vec<Span>> {
    /// The service lists no more.
    const MAX_DEFINITIONS: usize = 1_000;
    // YAML refuses some characters that JSON leaves unescaped, and takes others as line breaks.
    if query.contains(
        |c| matches!(c, '\u{7f}'..='\u{9f}' | '\u{2028}' | '\u{2029}' | '\u{feff}'..='\u{ffff}'),
    ) {
        return None;
    }
    let document = parse_document(DOCUMENT_NAME, DOCUMENT).unwrap();
    let nodes = JsonPath::parse(query).ok()?.query_located(&document).ok()?;
    let mut spans = Vec::new();
    for node in nodes.iter().take(MAX_DEFINITIONS) {
        let path = node.path().to_string();
        let place = PLACES.iter().find(|place| place.path == path);
        spans.push(place.expect(&path).span());
    }
    (!spans.is_empty()).then_some(spans)
}
