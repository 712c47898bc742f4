//! The concrete syntax tree, and positions for editors.

use jsonpath_grammar::{LineIndex, cst};

use crate::support::json;

#[test]
fn nodes_carry_the_abnfs_names_despite_the_grammars_departures() {
    // The innermost rules at the first `at` in each query.
    for [query, at, rules] in [
        [
            "$[?@.a]",
            "a",
            "basic-expr test-expr filter-query rel-query segments segment child-segment \
             member-name-shorthand",
        ],
        [
            "$[?@.a<1]",
            "a",
            "comparison-expr comparable singular-query rel-singular-query \
             singular-query-segments name-segment member-name-shorthand",
        ],
        [
            "$[?1<$[2]]",
            "2",
            "abs-singular-query singular-query-segments index-segment index-selector int",
        ],
        [
            "$[?f(1.5)]",
            "5",
            "function-expr function-argument literal number frac",
        ],
        [
            "$[?f(@)]",
            "@",
            "function-argument filter-query rel-query current-node-identifier",
        ],
        [
            "$[?f(g())]",
            "g",
            "function-argument function-expr function-name",
        ],
        [
            "$[?f(!@)]",
            "!",
            "function-argument logical-expr logical-or-expr logical-and-expr basic-expr \
             test-expr logical-not-op",
        ],
        [
            "$[ 'a']",
            "]",
            "jsonpath-query segments segment child-segment bracketed-selection text",
        ],
    ] {
        let tree = cst::parse(query).unwrap();
        let found: Vec<_> = tree
            .nodes_at(query.find(at).unwrap())
            .map(cst::Node::rule)
            .collect();
        assert!(found.join(" ").ends_with(rules), "{query}: {found:?}");
        assert!(tree.node_at(query.len()).is_none());
    }
}

#[test]
fn the_compact_form_has_whole_tokens_and_no_empty_nodes() {
    let tree = cst::parse("$[ 'ab']").unwrap().compact();
    let nodes: Vec<_> = tree.descendants().map(cst::Node::rule).collect();
    assert_eq!(
        nodes,
        [
            "jsonpath-query",
            "root-identifier",
            "bracketed-selection",
            "text",
            "S",
            "string-literal",
            "text"
        ]
    );
    assert_eq!(
        json(&tree.to_json())["children"][0],
        json(r#"{"rule": "root-identifier", "span": {"start": 0, "end": 1}, "text": "$"}"#)
    );
    assert_eq!(
        cst::parse_normalized("$[0]")
            .unwrap()
            .node_at(2)
            .unwrap()
            .rule(),
        "normal-index-selector"
    );
}

#[test]
fn the_xml_is_well_formed_and_its_text_is_the_query() {
    let text_of = |query| {
        let xml = cst::parse(query).unwrap().to_xml();
        let document = roxmltree::Document::parse(&xml).unwrap();
        document
            .descendants()
            .filter(|node| node.is_text())
            .filter_map(|node| node.text())
            .collect::<String>()
    };
    let query = "$[?@['</a>]]>&\u{85}'] <\r\n1 &&\t@]";
    assert_eq!(text_of(query), query);
    assert_eq!(text_of("$.a\u{ffff}"), "$.a");
}

#[test]
fn offsets_become_lines_and_columns() {
    let text = format!("a\r\nb\r{}🤔c\n", "é".repeat(500));
    let index = LineIndex::new(&text);
    let at = |offset| {
        index
            .position(offset)
            .map(|position| (position.line, position.column, position.column_utf16))
    };
    assert_eq!(
        [at(0), at(3), at(text.len() - 2), at(text.len())].map(Option::unwrap),
        [(0, 0, 0), (1, 0, 0), (2, 501, 502), (3, 0, 0)]
    );
    assert_eq!([at(6), at(text.len() + 1)], [None, None]);
}

#[test]
fn lines_and_columns_become_offsets() {
    let text = format!("a🤔b\r\n\r{}\r\né", "x".repeat(255));
    let index = jsonpath_grammar::LineIndex::new(&text);
    let between_cr_and_lf =
        |offset: usize| text[..offset].ends_with('\r') && text[offset..].starts_with('\n');
    for offset in
        (0..=text.len()).filter(|at| text.is_char_boundary(*at) && !between_cr_and_lf(*at))
    {
        let at = index.position(offset).unwrap();
        assert_eq!(index.offset(at.line, at.column), Some(offset));
        assert_eq!(index.offset_utf16(at.line, at.column_utf16), Some(offset));
    }
    assert_eq!(index.offset_utf16(0, 2), Some(1));
    assert_eq!(
        [0, 1, 2, 4].map(|line| index.offset(line, 999)),
        [Some(6), Some(8), Some(264), None]
    );
}
