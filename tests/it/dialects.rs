//! Checking and running Zabbix, JsonCons and pre-standard queries.

use jsonpath_grammar::Limits;
use jsonpath_grammar::dialect::Dialect::{self, Goessner, JsonCons, Zabbix};
use jsonpath_grammar::dialect::{Macros, Options, Outcome};
use serde_json::{Value, json};

use crate::support::{json, table};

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

/// Each row is a query, the severity and code of its findings, and the query that their fixes make.
pub(crate) fn assert_findings(dialect: Dialect, rows: &str) {
    for [query, expected, fixed] in table(rows) {
        let report = dialect.diagnose(query);
        let found: String = report
            .diagnostics()
            .iter()
            .map(|it| format!("{} {}", it.severity().as_str(), it.code()))
            .collect();
        assert_eq!(
            (found.as_str(), report.fixed().unwrap_or_default()),
            (expected, fixed),
            "{query}"
        );
    }
}

pub(crate) fn check(dialect: Dialect, document: &str, rows: &str) {
    for [query, expected] in table(rows) {
        assert_eq!(
            run(dialect, query, &json(document)),
            serde_json::from_str(expected).map_err(|_| expected.to_owned()),
            "{query}"
        );
    }
}

#[test]
fn zabbix_paths_and_functions() {
    check(
        Zabbix,
        r#"{"$r": {"0": "z"}, "e": [], "l": [1, "2", 4.5], "n": [[1, [2]], 3], "o": [{"a": 1}, {"a": 2}, {"a": "x"}]}"#,
        r#"$.$r.0                 ¦ "z"
           $.['l'].[ 01 ]         ¦ "2"
           $.l[0,2]               ¦ [4.5, 1]
           $.l[1,1]               ¦ "2"
           $.l[-1,2]              ¦ [4.5, 4.5]
           $.l[-9:1]              ¦ [1]
           $.e[*]                 ¦ no match
           $.none                 ¦ no match
           $.n..*                 ¦ [[1, [2]], 1, [2], 2, 3]
           $.n..[0]               ¦ [[1, [2]], 1, 2]
           $.l.sum()              ¦ 7.5
           $.l[*].avg( )          ¦ 2.5
           $.l.min()              ¦ 1
           $.l.max()              ¦ 4.5
           $.e.length()           ¦ 0
           $.e[*].length()        ¦ 0
           $.e.first()            ¦ no match
           $.e.sum()              ¦ evaluation-failed
           $.e[*].first().length() ¦ evaluation-failed
           $.none.length()        ¦ evaluation-failed
           $.$r.length()          ¦ evaluation-failed
           $..a.max()             ¦ evaluation-failed
           $..l.length()          ¦ 1
           $..l.first().length()  ¦ 3
           $.n.first().first()    ¦ 1
           $.l~                   ¦ "l"
           $.l[-1]~               ¦ "2"
           $.l[:2]~               ¦ ["0", "1"]
           $.l[*]~.first()        ¦ "0"
           $.l~.length()          ¦ evaluation-failed
           $.e[*]~                ¦ evaluation-failed
           $.l.sum()~             ¦ ""
           $.o[?(@.a + 1 > 2)]    ¦ evaluation-failed
           $.o[?(@.a + 1 > 2)].a.first() ¦ 2
           $.o[?(@.a + 1 > 3)].a.first() ¦ evaluation-failed"#,
    );
    check(Zabbix, "1", "$.a ¦ evaluation-failed");
}

#[test]
fn zabbix_compares_text() {
    let document = json(
        r#"[{"t": true, "f": false, "z": 0, "n": null, "s": "", "p": " 2\n", "big": 1e21, "l": [1.0, {"k": "a"}], "m": "a\nb1"}, 7]"#,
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
    check(
        Zabbix,
        r#"[{"a": "x"}]"#,
        r#"$                      ¦ unsupported-syntax
           $.a-b                  ¦ unquoted-name
           $.é                    ¦ unquoted-name
           $[a]                   ¦ unquoted-name
           $ .a                   ¦ stray-blank
           $['']                  ¦ unsupported-syntax
           $['\n']                ¦ invalid-escape
           $['a',0]               ¦ unsupported-syntax
           $[0:1:1]               ¦ unsupported-syntax
           $[?@.a]                ¦ unsupported-syntax
           $[?(@.a == true)]      ¦ unsupported-syntax
           $[?(@ == 1)]           ¦ unsupported-syntax
           $[?(@[-1])]            ¦ unsupported-syntax
           $[?(@.a = 1)]          ¦ single-equals
           $[?(-@.a)]             ¦ unexpected-token
           $.a.first().b          ¦ unsupported-syntax
           $.a.count()            ¦ unsupported-syntax
           $[?(@.a                ¦ unclosed-bracket
           $[?(@.a =~ "(")]       ¦ evaluation-failed
           $[?(@.a =~ "x(?!y)")]  ¦ unsupported-regex
           $[?(@.a =~ "x++x")]    ¦ unsupported-regex
           $[?(@.a =~ "(x)\\1")]  ¦ unsupported-regex
           $.{#A}                 ¦ unresolved-macro"#,
    );
    assert_eq!(
        Zabbix.diagnose("$.a-b.c-d").fixed(),
        Some("$['a-b']['c-d']")
    );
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
    for [query, substituted] in table(
        r#"$.{#A}_x['{#A}'][{#N}:]                ¦ $.a_x['a'][0:]
           {$P:other}.b                           ¦ $.a.b
           $[0]{$C:"é}"}                          ¦ $[0][0]
           $[?(@.a {$OP} {#N} && @.b == "{#Q}")]  ¦ $[?(@.a > 0 && @.b == "x\"\\")]
           $['{{#A}.regsub("(\w)", "<\1>")}']     ¦ $['<a>']"#,
    ) {
        assert!(!Zabbix.diagnose(query).has_errors(), "{query}");
        assert_eq!(macros.substitute(query).unwrap(), substituted);
    }
    assert!(Zabbix.diagnose(r#"$[?(@.a==""{#A}"")]"#).has_errors());
}

#[test]
fn jsoncons_paths() {
    check(
        JsonCons,
        r#"{"1": 0, "a-b": [{"x": 1, "y": {"z": 2}}, {"x": 3}]}"#,
        r#"@ . 1                       ¦ [0]
           $."a-b"[0][@.y.z, $.1, 'x'] ¦ [2, 0, 1]
           $..z^^.x                    ¦ [1]
           $.'a-b'[*]^[1].x            ¦ [3, 3]
           $^                          ¦ []
           $.'a-b'[0].y..              ¦ [{"z": 2}]
           $.*[?@^^.1 == 0].x          ¦ [1, 3]
           $.a-b                       ¦ unquoted-name
           $.[0]                       ¦ unsupported-syntax
           $[::0]                      ¦ unsupported-syntax
           $[2147483648]               ¦ integer-out-of-range
           $['\ud800']                 ¦ invalid-escape
           $[?size(@)]                 ¦ unknown-function
           $[?abs()]                   ¦ argument-count
           $[?@ =~ /(/]                ¦ unsupported-syntax
           $[?@ =~ /(?<=a)b/]          ¦ unsupported-regex"#,
    );
    let (query, document) = (JsonCons.parse("$[1,0,-1]").unwrap(), json!([5, 6]));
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
    check(
        Goessner,
        r#"{"x-1": [{"a-b": 1}, {"200": 2}]}"#,
        r#"$.x-1[(@.length-1)].200        ¦ [2]
           $.x-1[( @.length - 0 )]        ¦ []
           $..[?(@.a-b == 1 && !@.c)].*   ¦ [1]
           $.x-1[(@.length/2)]            ¦ unsupported-syntax
           $.x-1[?(@.a.match(/x/))]       ¦ unsupported-syntax
           $.x-1[?@.a]                    ¦ unsupported-syntax
           $.x-1[?(@.a === 1)]            ¦ strict-equality
           $.x-1[?(@.* == 1)]             ¦ non-singular-query
           $.$ref                         ¦ unquoted-name"#,
    );
}

#[test]
fn the_limits_hold_in_every_dialect() {
    for dialect in ALL {
        let under = |limits| {
            dialect
                .parse_with("$..[?((@.a))]", limits)
                .and_then(|query| query.evaluate(&json!(vec![json!({"a": 1}); 50])).map(drop))
        };
        assert_eq!(under(Limits::new()), Ok(()));
        for limits in [
            Limits::new().max_nesting(2),
            Limits::new().max_query_bytes(5),
            Limits::new().max_work(20),
            Limits::new().max_nodes(20),
        ] {
            assert_eq!(
                under(limits).unwrap_err().code().as_str(),
                "limit-exceeded",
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
    check(
        Zabbix,
        r#"{"big": [1e16], "d": [{"n": 5, "of": 10}]}"#,
        r#"$.big.max()                    ¦ 10000000000000000
           $..[?(@.n / @.of > 0.4)].n     ¦ [5]
           $.big..first()                 ¦ [1e16]
           $.big[?(0.1 + 0.2 - 0.3)]      ¦ no match
           $.d[?(@.n =~ "^*")]            ¦ evaluation-failed"#,
    );
    assert!(Zabbix.parse("$[?(@.a == 1\r\n  && @.b)]").is_ok());
    assert_findings(
        Zabbix,
        r#"$[?(@.a =~ "[\\w-.]")]   ¦ warning invalid-pattern ¦ $[?(@.a =~ "[\\w\\-.]")]
           $[?(@.a == 1 and @.b)]   ¦ error foreign-operator  ¦ $[?(@.a == 1 && @.b)]
           $[?(@.a == "{#A}"].b     ¦ error unclosed-bracket  ¦ $[?(@.a == "{#A}")].b
           $.node-{#ID}.b           ¦ error unquoted-name     ¦ $['node-{#ID}'].b
           $.a."b c"                ¦ error quoted-name       ¦ $.a["b c"]
           $[?(@['it\'s'])]         ¦ error invalid-escape    ¦
           $[?(1e999)]              ¦ error invalid-number    ¦"#,
    );
    let refusal = |query| Zabbix.parse(query).unwrap().migrate().unwrap_err();
    assert_eq!(
        refusal("$[?(@.a =~ '{$DEV}')]").code().as_str(),
        "unresolved-macro"
    );
    assert!(refusal("$.a[*].b.sum()").help().contains("`$.a.*.b`"));
}
