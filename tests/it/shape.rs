//! What a query can select: by itself, from a document and under a schema.

use fastrand::Rng;
use jsonpath_grammar::diagnostic::{Diagnostic, apply};
use jsonpath_grammar::shape::Schema;
use jsonpath_grammar::{JsonPath, diagnose};
use serde_json::{Value, json};

use crate::soundness::never_matches_is_sound;
use crate::support::{json_lines, table};

fn code_and_repair(query: &str, found: Option<&Diagnostic>) -> (&'static str, String) {
    let repair = found.and_then(|it| apply(query, it.fix()?.edits()));
    (
        found.map_or("", |it| it.code().as_str()),
        repair.unwrap_or_default(),
    )
}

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
fn only_a_query_that_selects_nothing_as_a_whole_never_matches() {
    for [query, code, repair] in table(
        "$[?@.k == 'x'][0].id                   ¦ never-matches       ¦ $[?@.k == 'x'].id
         $[?@.a == 1].a.b                       ¦ never-matches       ¦
         $[?!@.a].a                             ¦ never-matches       ¦
         $[?match(@, 'a')].*                    ¦ never-matches       ¦
         $[?@.a.b && @.a == 1]                  ¦ never-matches       ¦
         $[?@.a > 1 && @.a < 'x']               ¦ never-matches       ¦
         $[0, ?@.a && !@.a]                     ¦ constant-comparison ¦
         $[?@.b || (@.a == 1 && @.a == 2)]      ¦ constant-comparison ¦
         $[?!@[?@.k == 1][0]]                   ¦ constant-comparison ¦ $[?!@[?@.k == 1]]
         $[?count(@.a) <= 1]                    ¦ constant-comparison ¦
         $[?search(@, '/^a/i')]                 ¦ pattern-delimiters  ¦ $[?search(@, '^[aA]')]
         $[?@.a < 3 || @.a >= 3]                ¦                     ¦
         $[?@.a > 1 && @.a < 2]                 ¦                     ¦
         $[?@[0] == 1 && @[-1] == 2]            ¦                     ¦
         $[?@.k == 'x']..[0]                    ¦                     ¦",
    ) {
        let report = diagnose(query);
        assert_eq!(
            code_and_repair(query, report.diagnostics().first()),
            (code, repair.to_owned()),
            "{query}"
        );
    }
}

#[test]
fn a_repair_is_offered_if_the_document_bears_it_out() {
    let document = json!({
        "paths": {"/a/{id}": {"get": {"id": "list", "n": 1, "tags": ["t"], "responses": {"200": {}}}}},
        "a.b": {"properties": {"x-name": 1}},
    });
    for [query, repair] in table(
        "$.path.*.get                      ¦ $.paths.*.get
         $.paths.*.GET                     ¦ $.paths.*.get
         $.paths['/a/{crateId}'].get       ¦ $.paths['/a/{id}'].get
         $..responses[200]                 ¦ $..responses['200']
         $..tags['0']                      ¦ $..tags[0]
         $.paths.get                       ¦ $.paths['/a/{id}'].get
         $.paths.*.item.get                ¦ $.paths.*.get
         $.a.b.properties                  ¦ $['a.b'].properties
         $..xname                          ¦ $..['x-name']
         $.paths.*[?@.id == 'List']        ¦ $.paths.*[?@.id == 'list']
         $.paths.*[?@.n == '1']            ¦ $.paths.*[?@.n == 1]
         $.paths[?@.id == 'list']          ¦ $.paths.*[?@.id == 'list']
         $.paths.*.*[?@.id == 'list']      ¦ $.paths.*[?@.id == 'list']
         $.paths.*[?@.id == 'list'].get    ¦ $.paths.*[?@.id == 'list']
         $.paths.*[?@.id][0]               ¦ $.paths.*[?@.id]
         $.paths.*.get[?@.id == 'list']    ¦ $.paths[?(@.get.id == 'list')].get
         $.paths.*[?@.tags[?@ == 'T']]     ¦ $.paths.*[?@.tags[?@ == 't']]
         $..responses['400']               ¦
         $.path.*.put                      ¦
         $.paths.*.get.summary             ¦
         $..tags.length                    ¦",
    ) {
        let found = JsonPath::parse(query)
            .unwrap()
            .explain_empty(&document)
            .unwrap();
        assert_eq!(
            code_and_repair(query, found.as_ref()),
            ("empty-result", repair.to_owned()),
            "{query}"
        );
    }
}

fn check(schema: &Value, rows: &str) {
    for [query, code, repair] in table(rows) {
        let found = Schema::new(schema).check(&JsonPath::parse(query).unwrap());
        assert_eq!(
            code_and_repair(query, found.as_ref()),
            (code, repair.to_owned()),
            "{query}"
        );
    }
}

#[test]
fn a_schema_proves_or_only_suggests() {
    let closed = |properties| json!({"type": "object", "properties": properties, "additionalProperties": false});
    let schema = json!({
        "properties": {
            "tree": {"$ref": "#/$defs/tree"},
            "pets": {"type": "array", "items": {"oneOf": [
                closed(json!({"kind": {"const": "cat"}, "lives": {"type": "integer"}})),
                closed(json!({"kind": {"enum": ["dog"]}, "breed": {"type": "string"}})),
            ]}},
            "labels": {"properties": {"app": {}}, "additionalProperties": {"type": "string"}},
            "remote": {"allOf": [{"$ref": "other.json"}, {"properties": {"a": {}}}]},
            "paths": {"patternProperties": {"^/": {}}, "additionalProperties": false},
        },
        "$defs": {"tree": closed(json!({"name": {"type": "string"}, "kids": {"type": "array", "items": {"$ref": "#/$defs/tree"}}}))},
    });
    check(
        &schema,
        "$.tree.kids[0].kids[*].name       ¦                     ¦
         $.tree..nmae                      ¦ never-matches       ¦ $.tree..name
         $.tree.kids.name                  ¦ never-matches       ¦ $.tree.kids[*].name
         $.tree[0]                         ¦ never-matches       ¦
         $.pet                             ¦ unknown-member      ¦ $.pets
         $..breeed                         ¦ unknown-member      ¦ $..breed
         $.pets[?@.kind == 'cat'].lives    ¦                     ¦
         $.pets[?@.kind == 'cat'].breed    ¦ never-matches       ¦
         $.pets[?@.kind == 'Cat']          ¦ never-matches       ¦ $.pets[?@.kind == 'cat']
         $.pets[?@.lives == '9']           ¦ never-matches       ¦ $.pets[?@.lives == 9]
         $.pets[?@.kind != 'cow']          ¦ constant-comparison ¦
         $.pets[?!@.live]                  ¦ unknown-member      ¦ $.pets[?!@.lives]
         $.labels.any                      ¦                     ¦
         $.labels.any.more                 ¦ never-matches       ¦
         $.remote.b.c                      ¦                     ¦
         $.paths['/a']                     ¦                     ¦
         $.paths.a                         ¦ never-matches       ¦",
    );
    assert_eq!(Schema::new(&schema).unresolved_references(), ["other.json"]);
}

#[test]
fn circles_and_blow_ups_end_in_unknown() {
    check(&json!({"$ref": "#"}), "$..a.b ¦ ¦");
    let choice = |n: usize| json!({"anyOf": [{"properties": {format!("a{n}"): {"$ref": "#"}}}, {"required": [format!("b{n}")]}]});
    check(
        &json!({"allOf": (0..200).map(choice).collect::<Value>()}),
        "$..x..[?@..y]..z ¦ ¦",
    );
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
