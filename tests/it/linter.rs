//! The linter as a library.

use jsonpath_grammar::Span;
use jsonpath_grammar::diagnostic::{Code, Diagnostic, Fix, Severity, apply};
use jsonpath_grammar::lint::render::Colour;
use jsonpath_grammar::lint::{
    Checked, Fixed, Fixes, Format, FoundQuery, Host, Linter, Results, Unreadable,
};

use crate::support::json;

const OLD_NAME: Code = Code::new("acme-old-name", Severity::Error, "`user` is now `account`.");
const OVERLAY: &str = "overlay: 1.0.0\nactions:\n- target: '$.user.x-id'\n  description: d\n";

fn old_name(query: &FoundQuery<'_>) -> Vec<Diagnostic> {
    assert_eq!(
        (query.host, query.owner.unwrap().text_of("description")),
        (Host::Overlay, Some("d"))
    );
    let rename = |(start, name): (usize, &str)| {
        let span = Span::new(start, start + name.len());
        Diagnostic::new(OLD_NAME, span, "this was renamed", "write `account`")
            .with_fix(Fix::new(span, "account").safe_because("the API has only the new name"))
    };
    query.text.match_indices("user").map(rename).collect()
}

fn written(checked: &Checked, format: Format) -> String {
    let mut out = Vec::new();
    Results::from_iter([checked.clone()])
        .write(format, &mut out)
        .unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn its_values_cross_threads() {
    fn is_plain<T: Send + Sync + Clone + 'static>() {}
    is_plain::<(Linter, Checked, Fixed, Results, Unreadable)>();
    let checked = std::thread::spawn(|| Linter::new().check("o.yaml", OVERLAY))
        .join()
        .unwrap();
    assert_eq!(checked.unwrap().errors, 1);
}

#[test]
fn a_rule_of_ones_own_is_reported_and_fixed_beside_ours() {
    let linter = Linter::new().with_rule(old_name);
    let checked = linter.check("o.yaml", OVERLAY).unwrap();
    let found: Vec<_> = checked
        .findings
        .iter()
        .map(|it| (it.code, it.span.of(OVERLAY)))
        .collect();
    assert_eq!(
        found,
        [
            (OLD_NAME, Some("user")),
            (Code::UNQUOTED_NAME, Some("x-id"))
        ]
    );

    assert!(
        written(&checked, Format::Human(Colour::Off)).starts_with("error[acme-old-name]: this")
    );
    assert!(written(&checked, Format::Github).contains("title=acme-old-name::this was renamed"));
    assert_eq!(
        json(&written(&checked, Format::Json))["findings"][0]["code"],
        "acme-old-name"
    );
    let sarif = json(&written(&checked, Format::Sarif));
    assert_eq!(
        sarif["runs"][0]["tool"]["driver"]["rules"][0]["id"],
        "acme-old-name"
    );

    let fixed = linter.fix("o.yaml", OVERLAY, Fixes::Safe).unwrap();
    assert_eq!(
        fixed.text,
        OVERLAY.replace("user.x-id", "account[''x-id'']")
    );
    assert_eq!((fixed.checked.fixed, fixed.checked.errors), (1, 0));
    let fixed = linter
        .allow(OLD_NAME)
        .fix("o.yaml", OVERLAY, Fixes::Safe)
        .unwrap();
    assert_eq!(fixed.text, OVERLAY.replace(".x-id", "[''x-id'']"));
}

#[test]
fn a_faulty_rule_can_neither_crash_the_linter_nor_damage_a_query() {
    const ODD: Code = Code::new("odd,\n::error::", Severity::Warning, "");
    let spans = [
        Span::new(3, 3),
        Span::new(4, 2),
        Span::new(2, 99),
        Span::new(0, 1),
    ];
    let linter = Linter::new().with_rule(move |_: &FoundQuery<'_>| {
        let fix = |span| Fix::new(span, "[").safe_because("it is not");
        let found = |span| Diagnostic::new(ODD, span, "\u{1b}", "").with_fix(fix(span));
        spans.map(found).to_vec()
    });
    let fixed = linter.fix("q.jsonpath", "$.é\n", Fixes::Safe).unwrap();
    assert_eq!((fixed.text.as_str(), fixed.checked.warnings), ("$.é\n", 4));
    assert_eq!(written(&fixed.checked, Format::Github).lines().count(), 4);
    assert!(!written(&fixed.checked, Format::Human(Colour::Off)).contains('\u{1b}'));
}

/// Each finding's own edits, and the fixing of a whole file, give what the query's report gives.
#[test]
fn fixes_survive_every_way_of_writing_a_query() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut changed = 0;
    for _ in 0..3_000 {
        let query = crate::generate::near_miss(crate::generate::STANDARD, &mut rng);
        let folded = query.replace(' ', rng.choice([" ", "\n    ", "\n\n    "]).unwrap());
        let scalar = match rng.usize(..5) {
            0 => folded,
            1 => format!("'{}'", folded.replace('\'', "''")),
            2 => serde_json::to_string(&query)
                .unwrap()
                .replace(' ', "\n    "),
            3 => format!("|\n    {folded}"),
            _ => format!(">-\n    {folded}"),
        };
        let text = format!("overlay: 1.0.0\nactions:\n- target: {scalar}\n  remove: true\n");
        let Ok(checked) = Linter::new().check("o.yaml", &text) else {
            continue;
        };
        let Some(first) = checked.findings.first() else {
            continue;
        };
        let value = first.query.as_deref().unwrap();
        if let Some(fix) = jsonpath_grammar::diagnose(value).diagnostics()[0].fix() {
            let edited = apply(&text, first.fixes[0].edits()).unwrap();
            assert_eq!(
                target(&edited),
                apply(value, fix.edits()).unwrap(),
                "{text}"
            );
        }
        let fixed = Linter::new()
            .fix("o.yaml", &text, Fixes::Safe)
            .expect(&text);
        let report = jsonpath_grammar::diagnose(value);
        assert_eq!(
            target(&fixed.text),
            report.safely_fixed().unwrap_or(value),
            "{text}"
        );
        changed += fixed.checked.fixed;
    }
    assert!(changed > 50, "{changed}");
}

/// The one query in an overlay.
fn target(overlay: &str) -> String {
    const SEEN: Code = Code::new("seen", Severity::Note, "");
    let see = |_: &FoundQuery<'_>| vec![Diagnostic::new(SEEN, Span::default(), "", "")];
    let checked = Linter::new()
        .with_rule(see)
        .check("o.yaml", overlay)
        .expect(overlay);
    checked.findings[0].query.as_deref().unwrap().to_owned()
}

#[test]
fn text_is_read_as_people_save_it() {
    for (name, text, fixed) in [
        (
            "a.jsonpath",
            "\u{feff}# c\n$.x-id\n",
            "\u{feff}# c\n$['x-id']\n",
        ),
        (
            "a.txt",
            "$.a\n$.x-id\nDone. Thanks\n",
            "$.a\n$['x-id']\nDone. Thanks\n",
        ),
        (
            "a.json",
            "\u{feff}{\"rules\": {\"r\": {\"given\": \"$.a\"}}}",
            "",
        ),
        (
            "a.yaml",
            "rules: {\n\t\"r\": {\n\t\t\"given\": \"$.a\"}\n}",
            "",
        ),
    ] {
        let after = Linter::new().fix(name, text, Fixes::All).unwrap();
        assert_ne!(after.checked.queries, 0);
        assert_eq!(after.text, if fixed.is_empty() { text } else { fixed });
    }
    assert!(
        Linter::new()
            .check("a.js", "$.ajax.x-id\n$.fn.a = 1;")
            .is_err()
    );
    assert!(Linter::new().check("a.yaml", "a:\n\tb: 1").is_err());
}

#[test]
fn a_rules_fix_that_breaks_or_never_ends_is_not_applied() {
    const OWN: Code = Code::new("own", Severity::Warning, "");
    let fixed = |replacement: &'static str| {
        let rule = move |query: &FoundQuery<'_>| {
            let end = Span::new(query.text.len(), query.text.len());
            vec![
                Diagnostic::new(OWN, end, "", "")
                    .with_fix(Fix::new(end, replacement).safe_because("test")),
            ]
        };
        let fixed = Linter::new()
            .with_rule(rule)
            .deny(OWN.with_example("$"))
            .fix("a.jsonpath", "$.a", Fixes::All)
            .unwrap();
        let safe_fixes = fixed.checked.findings[0]
            .fixes
            .iter()
            .map(Fix::is_safe)
            .collect::<Vec<_>>();
        (fixed.text, fixed.checked.errors, safe_fixes)
    };
    assert_eq!(fixed("[["), ("$.a".into(), 1, vec![]));
    assert_eq!(fixed(".x"), ("$.a".into(), 1, vec![false]));
}
