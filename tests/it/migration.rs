//! From the dialects to the standard.

use fastrand::Rng;
use jsonpath_grammar::dialect::Dialect::{self, Goessner, JsonCons, Zabbix};

use crate::generate::{Grammar, document, near_miss, sentence};
use crate::properties;
use crate::transcript::{Transcript, cases_in};

/// The union of the dialects, so each of them refuses a part of it.
const DIALECTS: Grammar = &[
    (
        'q',
        &[
            "$<s>",
            "$<s><s>",
            "$[?(<e>)]",
            "$[?(<e>)]",
            "$<s>[?(<e>)]",
            "$<s><x>",
        ],
    ),
    (
        's',
        &[
            ".<n>",
            ".*",
            "..<n>",
            "..*",
            "[<i>]",
            "[<i>,<i>]",
            "['<n>','<n>']",
            "[<i>:]",
            "[:<i>]",
            "[*]",
            "[?(<e>)]",
        ],
    ),
    (
        'x',
        &[
            ".[0]",
            "^",
            "~",
            ".first()",
            ".sum()",
            "[(@.length-1)]",
            "[@.a,0]",
            "..",
            "[::-1]",
            ".{#A}",
        ],
    ),
    ('n', &["a", "b", "c", "length"]),
    ('i', &["0", "1", "-1"]),
    (
        'e',
        &[
            "<p> == <t>",
            "<p> <o> <v>",
            "<v> <o> <p>",
            "<p>",
            "!(<e>)",
            "(<e>)",
            "<e> && <e>",
            "<e> || <e>",
            "<y>",
        ],
    ),
    (
        'y',
        &[
            "@.*",
            "<p> =~ /a|b/",
            "<p> =~ 'a'",
            "starts_with(<p>, 'a')",
            "ends_with(<p>, 'b')",
            "contains(<p>, 'a')",
            "length(<p>) <o> <v>",
            "length(@.*) > 1",
            "<p> + 1 > 1",
        ],
    ),
    ('p', &["@.<n>", "@[0]", "@.<n>.<n>", "$.<n>", "@"]),
    ('t', &["'a'", "''", "'true'", "'1'", "'ab'"]),
    ('v', &["<t>", "1", "1.5", "null", "true", "<p>"]),
    ('o', &["==", "==", "!=", "<", "<=", ">", ">="]),
];

#[test]
fn without_a_caveat_a_migration_selects_the_same_nodes() {
    for dialect in crate::dialects::ALL {
        let (mut rng, mut exact_filters) = (Rng::with_seed(6), 0);
        for _ in 0..3_000 {
            let query = sentence(DIALECTS, &mut rng);
            let exact = (0..4)
                .filter(|_| properties::dialect(dialect, &query, &document(&mut rng)))
                .count();
            exact_filters += usize::from(exact > 0 && query.contains('?'));
            properties::dialect(dialect, &near_miss(DIALECTS, &mut rng), &document(&mut rng));
        }
        assert!(
            exact_filters > 50,
            "{dialect}: only {exact_filters} filters were put to the test"
        );
    }
}

/// Pins what becomes of each query in the dialect's fixture: its migration with every caveat, or
/// the refusal.
fn assert_migrations(dialect: Dialect) {
    let mut transcript = Transcript::default();
    for query in cases_in(&format!("migration/{dialect}.jsonpath")) {
        transcript.case(&query);
        match dialect.parse(&query).unwrap().migrate() {
            Ok(migration) => {
                transcript.line(&format!("becomes: {}", migration.query));
                for caveat in &migration.caveats {
                    transcript.diagnostic(&query, caveat);
                }
            }
            Err(refusal) => transcript.diagnostic(&query, &refusal),
        }
    }
    transcript.assert_snapshot("migration", dialect.as_str());
}

#[test]
fn zabbix() {
    assert_migrations(Zabbix);
}

#[test]
fn jsoncons() {
    assert_migrations(JsonCons);
}

#[test]
fn goessner() {
    assert_migrations(Goessner);
}
