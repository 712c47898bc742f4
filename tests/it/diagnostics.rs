//! Diagnostics, fixes, warnings and the reference of codes.

use std::fmt::Write;

use jsonpath_grammar::diagnostic::Code;
use jsonpath_grammar::{Parser, diagnose};

use crate::queries::queries_in;
use crate::support::{assert_snapshot, canonical, json_lines};

#[test]
fn sample_repairs() {
    for case in json_lines(include_str!("../cases/repairs.jsonl")) {
        let report = diagnose(case["query"].as_str().unwrap());
        assert_eq!(
            report.fixed().map(canonical),
            case["fixed"].as_str().map(canonical),
            "{case}"
        );
    }
}

#[test]
fn any_blank_may_stand_between_a_sign_and_its_operand() {
    let codes = |query: &str| -> Vec<_> {
        diagnose(query)
            .diagnostics()
            .iter()
            .map(|found| found.code())
            .collect()
    };
    for blanks in [" ", "\t", "\u{a0}", "\u{2003}\u{2003}"] {
        for operand in ["count(@)", "@.a", "'a'"] {
            let query = format!("$[?-{blanks}{operand} > 1]");
            assert_eq!(codes(&query), [Code::ARITHMETIC], "{query:?}");
        }
    }
}

#[test]
fn sound_queries_get_no_warning() {
    for query in [
        "$[1:-1, -3:2, ::-1, 3:1:-1, 0, -1]",
        "$[?length(@) >= 0 && count(@.*) > 0 && @.a <= null && @.a == $.a]",
        "$[?@['length'] > 2 || @.length == 'long' || @.length > 1.5]",
        r"$[?match(@, '[^a]x^2[$]\\p{L}')]",
        "$[?@ == 9007199254740991 || @ == 0.30000000000000004 || @ > 1e300 || @ == 0.0]",
    ] {
        assert_eq!(diagnose(query).diagnostics(), [], "{query}");
    }
}

#[test]
fn in_spectral_only_what_is_broken_there_is_an_error() {
    let has_errors = |query: &str| Parser::new().diagnose_for_spectral(query).has_errors();
    for query in queries_in("for-spectral/working.jsonpath") {
        assert!(!has_errors(&query), "{query}");
    }
    for query in queries_in("for-spectral/broken.jsonpath") {
        assert!(has_errors(&query), "{query}");
    }
}

#[test]
fn each_example_gets_its_code_and_no_other() {
    for code in Code::all().filter(|code| code.example_query().is_some()) {
        let report = diagnose(code.example());
        assert!(!report.diagnostics().is_empty(), "{code}");
        assert!(
            report
                .diagnostics()
                .iter()
                .all(|found| found.code() == code),
            "{code}: {report:?}"
        );
    }
}

#[test]
fn the_reference_of_codes_is_true() {
    let mut page = "# Diagnostic codes\n\n\
        Codes are stable, and later releases may add some. \
        `jsonpath explain CODE` prints these texts.\n\
        This page is generated from them: \
        run the tests with `UPDATE_SNAPSHOTS=1` to rewrite it.\n"
        .to_owned();
    let mut all: Vec<_> = Code::all().collect();
    all.sort_by_key(|code| code.as_str());
    for code in all {
        write!(
            page,
            "\n## {code}\n\n*{}.* {}\n\n```text\n{}\n",
            code.severity().as_str(),
            code.explanation(),
            code.example()
        )
        .unwrap();
        let report = diagnose(code.example());
        if let Some(fixed) = report.fixed().filter(|_| code.example_query().is_some()) {
            let is_safe = report.diagnostics()[0].fix().unwrap().is_safe();
            writeln!(
                page,
                "{fixed}    ({} fix)",
                if is_safe { "safe" } else { "unsafe" }
            )
            .unwrap();
        }
        page += "```\n";
    }
    assert_snapshot("docs/codes.md", &page);
}
