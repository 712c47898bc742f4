//! Tests on data that is not part of the crate. `JSONPATH_SHARED` names its folder.

use std::path::PathBuf;

use jsonpath_grammar::{diagnose, is_normalized_path, is_valid, is_well_formed, parse};
use serde_json::{Value, json};

use crate::properties;
use crate::support::{canonical, json, json_lines, paths, values};

pub(crate) fn shared(path: &str) -> PathBuf {
    PathBuf::from(
        std::env::var_os("JSONPATH_SHARED")
            .expect("JSONPATH_SHARED must name the folder with the outside data"),
    )
    .join(path)
}

fn read(path: &str) -> String {
    std::fs::read_to_string(shared(path)).expect(path)
}

fn suite(path: &str) -> Vec<Value> {
    json(&read(path))["tests"].as_array().unwrap().clone()
}

/// The rows of a JSON Lines file, which must have `count`.
#[cfg(feature = "lint")]
pub(crate) fn rows(path: &str, count: usize) -> Vec<Value> {
    let rows = json_lines(&read(path));
    assert_eq!(rows.len(), count, "{path}");
    rows
}

pub(crate) fn text<'v>(row: &'v Value, key: &str) -> &'v str {
    row[key].as_str().unwrap()
}

#[test]
#[ignore = "needs JSONPATH_CTS or JSONPATH_SHARED"]
fn compliance_suite() {
    let path = std::env::var_os("JSONPATH_CTS")
        .map_or_else(|| shared("conformance/cts.json"), PathBuf::from);
    let suite = json(&std::fs::read_to_string(path).expect("the suite's cts.json"));
    let cases = suite["tests"].as_array().unwrap();
    // A contributor's copy of the suite may be of any release.
    if std::env::var_os("JSONPATH_CTS").is_some() {
        assert_ne!(cases.len(), 0);
    } else {
        assert_eq!(cases.len(), 703);
    }
    for case in cases {
        let query = text(case, "selector");
        properties::grammar(query);
        properties::diagnostics(query);
        assert_eq!(is_valid(query), case["invalid_selector"] != true, "{query}");
        let Ok(tree) = parse(query) else { continue };
        let found = (
            values(query, &case["document"]),
            json!(paths(query, &case["document"])),
        );
        let allowed = match case.get("results") {
            Some(results) => results
                .as_array()
                .unwrap()
                .iter()
                .zip(case["results_paths"].as_array().unwrap())
                .collect(),
            None => vec![(&case["result"], &case["result_paths"])],
        };
        assert!(
            allowed.contains(&(&found.0, &found.1)),
            "{query}: {found:?}"
        );
        properties::printing(query);
        properties::evaluation(query, &case["document"]);
        crate::export::assert_follows_schema(&tree);
    }
}

#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn normalized_and_canonical_paths() {
    for case in suite("conformance/normalized_paths.json") {
        assert_eq!(
            json!(paths(text(&case, "query"), &case["document"])),
            case["paths"]
        );
    }
    for case in suite("conformance/canonical_paths.json") {
        assert_eq!(canonical(text(&case, "query")), case["canonical"]);
    }
}

fn agrees_with_oracle(verdicts: &str, count: usize) {
    let rows = json_lines(verdicts);
    assert_eq!(rows.len(), count);
    for row in rows {
        let query = text(&row, "query");
        let verdicts = json!([
            is_well_formed(query),
            is_valid(query),
            is_normalized_path(query)
        ]);
        assert_eq!(
            verdicts,
            json!([row["well_formed"], row["valid"], row["normalized"]]),
            "{query:?}"
        );
        properties::grammar(query);
        properties::printing(query);
        properties::diagnostics(query);
    }
}

#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn stored_oracle_verdicts() {
    agrees_with_oracle(&read("oracle/verdicts.jsonl"), 8_000);
}

#[test]
#[ignore = "needs JSONPATH_SHARED and python3"]
fn generated_oracle_verdicts() {
    let mut oracle = std::process::Command::new("python3");
    let output = oracle
        .arg("-B")
        .arg(shared("oracle/oracle.py"))
        .args(["generate", "20000", "9535"])
        .output()
        .unwrap();
    agrees_with_oracle(&String::from_utf8(output.stdout).unwrap(), 20_000);
}

#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn the_grammar_has_the_abnfs_rules_in_their_order() {
    let abnf = read("oracle/rfc9535.abnf");
    let in_abnf: Vec<_> = abnf
        .lines()
        .filter_map(|line| line.split_once(" = "))
        .map(|(name, _)| name)
        .filter(|name| !name.contains(' '))
        .collect();
    let defined = jsonpath_grammar::grammar::JSONPATH
        .lines()
        .filter_map(|line| line.split_once(" = "))
        .map(|(name, _)| name.trim().replace('_', "-"));
    assert_eq!(
        defined
            .filter(|name| !name.starts_with("whole-"))
            .collect::<Vec<_>>(),
        in_abnf
    );
}

#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn real_queries() {
    let (mut invalid, mut fixed) = (0, 0);
    for row in json_lines(&read("real/queries.jsonl")) {
        let report = diagnose(text(&row, "query"));
        assert_eq!(is_valid(text(&row, "query")), row["valid"], "{row}");
        assert_eq!(report.diagnostics().is_empty(), row["valid"], "{row}");
        assert!(
            report
                .diagnostics()
                .iter()
                .all(|found| found.code().as_str() != "unexpected-token"),
            "{row}"
        );
        invalid += usize::from(report.has_errors());
        fixed += usize::from(report.fixed().is_some_and(is_valid));
    }
    assert_eq!((invalid, fixed), (359, 177));
}

#[cfg(feature = "dialects")]
mod dialects {
    use jsonpath_grammar::dialect::Dialect::{Goessner, JsonCons, Zabbix};
    use jsonpath_grammar::dialect::Options;

    use super::*;
    use crate::dialects::run;

    /// The JSON value in `text` that begins with `start`.
    fn json_after(text: &str, start: &str) -> Value {
        let rest = &text[text.find(start).expect(start)..];
        serde_json::Deserializer::from_str(rest)
            .into_iter()
            .next()
            .unwrap()
            .unwrap()
    }

    #[test]
    #[ignore = "needs JSONPATH_SHARED"]
    fn zabbix_verdicts() {
        let rows = json_lines(&read("real/zabbix-queries.jsonl"));
        assert_eq!(rows.len(), 3_421);
        for row in rows {
            assert_eq!(
                Zabbix.parse(text(&row, "query")).is_ok(),
                row["valid"],
                "{row}"
            );
        }
    }

    #[test]
    #[ignore = "needs JSONPATH_SHARED"]
    fn zabbix_manual() {
        let manual = read("specs/zabbix.txt").replace("\\|", "|");
        let document = json_after(&manual, "{\n         \"books\"");
        let examples: Vec<_> = manual[manual.find("JSONPath Type Result").unwrap()..]
            .split("\n$")
            .skip(1)
            .collect();
        assert_eq!(examples.len(), 40);
        for example in examples {
            let example = example.split("Note:").next().unwrap();
            let (query, result) = example
                .split_once(" indefinite ")
                .or_else(|| example.split_once(" definite "))
                .unwrap();
            let result = result.trim();
            let mut found = run(Zabbix, &format!("${query}"), &document).ok();
            let mut expected = (!result.is_empty())
                .then(|| serde_json::from_str(result).unwrap_or_else(|_| json!(result)));
            // Zabbix goes through an object's members in the order of its hash table.
            if query.starts_with(".services") {
                [&mut found, &mut expected]
                    .into_iter()
                    .flatten()
                    .filter_map(Value::as_array_mut)
                    .for_each(|list| list.sort_by_key(Value::to_string));
            }
            assert_eq!(found, expected, "${query}");
        }
    }

    #[test]
    #[ignore = "needs JSONPATH_SHARED and serde_json's preserve_order, which `cli` turns on"]
    fn jsoncons_cases() {
        let cases = json_lines(&read("dialects/jsoncons-cases.jsonl"));
        assert_eq!(cases.len(), 355);
        for case in cases {
            let query = JsonCons.parse(text(&case, "query"));
            assert_eq!(query.is_err(), case["error"] == true, "{case}");
            let Ok(query) = query else { continue };
            let outcome = query
                .evaluate_with(
                    &case["document"],
                    Options::default().no_duplicates(case["nodups"] == true),
                )
                .unwrap();
            assert_eq!(
                outcome
                    .matches()
                    .iter()
                    .map(|found| found.value().clone())
                    .collect::<Value>(),
                case["expected"],
                "{case}"
            );
            let paths: Vec<_> = outcome.matches().iter().map(|found| found.path()).collect();
            assert!(
                case.get("paths")
                    .is_none_or(|expected| *expected == json!(paths)),
                "{case}"
            );
        }
    }

    #[test]
    #[ignore = "needs JSONPATH_SHARED"]
    fn jsoncons_manual_and_2020_draft() {
        let manual = read("specs/jsoncons.txt");
        let store = json_after(&read("specs/draft-2020.txt"), "{ \"store\"");
        let (reviews, foo) = (
            json_after(&manual, "[\n    {\n      \"author\""),
            json_after(&manual, "{\"foo\":["),
        );
        let (arrays, letters) = (
            json_after(&manual, "[[1, 2, 3], [1], [2, 3]"),
            json!(["a", "b", "c", "d"]),
        );
        for (dialect, document, query, standard) in [
            (JsonCons, &store, "$.\"store\".'book'[0]", "$.store.book[0]"),
            (JsonCons, &store, "$.'store'..'title'", "$.store..title"),
            (
                JsonCons,
                &store,
                "$.store[@.book[0],@.book[1],@.book[3]]",
                "$.store.book[0,1,3]",
            ),
            (
                JsonCons,
                &store,
                "$.store[@.book[3],@.book[?(@.price > 10)]]",
                "$.store.book[3,1,3]",
            ),
            (
                JsonCons,
                &store,
                "$.store.book[0:2,-1,?(@.author=='Herman Melville')].title",
                "$.store.book[0,1,3,2].title",
            ),
            (
                JsonCons,
                &store,
                "$..book[?(@.author =~ /Evelyn.*?/)]",
                "$.store.book[1]",
            ),
            (
                JsonCons,
                &store,
                "$.store.book[1,1,3].title",
                "$.store.book[1,1,3].title",
            ),
            (JsonCons, &foo, "$.foo[*].b", "$.foo[1,2].b"),
            (JsonCons, &foo, "$..b", "$.foo[1,2].b"),
            (
                JsonCons,
                &reviews,
                "$[*].reviews[?(@.rating == 5)]^",
                "$[1,2].reviews",
            ),
            (
                JsonCons,
                &reviews,
                "$[*].reviews[?(@.rating == 5)]^^",
                "$[1,2]",
            ),
            (JsonCons, &arrays, "$[?@ == '2']", "$[4]"),
            (JsonCons, &arrays, "$[?@ == [1,2,3]]", "$[0]"),
            (JsonCons, &arrays, "$[?@[0:1]==[1]]", "$[0,1]"),
            (JsonCons, &arrays, "$[?$[2] == [2,3]]", "$[*]"),
            (
                JsonCons,
                &letters,
                "$[-1,-2:,:-2,1::-1,:-3:-1,-3::-1]",
                "$[3,2,3,0,1,1,0,3,2,1,0]",
            ),
            (
                Goessner,
                &store,
                "$.store.book[*].author",
                "$.store.book[0,1,2,3].author",
            ),
            (
                Goessner,
                &store,
                "$..author",
                "$.store.book[0,1,2,3].author",
            ),
            (Goessner, &store, "$.store.*", "$.store[*]"),
            (Goessner, &store, "$.store..price", "$..price"),
            (Goessner, &store, "$..book[2]", "$.store.book[2]"),
            (
                Goessner,
                &store,
                "$..book[(@.length-1),-1]",
                "$.store.book[3,3]",
            ),
            (Goessner, &store, "$..book[0,1,:2]", "$.store.book[0,1,0,1]"),
            (Goessner, &store, "$..book[?(@.isbn)]", "$.store.book[2,3]"),
            (
                Goessner,
                &store,
                "$..book[?(@.price<10)]",
                "$.store.book[0,2]",
            ),
            (Goessner, &store, "$..*", "$..[*]"),
        ] {
            assert_eq!(
                run(dialect, query, document),
                Ok(values(standard, document)),
                "{query}"
            );
        }
    }
}

#[cfg(feature = "cli")]
mod files {
    use super::*;
    use crate::support::jsonpath_in;

    #[test]
    #[ignore = "needs JSONPATH_SHARED"]
    fn real_files_lint_without_errors() {
        for (name, queries) in [
            ("overlay-elasticsearch-shared.yaml", 218),
            ("overlay-gravitee-apiv4.yaml", 82),
            ("overlay-latitudesh-speakeasy.yaml", 117),
            ("zabbix-litellm.yaml", 28),
            ("zabbix-logstash.yaml", 41),
            ("zabbix-xsky-sds.xml", 146),
        ] {
            // These overlays come without their documents.
            let unchecked = if name.starts_with("overlay") {
                ", 1 unchecked"
            } else {
                ""
            };
            let run = jsonpath_in(&shared("real/files"), &["lint", name], b"");
            assert_eq!(
                (run.status, run.stdout),
                (
                    0,
                    format!("1 file, {queries} queries: 0 errors, 0 warnings{unchecked}\n")
                ),
                "{name}"
            );
        }
    }

    #[test]
    #[ignore = "needs JSONPATH_SHARED"]
    fn fixing_real_rulesets_changes_only_queries_and_settles() {
        for name in ["adidas", "azure", "digitalocean", "sps"] {
            let (original, folder) = (
                read(&format!("real/files/spectral-{name}.yaml")),
                tempfile::TempDir::new().unwrap(),
            );
            let copy = folder.path().join("ruleset.yaml");
            std::fs::write(&copy, &original).unwrap();
            let fix = || {
                assert_eq!(
                    jsonpath_in(folder.path(), &["lint", "--fix", "--portable", "."], b"").status,
                    0,
                    "{name}"
                );
                std::fs::read_to_string(&copy).unwrap()
            };
            let fixed = fix();
            assert_eq!(
                (fix(), original.lines().count()),
                (fixed.clone(), fixed.lines().count())
            );
            assert_ne!(fixed, original);
            for (old, new) in original
                .lines()
                .zip(fixed.lines())
                .filter(|(old, new)| old != new)
            {
                let lead = old.split(['$', '"', '\'']).next().unwrap();
                assert!(
                    ["given:", "-", ""].contains(&lead.trim()) && new.starts_with(lead),
                    "{old}"
                );
                assert_eq!(
                    ["===", "?("].map(|kept| old.matches(kept).count()),
                    ["===", "?("].map(|kept| new.matches(kept).count())
                );
            }
        }
    }
}
