//! The example tables of RFC 9535. Tables 1, 4, 8, 10 and 13 are definitions; 14 is in `functions`.

use serde_json::{Value, json};

use crate::support::{json, paths, values};

#[track_caller]
fn assert_paths(document: &Value, query: &str, expected: &[&str]) {
    assert_eq!(paths(query, document), expected, "{query}");
    crate::properties::evaluation(query, document);
}

/// For a query that selects several members of an object. The standard leaves their order open,
/// and here it depends on serde_json's features.
#[track_caller]
fn assert_paths_in_any_order(document: &Value, query: &str, expected: &[&str]) {
    let mut found = paths(query, document);
    found.sort();
    let mut expected = expected.to_vec();
    expected.sort();
    assert_eq!(found, expected, "{query}");
    crate::properties::evaluation(query, document);
}

#[test]
fn table_2_the_bookstore() {
    let store = json!({"store": {
        "book": [
            {"author": "Nigel Rees", "price": 8.95},
            {"author": "Evelyn Waugh", "price": 12.99},
            {"author": "Herman Melville", "isbn": "0-553-21311-3", "price": 8.99},
            {"author": "J. R. R. Tolkien", "isbn": "0-395-19395-8", "price": 22.99},
        ],
        "bicycle": {"color": "red", "price": 399},
    }});
    let books = |indexes: &[usize]| {
        indexes
            .iter()
            .map(|index| store["store"]["book"][index].clone())
            .collect::<Value>()
    };
    let authors = json!([
        "Nigel Rees",
        "Evelyn Waugh",
        "Herman Melville",
        "J. R. R. Tolkien"
    ]);
    for (query, expected) in [
        ("$.store.book[*].author", authors.clone()),
        ("$..author", authors),
        ("$..book[2]", books(&[2])),
        ("$..book[2].author", json!(["Herman Melville"])),
        ("$..book[2].publisher", json!([])),
        ("$..book[-1]", books(&[3])),
        ("$..book[0,1]", books(&[0, 1])),
        ("$..book[:2]", books(&[0, 1])),
        ("$..book[?@.isbn]", books(&[2, 3])),
        ("$..book[?@.price<10]", books(&[0, 2])),
    ] {
        assert_eq!(values(query, &store), expected, "{query}");
    }
    assert_paths_in_any_order(
        &store,
        "$.store.*",
        &["$['store']['book']", "$['store']['bicycle']"],
    );
    assert_eq!(paths("$.store..price", &store).len(), 5);
    assert_eq!(paths("$..*", &store).len(), 19);
}

#[test]
fn tables_3_to_7_root_name_wildcard_and_index() {
    let document = json!({"k": "v"});
    assert_paths(&document, "$", &["$"]);

    let document = json!({"o": {"j j": {"k.k": 3}}, "'": {"@": 2}});
    assert_paths(&document, "$.o['j j']", &["$['o']['j j']"]);
    assert_paths(&document, "$.o['j j']['k.k']", &["$['o']['j j']['k.k']"]);
    assert_paths(&document, r#"$.o["j j"]["k.k"]"#, &["$['o']['j j']['k.k']"]);
    assert_paths(&document, r#"$["'"]["@"]"#, &[r"$['\'']['@']"]);
    assert_eq!(
        values(
            r#"$["\b\t\n\f\r\"\/\\\u00E9\uD83E\uDD14", '\'']"#,
            &json!({"\u{8}\t\n\u{c}\r\"/\\é🤔": 1, "'": 2})
        ),
        json!([1, 2])
    );

    let document = json!({"o": {"j": 1, "k": 2}, "a": [5, 3]});
    assert_paths_in_any_order(&document, "$[*]", &["$['o']", "$['a']"]);
    assert_paths_in_any_order(&document, "$.o[*]", &["$['o']['j']", "$['o']['k']"]);
    assert_paths_in_any_order(
        &document,
        "$.o[*, *]",
        &["$['o']['j']", "$['o']['k']", "$['o']['k']", "$['o']['j']"],
    );
    assert_paths(&document, "$.a[*]", &["$['a'][0]", "$['a'][1]"]);

    let document = json!(["a", "b"]);
    assert_paths(&document, "$[1]", &["$[1]"]);
    assert_paths(&document, "$[-2]", &["$[0]"]);
}

#[test]
fn tables_9_and_15_slices_and_child_segments() {
    let document = json!(["a", "b", "c", "d", "e", "f", "g"]);
    assert_paths(&document, "$[1:3]", &["$[1]", "$[2]"]);
    assert_paths(&document, "$[5:]", &["$[5]", "$[6]"]);
    assert_paths(&document, "$[1:5:2]", &["$[1]", "$[3]"]);
    assert_paths(&document, "$[5:1:-2]", &["$[5]", "$[3]"]);
    assert_paths(
        &document,
        "$[::-1]",
        &["$[6]", "$[5]", "$[4]", "$[3]", "$[2]", "$[1]", "$[0]"],
    );
    assert_paths(&document, "$[0, 3]", &["$[0]", "$[3]"]);
    assert_paths(&document, "$[0:2, 5]", &["$[0]", "$[1]", "$[5]"]);
    assert_paths(&document, "$[0, 0]", &["$[0]", "$[0]"]);
}

#[test]
fn table_11_comparisons() {
    let document = json!({"obj": {"x": "y"}, "arr": [2, 3]});
    let true_ones = "$.absent1 == $.absent2; $.absent1 <= $.absent2; $.absent != 'g'; \
        1 <= 2; 'a' <= 'b'; $.obj != $.arr; $.obj == $.obj; $.arr == $.arr; $.obj != 17; \
        $.obj <= $.obj; $.arr <= $.arr; true <= true";
    let false_ones = "$.absent == 'g'; $.absent1 != $.absent2; 1 > 2; 13 == '13'; \
        'a' > 'b'; $.obj == $.arr; $.obj != $.obj; $.arr != $.arr; $.obj == 17; \
        $.obj <= $.arr; $.obj < $.arr; 1 <= $.arr; 1 >= $.arr; 1 > $.arr; 1 < $.arr; \
        true > true";
    for (comparisons, selected) in [(true_ones, 2), (false_ones, 0)] {
        for comparison in comparisons.split("; ") {
            assert_eq!(
                paths(&format!("$[?{comparison}]"), &document).len(),
                selected,
                "{comparison}"
            );
        }
    }
}

#[test]
fn table_12_filters() {
    let document = json(
        r#"{"a": [3, 5, 1, 2, 4, 6, {"b": "j"}, {"b": "k"}, {"b": {}}, {"b": "kilo"}],
            "o": {"p": 1, "q": 2, "r": 3, "s": 5, "t": {"u": 6}}, "e": "f"}"#,
    );
    assert_paths(&document, "$.a[?@.b == 'kilo']", &["$['a'][9]"]);
    assert_paths(&document, "$.a[?(@.b == 'kilo')]", &["$['a'][9]"]);
    assert_paths(
        &document,
        "$.a[?@>3.5]",
        &["$['a'][1]", "$['a'][4]", "$['a'][5]"],
    );
    assert_paths(
        &document,
        "$.a[?@.b]",
        &["$['a'][6]", "$['a'][7]", "$['a'][8]", "$['a'][9]"],
    );
    assert_paths_in_any_order(&document, "$[?@.*]", &["$['a']", "$['o']"]);
    assert_paths(&document, "$[?@[?@.b]]", &["$['a']"]);
    assert_paths_in_any_order(
        &document,
        "$.o[?@<3, ?@<3]",
        &["$['o']['p']", "$['o']['q']", "$['o']['p']", "$['o']['q']"],
    );
    assert_paths(
        &document,
        r#"$.a[?@<2 || @.b == "k"]"#,
        &["$['a'][2]", "$['a'][7]"],
    );
    assert_paths(
        &document,
        r#"$.a[?match(@.b, "[jk]")]"#,
        &["$['a'][6]", "$['a'][7]"],
    );
    assert_paths(
        &document,
        r#"$.a[?search(@.b, "[jk]")]"#,
        &["$['a'][6]", "$['a'][7]", "$['a'][9]"],
    );
    assert_paths_in_any_order(
        &document,
        "$.o[?@>1 && @<4]",
        &["$['o']['q']", "$['o']['r']"],
    );
    assert_paths(&document, "$.o[?@.u || @.x]", &["$['o']['t']"]);
    assert_eq!(
        values("$.a[?@.b == $.x]", &document),
        json!([3, 5, 1, 2, 4, 6])
    );
    assert_eq!(values("$.a[?@ == @]", &document), document["a"]);
}

#[test]
fn table_16_descendants() {
    let document = json!({"o": {"j": 1, "k": 2}, "a": [5, 3, [{"j": 4}, {"k": 6}]]});
    let all = [
        "$['o']",
        "$['a']",
        "$['o']['j']",
        "$['o']['k']",
        "$['a'][0]",
        "$['a'][1]",
        "$['a'][2]",
        "$['a'][2][0]",
        "$['a'][2][1]",
        "$['a'][2][0]['j']",
        "$['a'][2][1]['k']",
    ];
    assert_paths_in_any_order(&document, "$..[*]", &all);
    assert_paths_in_any_order(&document, "$..*", &all);
    assert_paths_in_any_order(&document, "$..j", &["$['o']['j']", "$['a'][2][0]['j']"]);
    assert_paths(&document, "$..[0]", &["$['a'][0]", "$['a'][2][0]"]);
    assert_paths(&document, "$..o", &["$['o']"]);
    assert_paths_in_any_order(
        &document,
        "$.o..[*, *]",
        &["$['o']['j']", "$['o']['k']", "$['o']['k']", "$['o']['j']"],
    );
    assert_eq!(
        values("$.a..[0, 1]", &document),
        json!([5, 3, {"j": 4}, {"k": 6}])
    );
    assert_eq!(
        values("$.a..*", &document),
        json!([5, 3, [{"j": 4}, {"k": 6}], {"j": 4}, {"k": 6}, 4, 6])
    );
}

#[test]
fn table_17_null() {
    let document = json!({"a": null, "b": [null], "c": [{}], "null": 1});
    assert_paths(&document, "$.a", &["$['a']"]);
    assert_paths(&document, "$.a[0]", &[]);
    assert_paths(&document, "$.a.d", &[]);
    assert_paths(&document, "$.b[0]", &["$['b'][0]"]);
    assert_paths(&document, "$.b[*]", &["$['b'][0]"]);
    assert_paths(&document, "$.b[?@]", &["$['b'][0]"]);
    assert_paths(&document, "$.b[?@==null]", &["$['b'][0]"]);
    assert_paths(&document, "$.c[?@.d==null]", &[]);
    assert_paths(&document, "$.null", &["$['null']"]);
}

#[test]
fn table_18_normalized_paths() {
    let document = json!([0, 1, 2, 3, 4]);
    assert_paths(&document, "$[1]", &["$[1]"]);
    assert_paths(&document, "$[-3]", &["$[2]"]);

    let document = json!({"a": {"b": [0, 1, 2]}, "\u{b}": 0});
    assert_paths(&document, "$.a", &["$['a']"]);
    assert_paths(&document, "$.a.b[1:2]", &["$['a']['b'][1]"]);
    assert_paths(&document, r#"$["\u000B"]"#, &[r"$['\u000b']"]);
    assert_paths(&document, r#"$["\u0061"]"#, &["$['a']"]);
}
