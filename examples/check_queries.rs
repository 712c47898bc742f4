//! A linter's check: says what is wrong with each query, and how to repair it.

use jsonpath_grammar::diagnose;

fn main() {
    for query in [
        "$.info.title",
        "$.paths.*[get,put].x-id",
        "$.tags[?(@.name === 'a')]~",
    ] {
        let report = diagnose(query);
        println!(
            "{query}: {}",
            if report.has_errors() {
                "invalid"
            } else {
                "valid"
            }
        );
        for found in report.diagnostics() {
            println!(
                "  {:?} {found}\n    help: {}",
                found.span().range(),
                found.help()
            );
        }
        if let Some(fixed) = report.fixed() {
            println!("  fixed: {fixed}");
        }
    }
}
