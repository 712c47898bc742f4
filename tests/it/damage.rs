//! Damages valid queries as people do. The seeded tests and a fuzz target both use this.

use jsonpath_grammar::{diagnose, is_valid, parse};

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "id", "paths", "get", "v1", "x-id", "Content-Type", "us-east-1", "sha-256", "größe", "$ref",
    "200", "2XX", "0", "007", "-1", "1.0", "v1.0", "python-3.11", "10.0.0.1", "2024-01-05", "09:30",
    "/crates", "/v1.0/crates", "/crates/{id}", "/crates.json", "/.well-known/jwks", "*/*",
    "application/json", "application/vnd.api+json", "application/vnd.ms-excel", "text/*",
    "@type", "@odata.nextLink", "members@odata.count", "ann.lee@example.org", "xml:lang",
    "urn:ietf:params:2.0:User", "c++", "app.kubernetes.io/name", "cert-manager.io/issuer",
    "docker-compose.yml", "my-app.example.com", "first name", "terms and conditions", "it's", "last",
];

#[rustfmt::skip]
const STRINGS: &[&str] = &[
    "x", "in stock", "it's late", "True", "None", "01234", "2024-01-05", "12:30", "1.2.3", "+4930",
    "a and b", "1,000", "a=b", "/x",
];

/// Operators, each with another language's spelling of it.
#[rustfmt::skip]
const OPERATORS: &[(&str, &str)] = &[
    ("==", "="), ("==", "==="), ("==", "eq"), ("!=", "<>"), ("!=", "!=="), ("<=", "=<"), (">=", "≥"),
];

/// A valid query and a damaged twin, written side by side.
struct Twins<'c> {
    choices: std::slice::Iter<'c, u8>,
    valid: String,
    damaged: String,
}

impl Twins<'_> {
    fn choose(&mut self, count: usize) -> usize {
        usize::from(*self.choices.next().unwrap_or(&0)) % count
    }

    fn same(&mut self, text: &str) {
        self.differ(text, text);
    }

    fn differ(&mut self, valid: &str, damaged: &str) {
        self.valid += valid;
        self.damaged += damaged;
    }

    /// Writes `damaged` for `valid`, unless the grammar takes it: then no fix is to blame for it.
    fn damage(&mut self, valid: &str, damaged: &str, context: impl Fn(&str) -> String) {
        self.differ(
            valid,
            if is_valid(&context(damaged)) {
                valid
            } else {
                damaged
            },
        );
    }

    fn name(&mut self) {
        let name = NAMES[self.choose(NAMES.len())];
        let damaged = match self.choose(8) {
            0..=2 => format!(".{name}"),
            3 => format!("[{name}]"),
            4 => format!(".\"{name}\""),
            5 => format!(".[\"{name}\"]"),
            6 => format!("[“{name}”]"),
            _ => format!("[\"{name}\",]"),
        };
        match name {
            "id" | "paths" | "get" | "v1" => self.same(&format!(".{name}")),
            _ => self.damage(&format!("[\"{name}\"]"), &damaged, |segment| {
                format!("${segment}")
            }),
        }
    }

    fn comparison(&mut self) {
        self.same("@");
        self.name();
        let (operator, other) = OPERATORS[self.choose(OPERATORS.len())];
        let written = [operator, other][self.choose(2)];
        self.differ(&format!(" {operator} "), &format!(" {written} "));
        let value = STRINGS[self.choose(STRINGS.len())];
        let damaged = match self.choose(5) {
            0 => value.to_owned(),
            1 => format!("'{value}'"),
            2 => format!("“{value}”"),
            3 => format!("\\\"{value}\\\""),
            _ => format!("\"{value}\""),
        };
        self.damage(&format!("\"{value}\""), &damaged, |value| {
            format!("$[?@ == {value}]")
        });
    }

    fn segment(&mut self) {
        match self.choose(8) {
            0 => self.differ("[-1]", "[(@.length-1)]"),
            1 => self.same("[*]"),
            2 => {
                self.same("[?(");
                self.comparison();
                if self.choose(2) == 0 {
                    self.differ(" && ", " and ");
                    self.comparison();
                }
                self.same(")]");
            }
            _ => self.name(),
        }
    }
}

/// The safe fixes give back the query that `choices` have damaged, or nothing. Gives which.
pub(crate) fn safe_fix_restores(choices: &[u8]) -> bool {
    let mut twins = Twins {
        choices: choices.iter(),
        valid: "$".into(),
        damaged: "$".into(),
    };
    for _ in 0..=twins.choose(3) {
        twins.segment();
    }
    let Twins { valid, damaged, .. } = twins;
    let report = diagnose(&damaged);
    let Some(fixed) = report.safely_fixed() else {
        return false;
    };
    assert!(
        parse(fixed).unwrap().is_equivalent(&parse(&valid).unwrap()),
        "{valid} as {damaged} became {fixed}"
    );
    true
}
