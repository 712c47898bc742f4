//! What a query can select: by itself, from a document and under a schema.

use fastrand::Rng;
use jsonpath_grammar::diagnostic::Code;
use jsonpath_grammar::shape::Schema;
use jsonpath_grammar::{JsonPath, diagnose};
use serde_json::{Value, json};

use crate::soundness::never_matches_is_sound;
use crate::support::json_lines;

#[test]
fn sample_warnings() {
    for case in json_lines(include_str!("../cases/warnings.jsonl")) {
        let report = diagnose(case["query"].as_str().unwrap());
        assert_eq!(
            report.diagnostics().len(),
            usize::from(case["warns"] == true),
            "{case}"
        );
    }
}

#[test]
fn a_query_that_can_match_is_no_contradiction() {
    for query in [
        "$[?@.a < 3 || @.a >= 3]",
        "$[?@.a > 1 && @.a < 2]",
        "$[?@[0] == 1 && @[-1] == 2]",
        "$[?@.k == 'x']..[0]",
    ] {
        assert_eq!(diagnose(query).diagnostics(), [], "{query}");
    }
}

#[test]
fn a_schema_that_is_a_circle_allows_anything() {
    let schema = Schema::new(&json!({"$ref": "#"}));
    assert_eq!(schema.check(&JsonPath::parse("$..a.b").unwrap()), None);
}

#[test]
fn choices_that_multiply_and_recur_are_not_followed_without_end() {
    let choice = |n: usize| {
        json!({"anyOf": [
            {"properties": {format!("a{n}"): {"$ref": "#"}}},
            {"required": [format!("b{n}")]},
        ]})
    };
    let choices: Value = (0..200).map(choice).collect();
    let schema = Schema::new(&json!({"allOf": choices}));
    let query = JsonPath::parse("$..x..[?@..y]..z").unwrap();
    assert_eq!(schema.check(&query), None);
}

#[test]
fn choices_that_multiply_do_not_hide_the_one_way_to_match() {
    let without_x = |n: usize| json!({"properties": {"x": false}, "required": [format!("a{n}")]});
    // The branch that allows `x` is first and last by turns, so no search meets them all early.
    let choice = |n: usize| {
        let mut branches = [without_x(n), json!({"required": [format!("b{n}")]})];
        branches.rotate_left(n % 2);
        json!({"anyOf": branches})
    };
    let query = JsonPath::parse("$.x").unwrap();
    let check = |choices: Value| Schema::new(&json!({"allOf": choices})).check(&query);
    assert_eq!(check((0..200).map(choice).collect()), None);

    let no_way = json!([choice(0), {"anyOf": [without_x(1), without_x(2)]}]);
    assert_eq!(check(no_way).unwrap().code(), Code::NEVER_MATCHES);
}

#[test]
fn never_matches_is_sound_on_seeded_input() {
    let (mut rng, mut tried) = (Rng::with_seed(12), [0, 0]);
    for _ in 0..20_000 {
        let input: Vec<_> = (0..600).map(|_| rng.u8(..)).collect();
        let more = never_matches_is_sound(&input);
        tried = [tried[0] + more[0], tried[1] + more[1]];
    }
    assert!(tried[0] > 10_000 && tried[1] > 5_000, "{tried:?}");
}

#[test]
fn a_string_is_repaired_only_to_a_string_of_the_enum() {
    let schema = Schema::new(&json!({"type": "array", "items": {
        "type": "object",
        "properties": {"k": {"enum": ["alpha", true]}},
    }}));
    let check = |query| schema.check(&JsonPath::parse(query).unwrap()).unwrap();
    assert!(check("$[?@.k == 'True']").fix().is_none());
    assert_eq!(check("$[?@.k == 'Alpha']").help(), "did you mean `alpha`?");
}
