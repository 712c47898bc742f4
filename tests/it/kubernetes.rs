//! The Kubernetes dialect, and the paths of CustomResourceDefinitions.

use jsonpath_grammar::dialect::Dialect::Kubernetes;
use jsonpath_grammar::lint::{Finding, Fixes, Linter};
use serde_json::{Value, json};

use crate::dialects::{assert_findings, check};
use crate::support::{json, table};

#[test]
fn paths_run_as_in_client_go() {
    check(
        Kubernetes,
        r#"{"a.b": 1, "e": [[], [1]], "l": [{"k": "x", "n": 1}, {"k": "y", "n": 2.5}], "s": "hi"}"#,
        r#".a\.b                ¦ [1]
           {.l[-1].k}           ¦ ["y"]
           $['a.b']             ¦ []
           .l[1,0].k            ¦ ["y", "x"]
           .l[?(@.k!="x")].n    ¦ [2.5]
           ..k                  ¦ ["x", "y"]
           .s.*                 ¦ [104, 105]
           .e[*][*]             ¦ []
           .l[2]                ¦ evaluation-failed
           .l[?(@.n>1)]         ¦ evaluation-failed
           .l["k"]              ¦ unsupported-syntax"#,
    );
}

#[test]
fn what_cannot_have_been_meant_is_reported() {
    assert_findings(
        Kubernetes,
        r#".a[?(@.b=="x")].c\.d     ¦ ¦
           .a[?(@.b="x")]           ¦ warning single-equals      ¦ .a[?(@.b=="x")]
           .a[?(@.b==x)]            ¦ warning unquoted-string    ¦ .a[?(@.b=="x")]
           .a[?(@.b&&@.c)]          ¦ warning foreign-operator   ¦
           .a['b.c/d.e']            ¦ warning misread-selector   ¦ .a['b\.c/d\.e']
           .a\\.b                   ¦ warning misread-selector   ¦ .a\.b
           .a.[0]                   ¦ warning dot-before-bracket ¦ .a[0]
           .a.length()              ¦ warning path-function      ¦
           .a[?(@.b==1 && @.c==2)]  ¦ error foreign-operator     ¦
           .a[?@.b==1]              ¦ error unsupported-syntax   ¦ .a[?(@.b==1)]
           .a["b.c"]                ¦ error unsupported-syntax   ¦ .a['b\.c']
           .a[?(@.b=="x"]           ¦ error unclosed-bracket     ¦ .a[?(@.b=="x")]"#,
    );
}

#[test]
fn a_migration_keeps_what_the_engine_skips() {
    for [query, standard] in table(
        r#"{.a\.b..c}              ¦ $['a.b']..c
           .a[?(@.b!="x")]         ¦ $.a[?@.b && @.b != 'x']
           .a[4444444444444444441] ¦ $.a[9007199254740991]"#,
    ) {
        assert_eq!(
            Kubernetes
                .parse(query)
                .unwrap()
                .migrate()
                .unwrap()
                .query
                .as_str(),
            standard
        );
    }
}

fn definition(paths: &Value) -> String {
    let object = |properties| json!({"type": "object", "properties": properties});
    let condition = object(json!({"type": {"type": "string", "enum": ["Ready"]}}));
    let mut version = json!({"schema": {"openAPIV3Schema": object(json!({
        "spec": object(json!({
            "size": {"type": "integer"},
            "free": {"type": "object", "x-kubernetes-preserve-unknown-fields": true},
            "tags": {"type": "object", "additionalProperties": {"type": "string"}},
        })),
        "status": object(json!({"conditions": {"type": "array", "items": condition}})),
    }))}});
    version
        .as_object_mut()
        .unwrap()
        .extend(paths.as_object().unwrap().clone());
    let kind = "CustomResourceDefinition";
    json!({"apiVersion": "apiextensions.k8s.io/v1", "kind": kind, "spec": {"versions": [version]}})
        .to_string()
}

#[test]
fn each_path_of_a_definition_has_its_own_rules() {
    for [usage, path, expected, fixed] in table(
        "integer ¦ .spec.size                               ¦                            ¦
         date    ¦ .metadata.creationTimestamp              ¦                            ¦
         boolean ¦ .spec.free.any.thing                     ¦                            ¦
         string  ¦ .spec.tags.any                           ¦                            ¦
         boolean ¦ .spec.size                               ¦ warning unfit-type         ¦
         string  ¦ {.spec.size}                             ¦ error missing-root         ¦ .spec.size
         string  ¦ .spec.Size                               ¦ warning never-matches      ¦ .spec.size
         string  ¦ .metadata.labels.a.b/c                   ¦ warning never-matches      ¦ .metadata.labels.a\\.b/c
         string  ¦ .status.conditions.type                  ¦ warning never-matches      ¦ .status.conditions[*].type
         string  ¦ .status.conditions[?(@.type=='ready')]   ¦ warning never-matches
                 ¦ .status.conditions[?(@.type==\"Ready\")]
         string  ¦ .status.conditions[?(@.type==true)]      ¦ warning never-matches      ¦
         string  ¦ .spec.tags[*]                            ¦ warning never-matches      ¦
         scale   ¦ .spec.size                               ¦                            ¦
         scale   ¦ .status.size                             ¦ error missing-root         ¦
         scale   ¦ .spec.free[0]                            ¦ warning unsupported-syntax ¦
         field   ¦ .spec.tags.any                           ¦                            ¦
         field   ¦ .spec.tags                               ¦ error unfit-type           ¦
         field   ¦ .metadata.name                           ¦ error unsupported-syntax   ¦",
    ) {
        let text = definition(&match usage {
            "scale" => json!({"subresources": {"scale": {"specReplicasPath": path}}}),
            "field" => json!({"selectableFields": [{"jsonPath": path}]}),
            _ => json!({"additionalPrinterColumns": [{"type": usage, "jsonPath": path}]}),
        });
        let checked = Linter::new().check("crd.json", &text).unwrap();
        let describe = |it: &Finding| format!("{} {}", it.severity.as_str(), it.code);
        let found: String = checked.findings.iter().map(describe).collect();
        assert_eq!((checked.queries, found.as_str()), (1, expected), "{path}");
        let after = json(&Linter::new().fix("crd.json", &text, Fixes::All).unwrap().text);
        let after = crate::support::values("$..['jsonPath','specReplicasPath']", &after);
        assert_eq!(after[0], if fixed.is_empty() { path } else { fixed });
    }
}

#[test]
fn v1beta1_among_other_documents() {
    let text = "kind: Pod\n---\napiVersion: apiextensions.k8s.io/v1beta1\nkind: CustomResourceDefinition\nspec:
  validation: {openAPIV3Schema: {properties: {spec: {type: object}}}}
  additionalPrinterColumns: [{JSONPath: '.a['}, {JSONPath: .spec.unpruned}, {JSONPath: .b}]";
    let checked = Linter::new().check("all.yaml", text).unwrap();
    let messages: Vec<_> = checked
        .findings
        .iter()
        .map(|it| it.message.as_str())
        .collect();
    assert_eq!(
        messages,
        ["this `[` is never closed: this column vanishes, and the 2 after it"]
    );
}
