//! Every editor service answers at every offset. The seeded test and the fuzz target both call
//! this.

use jsonpath_grammar::Span;
use jsonpath_grammar::diagnostic::apply;
use jsonpath_grammar::dialect::Dialect;
use jsonpath_grammar::editor::{self, Assistant, Completion, Hover, Workspace};
use jsonpath_grammar::lint::read::parse_document;
use jsonpath_grammar::lint::{Against, Linter};
use jsonpath_grammar::shape::Schema;

fn against() -> Against {
    let document = parse_document(
        "d.yaml",
        r#"{a: [{b: "é'", "x: y": 1}], "🤔": {a: null}, b: 2}"#,
    )
    .unwrap();
    let schema = Schema::new(
        &serde_json::json!({"properties": {"a": {"items": {"$ref": "#"}}, "c": {"enum": [1]}}}),
    );
    Against::new().document(document).schema(schema)
}

fn assert_fits(text: &str, completions: &[Completion], hover: Option<Hover>) {
    let spans = completions
        .iter()
        .map(|it| it.typed)
        .chain(hover.map(|it| it.span));
    assert!(
        spans.into_iter().all(|span: Span| span.of(text).is_some()),
        "{text:?}"
    );
    assert!(
        completions
            .iter()
            .all(|it| apply(text, &it.edits).is_some()),
        "{text:?}"
    );
}

/// `choice` picks the dialect, and how the query is quoted in its file. Gives how many completions
/// there were.
pub(crate) fn all_services_answer(query: &str, choice: usize) -> usize {
    let dialect = Dialect::all().nth(choice % 8);
    let tokens = editor::tokens(query, dialect);
    assert_eq!(
        tokens
            .iter()
            .map(|it| it.span.of(query).unwrap())
            .collect::<String>(),
        query
    );
    if dialect.is_none() && !query.is_empty() {
        assert_eq!(
            tokens.iter().any(|it| it.is_error),
            !jsonpath_grammar::is_valid(query),
            "{query:?}"
        );
    }
    let assistant = Assistant::new().with_dialect(dialect).against(against());
    let mut count = 0;
    for offset in 0..=query.len() + 1 {
        let completions = assistant.complete(query, offset);
        assert_fits(query, &completions, assistant.hover(query, offset));
        count += completions.len();
    }

    let head = "overlay: 1.1.0\nactions:\n- target: ";
    let scalar = match choice % 5 {
        0 => serde_json::Value::from(query).to_string(),
        1 => format!("'{}'", query.replace('\'', "''")),
        2 => format!(">\n    {query}\n"),
        3 => format!("\"{query}"),
        _ => format!("{query} "),
    };
    let (text, path) = (format!("{head}{scalar}"), "overlay.yaml".as_ref());
    let workspace = Workspace::new(Linter::new().against(against()));
    assert!(
        workspace
            .tokens(path, &text)
            .iter()
            .all(|it| it.span.of(&text).is_some()),
        "{text:?}"
    );
    assert!(
        workspace
            .check(path, &text)
            .findings
            .iter()
            .all(|it| it.span.of(&text).is_some()),
        "{text:?}"
    );
    for offset in head.len()..=text.len() + 1 {
        assert_fits(
            &text,
            &workspace.complete(path, &text, offset),
            workspace.hover(path, &text, offset),
        );
        assert!(
            workspace.definition(path, &text, offset).is_none(),
            "the document has no file"
        );
    }
    count
}
