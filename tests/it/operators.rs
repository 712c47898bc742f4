//! A mistyped operator gets the same repair in the standard and in every dialect.

use jsonpath_grammar::diagnose;
use jsonpath_grammar::diagnostic::{Code, Report};
use jsonpath_grammar::dialect::Dialect;

fn compared_by(operator: &str) -> String {
    format!("$.a[?(@.b {operator} 1)]")
}

fn assert_repairs(report: &Report, slip: &str, meant: &str, language: &str) {
    let codes: Vec<_> = report
        .diagnostics()
        .iter()
        .map(|found| found.code())
        .collect();
    assert_eq!(codes, [Code::FOREIGN_OPERATOR], "{slip} in {language}");
    assert_eq!(
        report.fixed(),
        Some(&*compared_by(meant)),
        "{slip} in {language}"
    );
}

#[test]
fn swapped_symbols_are_known_everywhere() {
    for [slip, meant] in [["=!", "!="], ["<>", "!="], ["=>", ">="], ["=<", "<="]] {
        assert_repairs(&diagnose(&compared_by(slip)), slip, meant, "the standard");
        for dialect in Dialect::all() {
            let report = dialect.diagnose(&compared_by(slip));
            assert_repairs(&report, slip, meant, dialect.as_str());
        }
    }
}

#[test]
fn no_safe_fix_makes_a_negation_of_a_swapped_inequality() {
    let query = compared_by("=!");
    assert_eq!(diagnose(&query).safely_fixed(), None);
    for dialect in Dialect::all() {
        assert_eq!(dialect.diagnose(&query).safely_fixed(), None, "{dialect}");
    }
}

#[test]
fn spectral_knows_the_words_that_the_standard_knows() {
    for [slip, meant] in [["eq", "=="], ["ne", "!="], ["GT", ">"], ["≤", "<="]] {
        assert_repairs(&diagnose(&compared_by(slip)), slip, meant, "the standard");
        let report = Dialect::Spectral.diagnose(&compared_by(slip));
        assert_repairs(&report, slip, meant, "spectral");
    }
}

#[test]
fn the_other_grammars_know_the_whole_table() {
    let slips = [
        ["eq", "=="],
        ["GT", ">"],
        ["≤", "<="],
        ["= =", "=="],
        ["< =", "<="],
        ["&", "&&"],
    ];
    for dialect in [Dialect::Zabbix, Dialect::JsonCons, Dialect::Goessner] {
        for [slip, meant] in slips {
            let query = |operator| format!("$.a[?(@.b {operator} @.c)]");
            let report = dialect.diagnose(&query(slip));
            assert_eq!(report.fixed(), Some(&*query(meant)), "{slip} in {dialect}");
            let found = &report.diagnostics()[0];
            assert_eq!(found.code(), Code::FOREIGN_OPERATOR, "{slip} in {dialect}");
            assert!(!found.fix().unwrap().is_safe(), "{slip} in {dialect}");
        }
    }
}

#[test]
fn kubernetes_knows_the_words_that_compare() {
    for [slip, meant] in [["eq", "=="], ["GT", ">"]] {
        let report = Dialect::Kubernetes.diagnose(&compared_by(slip));
        assert_repairs(&report, slip, meant, "kubernetes");
    }
}
