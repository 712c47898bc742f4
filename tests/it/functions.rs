//! Custom functions, and the type system that they bring out.

use std::borrow::Cow;

use jsonpath_grammar::ast::Type::{self, Logical, Nodes, Value};
use jsonpath_grammar::functions::{Function, Functions, Input};
use jsonpath_grammar::{ErrorKind, Parser};
use serde_json::json;

use crate::support::json;

pub(crate) fn parser() -> Parser {
    let min = Function::value([Value], |inputs| {
        let numbers = inputs[0]
            .as_value()?
            .as_array()?
            .iter()
            .filter_map(serde_json::Value::as_f64);
        numbers
            .reduce(f64::min)
            .map(|least| Cow::Owned(least.into()))
    });
    let same = Function::value([Value], |mut inputs| {
        if let Input::Value(value) = inputs.remove(0) {
            value
        } else {
            None
        }
    });
    let tail = Function::nodes([Nodes], |mut inputs| {
        inputs.remove(0).into_nodes().into_iter().skip(1).collect()
    });
    let xor = Function::logical([Logical, Logical], |inputs| {
        inputs[0].is_true() != inputs[1].is_true()
    });
    let all = [("min", min), ("same", same), ("tail", tail), ("xor", xor)];
    Parser::new().with_functions(
        all.into_iter()
            .fold(Functions::standard(), |all, (name, function)| {
                all.with(name, function).unwrap()
            }),
    )
}

fn declaring(name: &str, parameter: Type, result: Type) -> Parser {
    Parser::new().with_functions(
        Functions::standard()
            .with(name, Function::declared([parameter], result))
            .unwrap(),
    )
}

#[test]
fn table_14() {
    let standard = Parser::new;
    for (parser, query, is_well_typed) in [
        (standard(), "$[?length(@) < 3]", true),
        (standard(), "$[?length(@.*) < 3]", false),
        (standard(), "$[?count(@.*) == 1]", true),
        (standard(), "$[?count(1) == 1]", false),
        (
            declaring("foo", Nodes, Nodes),
            "$[?count(foo(@.*)) == 1]",
            true,
        ),
        (standard(), "$[?match(@.timezone, 'Europe/.*')]", true),
        (
            standard(),
            "$[?match(@.timezone, 'Europe/.*') == true]",
            false,
        ),
        (standard(), "$[?value(@..color) == \"red\"]", true),
        (standard(), "$[?value(@..color)]", false),
        (declaring("bar", Value, Logical), "$[?bar(@.a)]", true),
        (declaring("bar", Nodes, Logical), "$[?bar(@.a)]", true),
        (declaring("bar", Logical, Logical), "$[?bar(@.a)]", true),
        (declaring("bnl", Nodes, Logical), "$[?bnl(@.*)]", true),
        (declaring("bnl", Logical, Logical), "$[?bnl(@.*)]", true),
        (declaring("bnl", Value, Logical), "$[?bnl(@.*)]", false),
        (declaring("blt", Logical, Logical), "$[?blt(1==1)]", true),
        (declaring("blt", Logical, Logical), "$[?blt(1)]", false),
        (declaring("bal", Value, Logical), "$[?bal(1)]", true),
    ] {
        assert_eq!(
            parser.parse(query).err().map(|error| error.kind()),
            (!is_well_typed).then_some(ErrorKind::Type),
            "{query}"
        );
        assert_eq!(parser.is_valid(query), is_well_typed);
        assert_eq!(parser.diagnose(query).has_errors(), !is_well_typed);
    }
}

#[test]
fn functions_of_each_type_run_print_and_export() {
    let (parser, document) = (parser(), json!([[3, 1], [2], []]));
    for [query, expected] in [
        ["$[?min(@) == 1]", "[[3, 1]]"],
        ["$[?min(@) == $.none]", "[[]]"],
        ["$[?same(@) == $[1]]", "[[2]]"],
        ["$[?length(same(@)) == same(2)]", "[[3, 1]]"],
        ["$[?tail(@.*)]", "[[3, 1]]"],
        ["$[?value(tail(@.*)) == 1]", "[[3, 1]]"],
        ["$[?count(tail(tail($.*))) == 1]", "[[3, 1], [2], []]"],
        ["$[?xor((@[0]), tail(@.*) || 1>2)]", "[[2]]"],
    ] {
        let path = parser.compile(query).unwrap();
        assert_eq!(
            json!(path.query(&document).unwrap()),
            json(expected),
            "{query}"
        );
        assert_eq!(
            parser.import(&path.ast().to_json()).as_ref(),
            Ok(path.ast())
        );
        assert_eq!(
            json!(
                parser
                    .compile_ast(path.ast())
                    .unwrap()
                    .query(&document)
                    .unwrap()
            ),
            json(expected)
        );
        crate::export::assert_follows_schema(path.ast());
    }
}

#[test]
fn a_standard_function_can_be_replaced() {
    let functions = Functions::standard()
        .with(
            "length",
            Function::value([Value], |_| Some(Cow::Owned(json!(-1)))),
        )
        .unwrap();
    let parser = Parser::new().with_functions(functions);
    assert!(
        parser
            .compile("$[?length(@) < 0]")
            .unwrap()
            .exists(&json!([0]))
            .unwrap()
    );
    assert_eq!(parser.diagnose("$[?length(@) < 0]").diagnostics(), []);
}

#[test]
fn a_signature_alone_validates_but_does_not_run() {
    let parser = declaring("known", Value, Logical);
    assert_eq!(
        parser.compile("$[?known(@)]").unwrap_err().kind(),
        ErrorKind::Type
    );
    assert_eq!(
        parser.diagnose("$[?knwon(@)]").fixed(),
        Some("$[?known(@)]")
    );
    for name in ["", "Upper", "1st", "a(", "a b"] {
        assert!(
            Functions::standard()
                .with(name, Function::declared([], Value))
                .is_err(),
            "{name}"
        );
    }
}

#[test]
fn counted_unicode_classes_are_within_the_limits() {
    let subjects = serde_json::json!([
        "Łódź",
        "日本",
        "a1",
        "é٣",
        "é–",
        "é".repeat(255),
        "é".repeat(256)
    ]);
    for (pattern, expected) in [
        (r"\\p{L}{1,255}", &[0, 1, 5][..]),
        (r"[\\p{L}\\p{Nd}]{1,2000}", &[0, 1, 2, 3, 5, 6]),
        (r"é[^\\p{L}٣]{1,255}|\\p{Lu}\\p{Ll}{1,99}", &[0, 4]),
        (".{256,9000}", &[6]),
    ] {
        let query = format!("$[?match(@, '{pattern}')]");
        let expected: serde_json::Value = expected
            .iter()
            .map(|index| subjects[*index].clone())
            .collect();
        assert_eq!(
            crate::support::values(&query, &subjects),
            expected,
            "{pattern}"
        );
        assert_eq!(jsonpath_grammar::diagnose(&query).diagnostics(), []);
    }
}
