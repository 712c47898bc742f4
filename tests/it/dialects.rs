//! Checking and running Zabbix, JsonCons and pre-standard queries.

use jsonpath_grammar::Limits;
use jsonpath_grammar::diagnostic::Report;
use jsonpath_grammar::dialect::Dialect::{self, Goessner, JsonCons, Zabbix};
use jsonpath_grammar::dialect::{Macros, Options, Outcome};
use serde_json::{Value, json};

use crate::support::json;
use crate::transcript::{Transcript, cases_in};

/// The dialects of this file. A test that holds for every engine uses `Dialect::all()`.
pub(crate) const ALL: [Dialect; 3] = [Zabbix, JsonCons, Goessner];

/// The result as JSON, or else `no match` or the code of the error.
pub(crate) fn run(dialect: Dialect, query: &str, document: &Value) -> Result<Value, String> {
    match dialect
        .parse(query)
        .and_then(|query| query.evaluate(document))
    {
        Ok(Outcome::NoMatch) => Err("no match".into()),
        Ok(Outcome::Value(only)) => Ok(only.value().clone()),
        Ok(list) => Ok(list
            .matches()
            .iter()
            .map(|found| found.value().clone())
            .collect()),
        Err(why) => Err(why.code().to_string()),
    }
}

/// The values that a query selects, or the code of its failure, where the answer must be a list.
#[cfg(feature = "lint")]
pub(crate) fn selected_values(
    dialect: Dialect,
    query: &str,
    document: &Value,
) -> Result<Value, jsonpath_grammar::diagnostic::Code> {
    let query = dialect.parse(query).map_err(|why| why.code())?;
    let outcome = query.evaluate(document).map_err(|why| why.code())?;
    assert!(matches!(outcome, Outcome::List(_)));
    Ok(outcome
        .matches()
        .iter()
        .map(|found| found.value().clone())
        .collect())
}

/// Each row is a query and what the engine answers: JSON, or `no match`.
#[track_caller]
fn assert_answers(dialect: Dialect, document: &Value, rows: &[[&str; 2]]) {
    for &[query, answer] in rows {
        let expected = match answer {
            "no match" => Err(answer.to_owned()),
            _ => Ok(json(answer)),
        };
        assert_eq!(run(dialect, query, document), expected, "{query}");
    }
}

/// Asserts that none of the `queries` runs on `document`, and gives all that is said of each.
fn failures(dialect: Dialect, document: &Value, queries: &[impl AsRef<str>]) -> Transcript {
    let mut transcript = Transcript::default();
    for query in queries {
        let query = query.as_ref();
        let report = dialect.diagnose(query);
        transcript.case(query);
        write_report(&mut transcript, query, &report);
        match dialect.parse(query) {
            Ok(parsed) => {
                transcript.line("when it is run:");
                transcript.diagnostic(query, &parsed.evaluate(document).expect_err(query));
            }
            Err(refusal) => assert_eq!(report.diagnostics(), [refusal], "{query}"),
        }
    }
    transcript
}

fn write_report(transcript: &mut Transcript, query: &str, report: &Report) {
    for found in report.diagnostics() {
        transcript.diagnostic(query, found);
    }
    if let Some(fixed) = report.fixed() {
        transcript.line(&format!("with all fixes: {fixed}"));
    }
}

#[test]
fn zabbix_paths_and_functions() {
    let document = json(
        r#"{"$r": {"0": "z"}, "e": [], "l": [1, "2", 4.5], "n": [[1, [2]], 3],
            "o": [{"a": 1}, {"a": 2}, {"a": "x"}]}"#,
    );
    assert_answers(
        Zabbix,
        &document,
        &[
            ["$.$r.0", r#""z""#],
            ["$.['l'].[ 01 ]", r#""2""#],
            ["$.l[0,2]", "[4.5, 1]"],
            ["$.l[1,1]", r#""2""#],
            ["$.l[-1,2]", "[4.5, 4.5]"],
            ["$.l[-9:1]", "[1]"],
            ["$.e[*]", "no match"],
            ["$.none", "no match"],
            ["$.n..*", "[[1, [2]], 1, [2], 2, 3]"],
            ["$.n..[0]", "[[1, [2]], 1, 2]"],
            ["$.l.sum()", "7.5"],
            ["$.l[*].avg( )", "2.5"],
            ["$.l.min()", "1"],
            ["$.l.max()", "4.5"],
            ["$.e.length()", "0"],
            ["$.e[*].length()", "0"],
            ["$.e.first()", "no match"],
            ["$..l.length()", "1"],
            ["$..l.first().length()", "3"],
            ["$.n.first().first()", "1"],
            ["$.l~", r#""l""#],
            ["$.l[-1]~", r#""2""#],
            ["$.l[:2]~", r#"["0", "1"]"#],
            ["$.l[*]~.first()", r#""0""#],
            ["$.l.sum()~", r#""""#],
            ["$.o[?(@.a + 1 > 2)].a.first()", "2"],
        ],
    );
    failures(
        Zabbix,
        &document,
        &[
            "$.e.sum()",
            "$.e[*].first().length()",
            "$.none.length()",
            "$.$r.length()",
            "$..a.max()",
            "$.l~.length()",
            "$.e[*]~",
            "$.o[?(@.a + 1 > 2)]",
            "$.o[?(@.a + 1 > 3)].a.first()",
        ],
    )
    .assert_snapshot("dialects", "zabbix_functions_fail");
}

#[test]
fn zabbix_fails_on_a_scalar_document() {
    failures(Zabbix, &json!(1), &["$.a"]).assert_snapshot("dialects", "zabbix_scalar_document");
}

#[test]
fn zabbix_compares_text() {
    let document = json(
        r#"[{"t": true, "f": false, "z": 0, "n": null, "s": "", "p": " 2\n", "big": 1e21,
             "l": [1.0, {"k": "a"}], "m": "a\nb1"}, 7]"#,
    );
    let true_ones = r#"@.t == "true"; @.t != 1; @.f; @.z; @.l; !@.n; !@.s; !(@.z + 0);
        @.x < 5; @.x != 5; @.x == @.n; @.z == "0.0" && "007" == 7.; @.t && "10" > "9";
        @.m > 5; @.z == 0 == 1; !@.z == 0; @.p * -.5 == -1; @.z-1 == 1 - 2; 1 / @.z > 1e300;
        @.z / 0 == 5; @.z + 8 / 4 * 2 == 4; @.big =~ "^1E\\+21$"; @.l == '[1,{"k":"a"}]';
        @.m =~ "^b\\d$"; @.m =~ "(?i)A"; @.z + 0.1 + 0.2 == 0.3; $[1] == 7 && @.t"#;
    let false_ones = r#"@.x == ""; @.x > ""; @.n; @.x =~ ""; @.p == 2; @.m =~ "a.b";
        @.m =~ "[&&]"; @.m =~ "\\<a"; @.m =~ "a{""#;
    for (conditions, expected) in [
        (true_ones, Ok(json!([document[0]]))),
        (false_ones, Err("no match".to_owned())),
    ] {
        for condition in conditions.split(';') {
            assert_eq!(
                run(Zabbix, &format!("$[?({})]", condition.trim()), &document),
                expected,
                "{condition}"
            );
        }
    }
}

#[test]
fn zabbix_refuses() {
    let queries = cases_in("dialects/zabbix_refused.jsonpath");
    failures(Zabbix, &json!([{"a": "x"}]), &queries).assert_snapshot("dialects", "zabbix_refused");
}

#[test]
fn zabbix_warns_of_a_pattern_that_its_engine_refuses() {
    let query = r#"$[?(@.a =~ "[\\w-.]")]"#;
    let mut transcript = Transcript::default();
    transcript.case(query);
    write_report(&mut transcript, query, &Zabbix.diagnose(query));
    transcript.assert_snapshot("dialects", "zabbix_warning");
}

#[test]
fn zabbix_macros_stand_anywhere_and_take_values() {
    let values = [
        ("{#A}", "a"),
        ("#N", "0"),
        ("Q", r#"x"\"#),
        ("{$P}", "$.a"),
        ("{$OP}", ">"),
        ("{$C:\"é}\"}", "[0]"),
    ];
    let macros = values.iter().fold(Macros::new(), |macros, (name, value)| {
        macros.with(name, value)
    });
    for [query, substituted] in [
        ["$.{#A}_x['{#A}'][{#N}:]", "$.a_x['a'][0:]"],
        ["{$P:other}.b", "$.a.b"],
        [r#"$[0]{$C:"é}"}"#, "$[0][0]"],
        [
            r#"$[?(@.a {$OP} {#N} && @.b == "{#Q}")]"#,
            r#"$[?(@.a > 0 && @.b == "x\"\\")]"#,
        ],
        [r#"$['{{#A}.regsub("(\w)", "<\1>")}']"#, "$['<a>']"],
    ] {
        assert!(!Zabbix.diagnose(query).has_errors(), "{query}");
        assert_eq!(macros.substitute(query).unwrap(), substituted);
    }
    assert!(Zabbix.diagnose(r#"$[?(@.a==""{#A}"")]"#).has_errors());
}

#[test]
fn jsoncons_paths() {
    let document = json(r#"{"1": 0, "a-b": [{"x": 1, "y": {"z": 2}}, {"x": 3}]}"#);
    assert_answers(
        JsonCons,
        &document,
        &[
            ["@ . 1", "[0]"],
            [r#"$."a-b"[0][@.y.z, $.1, 'x']"#, "[2, 0, 1]"],
            ["$..z^^.x", "[1]"],
            ["$.'a-b'[*]^[1].x", "[3, 3]"],
            ["$^", "[]"],
            ["$.'a-b'[0].y..", r#"[{"z": 2}]"#],
            ["$.*[?@^^.1 == 0].x", "[1, 3]"],
        ],
    );
    let refused = cases_in("dialects/jsoncons_refused.jsonpath");
    failures(JsonCons, &document, &refused).assert_snapshot("dialects", "jsoncons_refused");
}

#[test]
fn jsoncons_sorts_and_drops_duplicates_on_request() {
    let query = JsonCons.parse("$[1,0,-1]").unwrap();
    let document = json!([5, 6]);
    let paths = |options| {
        query
            .evaluate_with(&document, options)
            .unwrap()
            .matches()
            .iter()
            .map(|found| found.path().unwrap().to_string())
            .collect::<String>()
    };
    assert_eq!(paths(Options::default().no_duplicates(true)), "$[1]$[0]");
    assert_eq!(paths(Options::default().sort(true)), "$[0]$[1]$[1]");
}

#[test]
fn jsoncons_expressions() {
    let document =
        json!([{"n": -1.5, "s": "a, b🤔", "l": [3, 1, 2], "e": [], "o": {"k": "v"}, "z": 0}]);
    let true_ones = r#"@.z; @.x == null; !@.e; 10 - 3 - 2 == 5; 8 / 4 * 2 == 4; 1-2 == -1;
        0.1 + 0.2 == 0.3; -7 % 2 == -1; 1e+2 == 100; -@.n == 1.5; (@.e || 'd') == 'd';
        (@.z && 2) == 2; !(@.s < 1); @.l[1:] == [1, 2]; @.x.* == null; @.o == {"k": "v"};
        ([true, null])[1] == null; @.l.length == 3; @.s.length == 6; length(@.s) == 5;
        length(@.z) == null; @.s =~ /^A.*\w/i; abs(@.n) == 1.5; ceil(@.n) == -1;
        floor(@.n) == -2; sum(@.l) == 6; sum(@.e) == 0; avg(@.l) == 2; prod(@.l) == 6;
        max(@.l) == 3; min(["b", "a"]) == 'a'; max(@.e) == null; avg(@.e) == null;
        contains(@.l, 1.0); contains(@.s, ', '); starts_with(@.s, 'a'); ends_with(@.s, '🤔');
        keys(@.o) == ["k"]; to_number(' 1,000.5 ') == 1000.5;
        tokenize(@.s, '(,) ') == ["a", ",", "b🤔"]; tokenize('a,', ',')[-1] == '';
        (@.l[*])[?@ > 2] == [3]"#;
    let false_ones = "@.e; null <= null; (@.s < 1) == false; !(@.s + 1); @.x + 1 || true; \
        true || 1 / 0; !(@.z =~ /x/); !abs(@.s); !max([1, \"a\"]); !contains(@.s, 1); \
        !to_number('x'); !keys(@.l); !sum(@.s)";
    for (conditions, expected) in [(true_ones, &document), (false_ones, &json!([]))] {
        for condition in conditions.split(';') {
            assert_eq!(
                run(JsonCons, &format!("$[?{condition}]"), &document).as_ref(),
                Ok(expected),
                "{condition}"
            );
        }
    }
}

#[test]
fn goessner_runs_no_script_but_one() {
    let document = json(r#"{"x-1": [{"a-b": 1}, {"200": 2}]}"#);
    assert_answers(
        Goessner,
        &document,
        &[
            ["$.x-1[(@.length-1)].200", "[2]"],
            ["$.x-1[( @.length - 0 )]", "[]"],
            ["$..[?(@.a-b == 1 && !@.c)].*", "[1]"],
        ],
    );
    let refused = cases_in("dialects/goessner_refused.jsonpath");
    failures(Goessner, &document, &refused).assert_snapshot("dialects", "goessner_refused");
}

#[test]
fn the_limits_hold_in_every_dialect() {
    for dialect in Dialect::all() {
        let (query, too_few_levels) = match dialect {
            // A filter can hold no parentheses, so it is the only level.
            Dialect::Kubernetes => ("$[?(@.a)]", 0),
            // Only the parentheses are levels.
            Dialect::Spectral => ("$..[?((@.a))]", 1),
            _ => ("$..[?((@.a))]", 2),
        };
        let under = |limits| {
            dialect
                .parse_with(query, limits)
                .and_then(|query| query.evaluate(&json!(vec![json!({"a": 1}); 50])).map(drop))
        };
        assert_eq!(under(Limits::new()), Ok(()), "{dialect}");
        for limits in [
            Limits::new().max_nesting(too_few_levels),
            Limits::new().max_query_bytes(5),
            Limits::new().max_work(20),
            Limits::new().max_nodes(20),
        ] {
            assert_eq!(
                under(limits).map_err(|why| why.code().as_str()),
                Err("limit-exceeded"),
                "{dialect} {limits:?}"
            );
        }
    }
}

#[test]
fn the_tree_has_types_and_spans() {
    let trees = [
        (Zabbix, "$.[?(!@.a + 1 =~ 'x')][{#I}]..*[1:].sum()"),
        (JsonCons, "$[@.a, ?abs(@)[0] =~ /x/i]^.."),
    ];
    let lines = trees.map(|(dialect, query)| {
        serde_json::to_string(&dialect.parse(query).unwrap()).unwrap() + "\n"
    });
    crate::support::assert_snapshot("tests/snapshots/dialect-ast-v1.jsonl", &lines.concat());
}

#[test]
fn zabbix_follows_its_engine_in_the_corners() {
    let document = json(r#"{"big": [1e16], "d": [{"n": 5, "of": 10}]}"#);
    assert_answers(
        Zabbix,
        &document,
        &[
            ["$.big.max()", "10000000000000000"],
            ["$..[?(@.n / @.of > 0.4)].n", "[5]"],
            ["$.big..first()", "[1e16]"],
            ["$.big[?(0.1 + 0.2 - 0.3)]", "no match"],
        ],
    );
    failures(Zabbix, &document, &[r#"$.d[?(@.n =~ "^*")]"#])
        .assert_snapshot("dialects", "zabbix_corners");
    assert!(Zabbix.parse("$[?(@.a == 1\r\n  && @.b)]").is_ok());
}
