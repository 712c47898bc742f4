//! Running queries: pitfalls, numbers, budgets, other value types, and editing.

use std::ops::ControlFlow;

use jsonpath_grammar::{
    ErrorKind, JsonPath, Limits, LocatedNode, Parser, dedup_by_path, is_valid, sort_by_path,
};
use serde_json::{Value, json};

use crate::support::{json, json_lines, paths, values};

#[path = "../../examples/toml_values.rs"]
#[allow(dead_code, reason = "its `main` is run as an example")]
mod toml_values;

#[test]
fn pitfalls_of_other_implementations() {
    for case in json_lines(include_str!("../cases/pitfalls.jsonl")) {
        let query = case["query"].as_str().unwrap();
        if case["expected"] == "invalid" {
            assert!(!is_valid(query), "{query}");
            continue;
        }
        assert_eq!(
            values(query, &case["document"]),
            case["expected"],
            "{query}"
        );
        if let Some(expected) = case.get("expected_paths") {
            assert_eq!(json!(paths(query, &case["document"])), *expected);
        }
    }
}

#[test]
fn numbers_compare_exactly() {
    for [value, relation, literal] in [
        ["18446744073709551615", ">", "18446744073709551614"],
        ["18446744073709551615", "<", "18446744073709551616.0"],
        ["9223372036854775808", ">", "9223372036854775807"],
        ["-9223372036854775808", "==", "-9223372036854775808.0"],
        ["9007199254740993", ">", "9007199254740992.0"],
        ["-1", ">", "-1.5"],
        ["-1", "<", "18446744073709551615"],
        ["0", "==", "-0.0"],
        ["1e308", "<", "1e999"],
        ["1", ">", "-1e999"],
        ["100", "==", "1E2"],
    ] {
        for op in ["<", "==", ">"] {
            assert_eq!(
                paths(&format!("$[?@ {op} {literal}]"), &json!([json(value)])).len(),
                usize::from(op == relation),
                "{value} {op} {literal}"
            );
        }
    }
}

#[test]
fn a_literal_equals_its_digits_in_parsed_and_in_built_documents() {
    let mut rng = fastrand::Rng::with_seed(5);
    for float in (0..1_000).map(|_| rng.f64() * 1e3) {
        let document = json!([json(&float.to_string()), float]);
        assert_eq!(
            paths(
                &format!("$[?@ == {float} && !(@ < {float}) && !({float} < @)]"),
                &document
            )
            .len(),
            2,
            "{float}"
        );
    }
}

#[test]
fn patterns_are_i_regexp() {
    for [pattern, matching, other] in [
        ["(a+)?", "", "b"],
        ["(a{2})?b", "b", "ab"],
        ["^a|b$", "b", "b$"],
        ["(^a)", "^a", "a"],
        ["^*a", "^^a", "b"],
        ["[-a]", "-", "b"],
        ["[a-]", "-", "b"],
        ["[^^]", "a", "^"],
        [r"\p{Zl}?\P{N}", "a", "1"],
        [r"[\p{Nd}x]+", "٣x", "y"],
    ] {
        assert_eq!(
            values(
                &format!("$[?match(@, {})]", json!(pattern)),
                &json!([matching, other])
            ),
            json!([matching]),
            "{pattern}"
        );
    }
    for pattern in [
        "[^]", "[b-a]|a", "a{2,1}|a", "a**", "(a", r"\$|a", "[a-b-c]",
    ] {
        assert_eq!(
            values(
                &format!("$[?search(@, {})]", json!(pattern)),
                &json!(["a", "^"])
            ),
            json!([]),
            "{pattern}"
        );
    }
    assert_eq!(
        values(
            "$[?match(@, '[^\\u0000-\\uD7FF\\uE000-\\uFFFF]')]",
            &json!(["\u{d7ff}", "\u{e000}", "🤔"])
        ),
        json!(["🤔"])
    );
}

#[test]
fn budgets_are_settable_and_searches_stop_early() {
    let many = json!(vec![0; 1_000]);
    let under = |limits| Parser::new().with_limits(limits).compile("$[*]").unwrap();
    assert_eq!(
        under(Limits::new().max_nodes(1_000))
            .query(&many)
            .unwrap()
            .len(),
        1_000
    );
    assert_eq!(
        under(Limits::new().max_nodes(999))
            .query(&many)
            .unwrap_err()
            .kind(),
        ErrorKind::Limit
    );
    let hurried = under(Limits::new().max_work(10));
    assert_eq!(
        hurried.query_located(&many).unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!(
        (hurried.exists(&many), hurried.first(&many)),
        (Ok(true), Ok(Some(&json!(0))))
    );
    assert_eq!(
        hurried.for_each(&many, |_, _| ControlFlow::Break(())),
        Ok(())
    );
}

#[test]
fn names_and_strings_differ_by_any_one_byte() {
    for length in 0..40 {
        let wanted = "a".repeat(length);
        let mut texts: Vec<_> = (0..length)
            .map(|at| format!("{}B{}", &wanted[..at], &wanted[at + 1..]))
            .collect();
        texts.push(wanted.clone());
        let document: Value = texts.iter().map(|text| json!({text: text})).collect();
        for query in ["$[*]['W']", "$..['W']", "$[*][?@ == 'W']", "$[?@['W']].*"] {
            let path = JsonPath::parse(&query.replace('W', &wanted)).unwrap();
            assert_eq!(path.query(&document), Ok(vec![&json!(wanted)]), "{path}");
        }
    }
}

#[test]
fn shortcuts_give_what_the_long_way_gives() {
    let document = json!([
        {"a": "x7", "b": [1, [2, 3], {"c": 4}]}, {"a": "7x", "b": {"c": [], "d": {"c": 1}}},
        {"a": 7, "b": "text"}, {"a": null}, {"a": ["x7"]}, {}, [], "x7", 7,
    ]);
    for (short, long) in [
        ("$[?@.a]", "$[?count(@.a) == 1]"),
        ("$[?!@.a]", "$[?count(@.a) == 0]"),
        ("$[?@.a == 'x7']", "$[?value(@.a) == 'x7']"),
        ("$[?@.a != 'x7']", "$[?value(@.a) != 'x7']"),
        ("$[?!(@.a != 7)]", "$[?value(@.a) == 7]"),
        ("$[?!(7 > @.a)]", "$[?!(value(@.a) < 7)]"),
        (
            "$[?@.a >= null || @ == 7]",
            "$[?value(@.a) >= null || value(@) == 7]",
        ),
        ("$..[?!@.c]", "$..[?count(@.c) == 0]"),
        ("$..[?@.c != 4]", "$..[?value(@.c) != 4]"),
        (
            "$..[?@.c || @ == 7]",
            "$..[?count(@.c) == 1 || value(@) == 7]",
        ),
        ("$[?count(@.b[*]) == 2]", "$[?count(@.b[?1 == 1]) == 2]"),
        ("$[?count(@.b.*.*) == 3]", "$[?count(@.b.*[?1 == 1]) == 3]"),
        ("$[?count(@[*]) == 0]", "$[?count(@[?1 == 1]) == 0]"),
        ("$[?match(@.a, '.7')]", "$[?match(@.a, '.[78]')]"),
        ("$[?match(@.a, 'x7|7x')]", "$[?search(@.a, '7')]"),
        ("$[*].b[*]", "$[?1 == 1].b[?1 == 1]"),
        ("$..b[*].c", "$..b[?1 == 1].c"),
    ] {
        let run = |query| {
            let path = JsonPath::parse(query).unwrap();
            let nodes = path.query_located(&document).unwrap();
            let paths: Vec<_> = nodes.iter().map(|node| node.path()).collect();
            (path.query(&document).unwrap(), paths)
        };
        assert!(!run(short).0.is_empty(), "{short}");
        assert_eq!(run(short), run(long), "{short}");
    }
}

#[test]
fn what_does_not_depend_on_the_current_node_is_computed_once() {
    let parser = Parser::new().with_limits(Limits::new().max_work(20_000));
    let path = parser
        .compile("$[?@ < count($..*) && $[?@ == 999]]")
        .unwrap();
    assert_eq!(
        path.query(&(0..1_000).collect::<Value>()).unwrap().len(),
        1_000
    );
}

#[test]
fn the_default_limits_grow_with_the_document() {
    let large = Value::Array(vec![Value::Null; 1_100_000]);
    assert_eq!(
        JsonPath::parse("$[*,*,*,*]")
            .unwrap()
            .query(&large)
            .unwrap()
            .len(),
        4_400_000
    );
}

#[test]
fn located_nodes_sort_and_lose_their_repeats() {
    let document = json!({"a": (0..11).collect::<Vec<_>>(), "b": 1});
    let located = |query| {
        JsonPath::parse(query)
            .unwrap()
            .query_located(&document)
            .unwrap()
    };
    let shown = |nodes: &[LocatedNode<'_>]| {
        nodes
            .iter()
            .map(|node| node.path().to_string())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut nodes = [
        located("$.a[10, 2, -1]"),
        located("$['b', 'a', 'b']"),
        located("$.a[2]"),
        located("$"),
    ]
    .concat();
    dedup_by_path(&mut nodes);
    assert_eq!(shown(&nodes), "$['a'][10] $['a'][2] $['b'] $['a'] $");
    sort_by_path(&mut nodes);
    assert_eq!(shown(&nodes), "$ $['a'] $['a'][2] $['a'][10] $['b']");
}

#[test]
fn matches_are_removed_though_they_repeat_nest_or_share_an_array() {
    for [query, before, after, removed] in [
        ["$[2, 0, 2, -2]", "[0, 1, 2, 3]", "[1, 3]", "[0, 2]"],
        [
            "$..a",
            r#"{"a": {"a": 1}, "b": [{"a": 2}]}"#,
            r#"{"b": [{}]}"#,
            "[1, {}, 2]",
        ],
        ["$..[0]", "[[1, 2], [3, 4]]", "[[4]]", "[1, [2], 3]"],
        ["$", "[1]", "null", "[[1]]"],
        ["$.none", "[1]", "[1]", "[]"],
    ] {
        let mut document = json(before);
        assert_eq!(
            json!(
                JsonPath::parse(query)
                    .unwrap()
                    .remove_all(&mut document)
                    .unwrap()
            ),
            json(removed),
            "{query}"
        );
        assert_eq!(document, json(after), "{query}");
    }
}

#[test]
fn matches_are_replaced_once_and_from_the_inside() {
    let mut document = json!({"a": {"a": 1}});
    let count = JsonPath::parse("$..['a', 'a']")
        .unwrap()
        .replace_all(&mut document, |old| json!([old]))
        .unwrap();
    assert_eq!((count, document), (2, json!({"a": [{"a": [1]}]})));
}

#[test]
fn toml_values_are_queried_like_json() {
    let document = toml::Value::Table(
        toml::from_str(
            "day = 2026-01-01\nport = 80\n[[host]]\nname = 'a'\nports = [80, 1.5]\n[[host]]\nname = 'b'\nports = []",
        )
        .unwrap(),
    );
    let document = toml_values::Toml(&document);
    for [query, expected] in [
        ["$.host[?@.ports[0] == $.port].name", "$['host'][0]['name']"],
        ["$..[?length(@.ports) == 0]", "$['host'][1]"],
        ["$..ports[?@ < 2]", "$['host'][0]['ports'][1]"],
        ["$.day", "$['day']"],
    ] {
        let nodes = JsonPath::parse(query)
            .unwrap()
            .query_located(document)
            .unwrap();
        assert_eq!(
            nodes
                .iter()
                .map(|node| node.path().to_string())
                .collect::<Vec<_>>(),
            [expected]
        );
    }
    let parser = crate::functions::parser();
    assert_eq!(
        parser
            .compile("$.host[?min(@.ports) == 1.5 && same(@) == @]")
            .unwrap()
            .query(document)
            .unwrap()
            .len(),
        1
    );
}
