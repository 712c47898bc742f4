//! Normalized Paths.

use jsonpath_grammar::{ErrorKind, NormalizedPath, PathElement, is_normalized_path};
use serde_json::json;

#[test]
fn only_one_spelling_is_normalized() {
    for path in ["$", "$['a'][0]", r"$['\u000b\'\\\n']", "$['\"']"] {
        assert!(is_normalized_path(path), "{path}");
    }
    for path in [
        "",
        "$.a",
        "$[\"a\"]",
        "$[*]",
        "$[-1]",
        "$[ 0]",
        r"$['\u000B']",
        r"$['\u000a']",
        r"$['\/']",
    ] {
        assert!(!is_normalized_path(path), "{path}");
    }
    assert_eq!(
        NormalizedPath::parse("$[9007199254740992]")
            .unwrap_err()
            .kind(),
        ErrorKind::Range
    );
}

#[test]
fn a_path_is_built_from_and_split_into_elements() {
    let elements = [PathElement::from("it's"), PathElement::from(3)];
    let path: NormalizedPath = elements.clone().into_iter().collect();
    assert_eq!(path.to_string(), r"$['it\'s'][3]");
    assert_eq!(
        NormalizedPath::parse(r"$['it\'s'][3]").unwrap().elements(),
        elements
    );
    assert_eq!(
        NormalizedPath::escape("a\\b\n\u{1}'\""),
        r#"a\\b\n\u0001\'""#
    );
}

#[test]
fn paths_order_by_number_and_parents_first() {
    let sorted = ["$", "$['a']", "$['a'][2]", "$['a'][10]", "$['b']"]
        .map(|path| NormalizedPath::parse(path).unwrap());
    assert!(sorted.is_sorted());
}

#[test]
fn a_path_finds_and_changes_its_value() {
    let mut document = json!({"a": [1, {"0": 2}]});
    let path = NormalizedPath::parse("$['a'][1]['0']").unwrap();
    *path.get_mut(&mut document).unwrap() = json!(3);
    assert_eq!(path.get(&document), Some(&json!(3)));
    assert_eq!(
        NormalizedPath::parse("$['a'][1][0]")
            .unwrap()
            .get(&document),
        None
    );
    assert_eq!(
        NormalizedPath::parse("$['a']['0']")
            .unwrap()
            .get_mut(&mut document),
        None
    );
}

#[test]
fn a_pointer_needs_the_document() {
    let document = json!({"a/~b": [{"0": 1}], "": 2, "~1": 3});
    let from = |pointer| {
        NormalizedPath::from_json_pointer(pointer, &document).map(|path| path.to_string())
    };
    assert_eq!(from("/a~1~0b/0/0").as_deref(), Some("$['a/~b'][0]['0']"));
    assert_eq!(
        [from(""), from("/"), from("/~01")].map(Option::unwrap),
        ["$", "$['']", "$['~1']"]
    );
    for pointer in [
        "a",
        "/a~1~0b/00",
        "/a~1~0b/+0",
        "/a~1~0b/-",
        "/a~1~b",
        "/none",
    ] {
        assert_eq!(from(pointer), None, "{pointer}");
    }
}
