//! Which repairs are offered, and that a safe one never changes a meaning.

use fastrand::Rng;
use jsonpath_grammar::diagnose;
use jsonpath_grammar::diagnostic::{Report, apply};

use crate::generate::{STANDARD, sentence};
use crate::support::{canonical, json_lines, table};
use crate::{damage, properties};

fn report_in(dialect: Option<&str>, query: &str) -> Option<Report> {
    match dialect {
        None => Some(diagnose(query)),
        #[cfg(feature = "dialects")]
        Some("zabbix") => Some(jsonpath_grammar::dialect::Dialect::Zabbix.diagnose(query)),
        Some(_) => None,
    }
}

#[test]
fn sample_fixes() {
    for case in json_lines(include_str!("../cases/fixes.jsonl")) {
        let query = case["query"].as_str().unwrap();
        let Some(report) = report_in(case["dialect"].as_str(), query) else {
            continue;
        };
        for (key, found) in [("safe", report.safely_fixed()), ("best", report.fixed())] {
            if let Some(expected) = case.get(key) {
                assert_eq!(
                    found.map(canonical),
                    expected.as_str().map(canonical),
                    "{key}: {case}"
                );
            }
        }
        let codes: Vec<_> = report
            .diagnostics()
            .iter()
            .map(|it| it.code().as_str())
            .collect();
        assert!(
            codes.len() <= 2 && !codes.contains(&"unexpected-token"),
            "{case}: {codes:?}"
        );
    }
}

#[test]
fn each_reading_is_offered_and_none_is_safe() {
    for [query, readings] in table(
        r#"$.rows.0                ¦ $.rows['0'] ⋮ $.rows[0]
           $.rows[last - 1]        ¦ $.rows[-2] ⋮ $.rows['last - 1']
           $.rows[1 to last]       ¦ $.rows[1:] ⋮ $.rows['1 to last']
           $.rows[0-1]             ¦ $.rows[0:2] ⋮ $.rows['0-1']
           $.rows[i]               ¦ $.rows['i']
           $.days[2024-01-05]      ¦ $.days['2024-01-05']
           $.v1.0                  ¦ $['v1.0'] ⋮ $['v1']['0']
           $.a.docker-compose.yml  ¦ $.a['docker-compose.yml'] ⋮ $.a['docker-compose']['yml']
           $.labels.a.b.io/c       ¦ $.labels['a.b.io/c'] ⋮ $.labels['a']['b']['io/c']
           $./a/{id}.get           ¦ $['/a/{id}'].get
           $.a.$name               ¦ $.a['$name']
           $[?@.zip == 01234]      ¦ $[?@.zip == 1234] ⋮ $[?@.zip == '01234']
           $[?@.at < 09:30]        ¦ $[?@.at < '09:30']
           $[?@.n > 1,000,000]     ¦ $[?@.n > 1000000]
           $[?@.ready == True]     ¦ $[?@.ready == true] ⋮ $[?@.ready == 'True']
           $[?@.a == undefined]    ¦ $[?!@.a]
           $[?@.a == `1`]          ¦ $[?@.a == 1]
           $[?@.a == ''x'']        ¦ $[?@.a == 'x']
           $['O''Brien']           ¦ $["O'Brien"]
           $['the dogs' bowl']     ¦ $["the dogs' bowl"]
           $['a]['b']              ¦ $['a']['b']
           $[?match(@, 'a\.')]     ¦ $[?match(@, 'a\\.')] ⋮ $[?match(@, 'a.')]
           $.a[*] ? (@ > 1)        ¦ $.a[? (@ > 1)]
           "$.a"                   ¦ $.a
           lax $.a                 ¦ $.a
           milk                    ¦ $.milk"#,
    ) {
        let report = diagnose(query);
        let [found] = report.diagnostics() else {
            panic!("{query}: {report:?}")
        };
        let fixed = found
            .fixes()
            .iter()
            .map(|fix| apply(query, fix.edits()).unwrap());
        assert_eq!(fixed.collect::<Vec<_>>().join(" ⋮ "), readings);
        assert!(!found.fixes().iter().any(|fix| fix.is_safe()), "{query}");
    }
}

#[test]
fn a_placeholder_is_named_and_not_repaired() {
    for placeholder in [
        "{x}",
        "{{ x.y }}",
        "${x}",
        "<x>",
        "%s",
        "%(x)s",
        "{$inputs.id}",
        "#{x}",
    ] {
        for form in [
            "$.a.§",
            "$.a_§.b",
            "$.a[§]",
            "$[1:§]",
            "$[?@.a == §]",
            "$[?@.a § 1]",
            "§.a",
        ] {
            let query = form.replace('§', placeholder);
            let report = diagnose(&query);
            let [found] = report.diagnostics() else {
                panic!("{query}: {report:?}")
            };
            assert_eq!(found.code().as_str(), "placeholder", "{query}");
            assert_eq!(
                (found.span().of(&query), found.fix()),
                (Some(placeholder), None)
            );
        }
    }
}

#[test]
fn a_prefix_test_holds_on_text_with_line_breaks() {
    let document = serde_json::json!(["x\r\ny", "y\nx"]);
    for (method, selected) in [("startsWith", 0), ("endsWith", 1)] {
        let report = diagnose(&format!("$[?@.{method}('x')]"));
        assert_eq!(
            crate::support::values(report.fixed().unwrap(), &document)[0],
            document[selected]
        );
    }
}

#[test]
fn sound_parts_get_their_warnings() {
    for [query, expected] in table(
        "$.x-a[3:1]                     ¦ unquoted-name x-a, empty-slice 3:1
         $[?@.a < null && @.b + 1 > 2]  ¦ constant-comparison @.a < null, arithmetic +
         $[?@.a[0, 0] && @.x-b]         ¦ repeated-selector 0, unquoted-name x-b
         $[{i}, {i}][::0]               ¦ placeholder {i}, placeholder {i}, empty-slice ::0",
    ) {
        let report = diagnose(query);
        let found = report.diagnostics().iter();
        let found = found.map(|it| format!("{} {}", it.code(), it.span().of(query).unwrap()));
        assert_eq!(found.collect::<Vec<_>>().join(", "), expected);
    }
}

#[test]
fn a_safe_fix_restores_a_damaged_query() {
    let mut rng = Rng::with_seed(6);
    let mut restored = 0;
    for _ in 0..20_000 {
        let choices: Vec<_> = std::iter::repeat_with(|| rng.u8(..)).take(24).collect();
        restored += usize::from(damage::safe_fix_restores(&choices));
    }
    assert!(restored > 4_000, "{restored}");
}

#[test]
fn what_the_grammar_accepts_is_left_alone() {
    let mut rng = Rng::with_seed(7);
    let odd = [
        "$.‘a’",
        "$.\u{a0}a",
        "$.a\u{200b}",
        "$[?@.“b” == 1]",
        "$.v1.b2",
        "$[?@.a>1,500]",
        "$['',\"\"]",
    ];
    for query in odd
        .map(String::from)
        .into_iter()
        .chain((0..2_000).map(|_| sentence(STANDARD, &mut rng)))
    {
        properties::valid_part_is_untouched(&query);
    }
}

#[test]
fn a_repair_that_would_hide_a_wrong_meaning_is_not_safe() {
    for [query, best] in table(
        "$.responses[200,default]  ¦ $.responses['200','default']
         $[?(not @.active)]        ¦ $[?(!@.active)]
         $[?@.tags.length === 0]   ¦ $[?@.tags.length == 0]
         $.rows[i,j]               ¦ $.rows['i','j']
         $.users[userId]           ¦ $.users['userId']
         resp.data[0]              ¦ $.resp.data[0]",
    ) {
        let report = diagnose(query);
        assert_eq!((report.safely_fixed(), report.fixed()), (None, Some(best)));
    }
}
