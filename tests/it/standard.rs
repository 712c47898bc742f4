//! The example tables of RFC 9535. Tables 1, 4, 8, 10 and 13 are definitions; 14 is in `functions`.

use serde_json::{Value, json};

use crate::support::{json, paths, table, values};

/// Checks rows of a query and its result paths.
fn check(document: &Value, rows: &str) {
    for [query, expected] in table(rows) {
        let mut expected: Vec<_> = expected
            .split(" $")
            .filter(|path| !path.is_empty())
            .map(|path| format!("${}", path.trim_start_matches('$')))
            .collect();
        let mut found = paths(query, document);
        // The order of an object's members is open, and depends on serde_json's features.
        if query.contains('*') || query.contains("..") {
            found.sort();
            expected.sort();
        }
        assert_eq!(found, expected, "{query}");
        crate::properties::evaluation(query, document);
    }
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
    check(
        &store,
        "$.store.* ¦ $['store']['book'] $['store']['bicycle']",
    );
    assert_eq!(paths("$.store..price", &store).len(), 5);
    assert_eq!(paths("$..*", &store).len(), 19);
}

#[test]
fn tables_3_to_7_root_name_wildcard_and_index() {
    check(&json!({"k": "v"}), "$ ¦ $");
    check(
        &json!({"o": {"j j": {"k.k": 3}}, "'": {"@": 2}}),
        r#"$.o['j j']        ¦ $['o']['j j']
           $.o['j j']['k.k'] ¦ $['o']['j j']['k.k']
           $.o["j j"]["k.k"] ¦ $['o']['j j']['k.k']
           $["'"]["@"]       ¦ $['\'']['@']"#,
    );
    assert_eq!(
        values(
            r#"$["\b\t\n\f\r\"\/\\\u00E9\uD83E\uDD14", '\'']"#,
            &json!({"\u{8}\t\n\u{c}\r\"/\\é🤔": 1, "'": 2})
        ),
        json!([1, 2])
    );
    check(
        &json!({"o": {"j": 1, "k": 2}, "a": [5, 3]}),
        "$[*]      ¦ $['o'] $['a']
         $.o[*]    ¦ $['o']['j'] $['o']['k']
         $.o[*, *] ¦ $['o']['j'] $['o']['k'] $['o']['k'] $['o']['j']
         $.a[*]    ¦ $['a'][0] $['a'][1]",
    );
    check(&json!(["a", "b"]), "$[1] ¦ $[1] \n $[-2] ¦ $[0]");
}

#[test]
fn tables_9_and_15_slices_and_child_segments() {
    check(
        &json!(["a", "b", "c", "d", "e", "f", "g"]),
        "$[1:3]    ¦ $[1] $[2]
         $[5:]     ¦ $[5] $[6]
         $[1:5:2]  ¦ $[1] $[3]
         $[5:1:-2] ¦ $[5] $[3]
         $[::-1]   ¦ $[6] $[5] $[4] $[3] $[2] $[1] $[0]
         $[0, 3]   ¦ $[0] $[3]
         $[0:2, 5] ¦ $[0] $[1] $[5]
         $[0, 0]   ¦ $[0] $[0]",
    );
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
    check(
        &document,
        r#"$.a[?@.b == 'kilo']        ¦ $['a'][9]
           $.a[?(@.b == 'kilo')]      ¦ $['a'][9]
           $.a[?@>3.5]                ¦ $['a'][1] $['a'][4] $['a'][5]
           $.a[?@.b]                  ¦ $['a'][6] $['a'][7] $['a'][8] $['a'][9]
           $[?@.*]                    ¦ $['a'] $['o']
           $[?@[?@.b]]                ¦ $['a']
           $.o[?@<3, ?@<3]            ¦ $['o']['p'] $['o']['q'] $['o']['p'] $['o']['q']
           $.a[?@<2 || @.b == "k"]    ¦ $['a'][2] $['a'][7]
           $.a[?match(@.b, "[jk]")]   ¦ $['a'][6] $['a'][7]
           $.a[?search(@.b, "[jk]")]  ¦ $['a'][6] $['a'][7] $['a'][9]
           $.o[?@>1 && @<4]           ¦ $['o']['q'] $['o']['r']
           $.o[?@.u || @.x]           ¦ $['o']['t']"#,
    );
    assert_eq!(
        values("$.a[?@.b == $.x]", &document),
        json!([3, 5, 1, 2, 4, 6])
    );
    assert_eq!(values("$.a[?@ == @]", &document), document["a"]);
}

#[test]
fn table_16_descendants() {
    let document = json!({"o": {"j": 1, "k": 2}, "a": [5, 3, [{"j": 4}, {"k": 6}]]});
    let all = "$['o'] $['a'] $['o']['j'] $['o']['k'] $['a'][0] $['a'][1] $['a'][2] $['a'][2][0] $['a'][2][1] $['a'][2][0]['j'] $['a'][2][1]['k']";
    check(&document, &format!("$..[*] ¦ {all} \n $..* ¦ {all}"));
    check(
        &document,
        "$..j        ¦ $['o']['j'] $['a'][2][0]['j']
         $..[0]      ¦ $['a'][0] $['a'][2][0]
         $..o        ¦ $['o']
         $.o..[*, *] ¦ $['o']['j'] $['o']['k'] $['o']['k'] $['o']['j']",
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
    check(
        &json!({"a": null, "b": [null], "c": [{}], "null": 1}),
        "$.a             ¦ $['a']
         $.a[0]          ¦
         $.a.d           ¦
         $.b[0]          ¦ $['b'][0]
         $.b[*]          ¦ $['b'][0]
         $.b[?@]         ¦ $['b'][0]
         $.b[?@==null]   ¦ $['b'][0]
         $.c[?@.d==null] ¦
         $.null          ¦ $['null']",
    );
}

#[test]
fn table_18_normalized_paths() {
    check(&json!([0, 1, 2, 3, 4]), "$[1] ¦ $[1] \n $[-3] ¦ $[2]");
    check(
        &json!({"a": {"b": [0, 1, 2]}, "\u{b}": 0}),
        r#"$.a         ¦ $['a']
           $.a.b[1:2]  ¦ $['a']['b'][1]
           $["\u000B"] ¦ $['\u000b']
           $["\u0061"] ¦ $['a']"#,
    );
}
