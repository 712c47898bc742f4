//! From the dialects to the standard.

use fastrand::Rng;
use jsonpath_grammar::dialect::Dialect::{self, Goessner, JsonCons, Zabbix};

use crate::generate::{Grammar, document, near_miss, sentence};
use crate::properties;
use crate::support::table;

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

/// Rows of a query, its migration, and a part of the first caveat or of the refusal.
fn check(dialect: Dialect, rows: &str) {
    for [query, expected, words] in table(rows) {
        let (migrated, said) = match dialect.parse(query).unwrap().migrate() {
            Ok(migration) => (
                migration.query.to_string(),
                migration.caveats.first().map(ToString::to_string),
            ),
            Err(why) => (String::new(), Some(why.to_string())),
        };
        assert_eq!(migrated, expected, "{query}");
        assert!(
            said.as_ref()
                .map_or(words.is_empty(), |said| !words.is_empty()
                    && said.contains(words)),
            "{query}: {said:?}"
        );
    }
}

#[test]
fn zabbix() {
    check(
        Zabbix,
        r#"$.1m.[0,2]             ¦ $['1m'][2, 0]                      ¦
           $[?(@.a == "true")]    ¦ $[?@.a == true || @.a == 'true']   ¦
           $[?(@.a == 007)]       ¦ $[?@.a == 7]
               ¦ a string that reads as this number
           $[?(@.a)]              ¦ $[?@.a]                            ¦ null or the empty string
           $[?(@.a != "x")]       ¦ $[?@.a != 'x']                     ¦ neither objects nor arrays
           $[?(@.a =~ "x\\d")]    ¦ $[?search(@.a, 'x[0-9]')]          ¦ is a number
           $['{#A}']              ¦ $['{#A}']
               ¦ unless your program replaces it
           $[{#A}]                ¦                                    ¦ unresolved-macro
           $.a.first()            ¦
               ¦ `.first()` has no equivalent
           $.*~                   ¦                                    ¦ `~` has no equivalent
           $[?(@.a * 2 > 1)]      ¦                                    ¦ arithmetic"#,
    );
}

#[test]
fn jsoncons_and_goessner() {
    check(
        JsonCons,
        "$.'a-b'[@.c, 0]        ¦ $['a-b']['c', 0]         ¦
         $[?@.a == null]        ¦ $[?!@.a || @.a == null]  ¦
         $[?@.a]                ¦ $[?@.a]                  ¦ false, null
         $[?@.a.length > 1]     ¦ $[?length(@.a) > 1]      ¦ on objects
         $[?!(@.a =~ /x/)]      ¦ $[?!search(@.a, 'x')]    ¦ not a string
         $[?@ =~ /[a-z-[ae]]/]  ¦                          ¦ class subtraction
         $[?@ =~ /[]a]/]        ¦ $[?search(@, '[\\\\]a]')] ¦
         $.a^                   ¦                          ¦ parent selector
         $[@.a.b, 0]            ¦                          ¦ unions of whole paths
         $[?sum(@.a) > 1]       ¦                          ¦ `sum()`",
    );
    check(
        Goessner,
        "$.a-b[(@.length-2)][?(@.0 < 1)] ¦ $['a-b'][-2][?@['0'] < 1] ¦",
    );
}
