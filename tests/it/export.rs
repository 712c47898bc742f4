//! The AST as stored JSON.

use std::sync::LazyLock;

use jsonpath_grammar::ast::Query;
use jsonpath_grammar::{ErrorKind, Limits, Parser, export, parse};

use crate::support::json;

const EVERY_NODE: &str = "$..a[*, 1, ::2, ?!@.b && (length(@[0]) >= 1.0 || match($.c, 'x')) && count(@.*) != null && true == false]";

fn follows_schema(export: &str) -> bool {
    static SCHEMA: LazyLock<(boon::Schemas, boon::SchemaIndex)> = LazyLock::new(|| {
        let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
        compiler
            .add_resource("urn:ast", json(export::SCHEMA))
            .unwrap();
        let index = compiler.compile("urn:ast", &mut schemas).unwrap();
        (schemas, index)
    });
    SCHEMA.0.validate(&json(export), SCHEMA.1).is_ok()
}

pub(crate) fn assert_follows_schema(query: &Query) {
    assert!(follows_schema(&query.to_json()), "{query}");
}

/// The file stands for what users have stored. It must never be regenerated.
#[test]
fn version_1_still_opens_whole() {
    let stored = include_str!("../snapshots/ast-v1.json");
    assert_eq!(Query::from_json(stored), parse(EVERY_NODE));
    assert_eq!(json(&parse(EVERY_NODE).unwrap().to_json()), json(stored));
    assert!(follows_schema(stored));
}

#[test]
fn no_edit_makes_an_invalid_query() {
    let export = parse(EVERY_NODE).unwrap().to_json();
    for (old, new, kind, is_against_schema) in [
        (r#""version":1"#, r#""version":2"#, ErrorKind::Import, true),
        (
            r#""index":1"#,
            r#""index":9007199254740992"#,
            ErrorKind::Range,
            true,
        ),
        (
            r#""index":1"#,
            r#""index":1,"extra":0"#,
            ErrorKind::Import,
            true,
        ),
        (r#""index":1"#, r#""index":1.5"#, ErrorKind::Import, true),
        (
            r#""text":"1.0""#,
            r#""text":"1 || @.admin""#,
            ErrorKind::Import,
            true,
        ),
        (
            r#""singular-query""#,
            r#""filter-query""#,
            ErrorKind::Import,
            true,
        ),
        (
            r#""declared_type":"NodesType""#,
            r#""declared_type":"ValueType""#,
            ErrorKind::Type,
            true,
        ),
        (
            r#""operator":">=""#,
            r#""operator":"=~""#,
            ErrorKind::Import,
            true,
        ),
        (
            r#""name":"length""#,
            r#""name":"count""#,
            ErrorKind::Type,
            false,
        ),
        (
            r#""name":"length""#,
            r#""name":"match""#,
            ErrorKind::Type,
            false,
        ),
        (
            r#""name":"length""#,
            r#""name":"unknown""#,
            ErrorKind::Type,
            false,
        ),
    ] {
        let edited = export.replacen(old, new, 1);
        assert_eq!(
            Query::from_json(&edited).err().map(|error| error.kind()),
            Some(kind),
            "{new}"
        );
        assert_eq!(follows_schema(&edited), !is_against_schema, "{new}");
    }
    for text in ["", "null", "[]", "{}", &export[..export.len() - 1]] {
        assert_eq!(
            Query::from_json(text).unwrap_err().kind(),
            ErrorKind::Import
        );
    }
}

#[test]
fn import_applies_the_limits_that_parsing_does() {
    // Printed with its blanks, this query would be longer.
    let text = "$[?@<1&&(@||$),0]";
    let export = parse(text).unwrap().to_json();
    let under = |limits| {
        Parser::new()
            .with_limits(limits)
            .import(&export)
            .err()
            .map(|error| error.kind())
    };
    assert_eq!(
        under(Limits::new().max_query_bytes(text.len()).max_nesting(2)),
        None
    );
    assert_eq!(
        under(Limits::new().max_query_bytes(text.len() - 1)),
        Some(ErrorKind::Limit)
    );
    assert_eq!(under(Limits::new().max_nesting(1)), Some(ErrorKind::Limit));
}

#[test]
fn imported_spans_may_be_anything_and_harm_no_caller() {
    let text = "$['é'][?length(@) > 1]";
    let export = parse(text).unwrap().to_json();
    let forged = export
        .replace(r#""end":6}"#, r#""end":4}"#)
        .replace(r#""end":23}"#, r#""end":999}"#);
    let query = Query::from_json(&forged).unwrap();
    assert_eq!(query.span().of(text), None);
    assert_eq!(
        query.node_at(3).map(|node| node.span().of(text)),
        Some(None)
    );

    let path = jsonpath_grammar::Parser::new().compile_ast(&query).unwrap();
    let why = path
        .explain_empty(&serde_json::json!({"e": 1}))
        .unwrap()
        .unwrap();
    assert_eq!(why.span().of(path.as_str()), Some(".é"));

    let error = Query::from_json(&forged.replace("length", "size")).unwrap_err();
    assert_eq!(
        (error.kind(), error.span().range()),
        (ErrorKind::Type, 0..0)
    );
}
