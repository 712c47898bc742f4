//! Tokens, completion and hover, for a query by itself and inside its file.

use fastrand::Rng;
use jsonpath_grammar::diagnostic::apply;
use jsonpath_grammar::editor::{Assistant, Completion, Workspace, tokens};
use jsonpath_grammar::lint::read::parse_document;
use jsonpath_grammar::lint::{Against, Linter};
use jsonpath_grammar::shape::Schema;
use serde_json::json;

use crate::generate::{STANDARD, near_miss};
use crate::services::all_services_answer;
use crate::support::table;

fn shop() -> Against {
    let text = "{books: [{kind: new, x-id: 1}, {kind: old, by: {name: '`*a*`'}}], 'a: b': 1}";
    Against::new().document(parse_document("shop.yaml", text).unwrap())
}

/// What the completion `label` makes of `typed`, where `‸` is the cursor.
fn completed(
    typed: &str,
    label: &str,
    complete: impl Fn(&str, usize) -> Vec<Completion>,
) -> String {
    let text = typed.replace('‸', "");
    let all = complete(&text, typed.find('‸').unwrap());
    all.iter()
        .find(|it| it.label == label)
        .and_then(|it| apply(&text, &it.edits))
        .unwrap_or_default()
}

#[test]
fn any_text_has_tokens() {
    let describe = |it: &jsonpath_grammar::editor::Token| {
        format!("{:?}{}", it.kind, if it.is_error { "!" } else { "" })
    };
    let all: Vec<_> = tokens("$.x-a[?count(@)>1.5", None)
        .iter()
        .map(describe)
        .collect();
    let expected = "Variable Punctuation Name! Punctuation! Operator Function Punctuation Variable Punctuation Operator Number";
    assert_eq!(all.join(" "), expected);
}

#[test]
fn completion_knows_where_it_is() {
    let assistant = Assistant::new().against(shop());
    for [typed, label, expected] in table(
        r#"$.‸                           ¦ books  ¦ $.books
           $.b‸oo[0]                     ¦ books  ¦ $.books[0]
           $.‸                           ¦ kind   ¦
           $.books[0].x-‸                ¦ x-id   ¦ $.books[0]['x-id']
           $..‸                          ¦ name   ¦ $..name
           $..‸                          ¦ x-id   ¦ $..['x-id']
           $["b‸                         ¦ books  ¦ $["books"]
           $['‸'].x                      ¦ a: b   ¦ $['a: b'].x
           $.books[?@‸]                  ¦ kind   ¦ $.books[?@.kind]
           $.books[?(@.kind && @.by.‸    ¦ name   ¦ $.books[?(@.kind && @.by.name
           $..[?@[?@.‸                   ¦ x-id   ¦ $..[?@[?@['x-id']
           $.books[?$.‸                  ¦ books  ¦ $.books[?$.books
           $.books[?@.kind == ‸]         ¦ old    ¦ $.books[?@.kind == 'old']
           $.books[?@['x-id'] >‸         ¦ 1      ¦ $.books[?@['x-id'] >1
           $.‸.kind                      ¦ books  ¦ $.books.kind
           $.‸old                        ¦ books  ¦ $.books
           ‸                             ¦ books  ¦ $.books
           $.books[?match(@.kind, '‸')]  ¦ kind   ¦
           $.books[?le‸                  ¦ length ¦ $.books[?length("#,
    ) {
        assert_eq!(
            completed(typed, label, |text, at| assistant.complete(text, at)),
            expected,
            "{typed}"
        );
    }
    let schema = Schema::new(&json!({"items": {"properties": {"kind": {"enum": ["new"]}}}}));
    let complete = |text: &str, at| {
        Assistant::new()
            .against(Against::new().schema(schema.clone()))
            .complete(text, at)
    };
    assert_eq!(completed("$[?@.‸", "kind", complete), "$[?@.kind");
    assert_eq!(
        completed("$[?@.kind != ‸", "new", complete),
        "$[?@.kind != 'new'"
    );
}

#[test]
fn hover_says_what_a_piece_means_and_selects() {
    for [typed, meaning, selected] in table(
        "$.bo‸oks[*].kind              ¦ The member `books`   ¦ 1 node.
         $.books[‸*].kind              ¦ All elements         ¦ 2 nodes.
         $.books[?@.kind ‸== 'new'].x  ¦ never converted      ¦ 1 node.
         $.books[?‸count(@.*) > 1]     ¦ `count(nodes) ->     ¦ 2 nodes.
         $‸..name[                     ¦ A descendant segment ¦ `` \"`*a*`\" ``",
    ) {
        let hover = Assistant::new()
            .against(shop())
            .hover(&typed.replace('‸', ""), typed.find('‸').unwrap())
            .unwrap();
        assert!(
            hover.markdown.contains(meaning) && hover.markdown.contains(selected),
            "{}",
            hover.markdown
        );
    }
}

#[test]
fn completion_respects_the_files_quoting_and_its_earlier_actions() {
    let workspace = Workspace::new(Linter::new().against(shop()));
    let head = "overlay: 1.1.0\nactions:\n- {target: $, update: {added: 1}}\n- {target: '$.books[1]', remove: true}\n- target: ";
    for [typed, label, expected] in table(
        r#"$.‸                      ¦ added ¦ $.added
           $.‸                      ¦ a: b  ¦ "$['a: b']"
           '$.books[0].‸'           ¦ x-id  ¦ '$.books[0][''x-id'']'
           "$[\"‸\"]"               ¦ books ¦ "$[\"books\"]"
           ‸                        ¦ added ¦ $.added
           "$.b‸                    ¦ books ¦ "$.books
           $.books[?@.kind == ‸     ¦ new   ¦ $.books[?@.kind == 'new'
           $.books[?@.kind == ‸     ¦ old   ¦"#,
    ) {
        let after = completed(&format!("{head}{typed}"), label, |text, at| {
            workspace.complete("o.yaml".as_ref(), text, at)
        });
        assert_eq!(after.trim_start_matches(head), expected, "{typed}");
    }
}

#[test]
fn a_definition_completes_from_its_schema_in_its_dialect() {
    let head =
        "apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\nspec:\n  versions:
  - schema: {openAPIV3Schema: {properties: {l: {items: {properties: {a.b: {enum: [x]}}}}}}}
    additionalPrinterColumns:\n    - jsonPath: ";
    for [typed, label, expected] in table(
        r".metadata.‸     ¦ uid ¦ .metadata.uid
          .l[?(@.‸)]      ¦ a.b ¦ .l[?(@.a\.b)]
          .l[?(@.a\.b==‸  ¦ x   ¦ .l[?(@.a\.b=='x'",
    ) {
        let complete =
            |text: &str, at| Workspace::default().complete("crd.yaml".as_ref(), text, at);
        assert_eq!(
            completed(&format!("{head}{typed}"), label, complete).trim_start_matches(head),
            expected
        );
    }
}

#[test]
fn damaged_queries_get_an_answer_at_every_offset() {
    let (mut rng, mut completions) = (Rng::with_seed(13), 0);
    for choice in 0..600 {
        let query: String = near_miss(STANDARD, &mut rng).chars().take(50).collect();
        completions += all_services_answer(&query, choice);
    }
    assert!(completions > 2_000, "{completions}");
}
