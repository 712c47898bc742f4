//! Diagnostics, fixes, warnings and the reference of codes.

use std::fmt::Write;

use jsonpath_grammar::diagnostic::{Code, Report, Severity};
use jsonpath_grammar::{JsonPath, Parser, diagnose};
use serde_json::json;

use crate::support::{assert_snapshot, canonical, json_lines, table};

/// The codes, each with `+` for a safe fix or `?` for an unsafe one.
fn codes(report: &Report) -> String {
    let mark = |fix: &jsonpath_grammar::diagnostic::Fix| if fix.is_safe() { "+" } else { "?" };
    let codes = report
        .diagnostics()
        .iter()
        .map(|found| format!("{}{}", found.code(), found.fix().map_or("", mark)));
    codes.collect::<Vec<_>>().join(" ")
}

fn check(rows: &str) {
    for [query, expected, fixed] in table(rows) {
        let report = diagnose(query);
        assert_eq!(
            (codes(&report).as_str(), report.fixed().unwrap_or_default()),
            (expected, fixed),
            "{query}"
        );
    }
}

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
fn slips() {
    check(
        r#"$['a]                    ¦ unclosed-string?                 ¦ $['a']
           $['a"]                   ¦ unclosed-string?                 ¦ $['a']
           $[?(@.a == 'x)]          ¦ unclosed-string?                 ¦ $[?(@.a == 'x')]
           $[?(@.a[0                ¦ unclosed-bracket? unclosed-bracket? unclosed-bracket?
               ¦ $[?(@.a[0])]
           $[?(@.a).b               ¦ unclosed-bracket?                ¦ $[?(@.a)].b
           $[a:"b"]                 ¦ unquoted-name? missing-comma?    ¦ $['a:',"b"]
           $[0)                     ¦ unclosed-bracket?                ¦ $[0]
           $[?(@.a))]               ¦ unmatched-bracket?               ¦ $[?(@.a)]
           $['a\"', "\ud800"]       ¦ invalid-escape+ invalid-escape   ¦
           $[?@.a == ‘it’s’]        ¦ typographic-quote+               ¦ $[?@.a == 'it’s']
           $[-0, 1:02]              ¦ leading-zero? leading-zero?      ¦ $[0, 1:2]
           $[1..3]                  ¦ invalid-number                   ¦
           $.. a                    ¦ stray-blank+                     ¦ $..a
           $[?length (@.a) > 1]     ¦ stray-blank+                     ¦ $[?length(@.a) > 1]
           x-id.b                   ¦ missing-root+ unquoted-name+     ¦ $['x-id'].b
           $[name='x']              ¦ missing-current-node? misplaced-filter? single-equals+
               ¦ $[?@.name=='x']
           $[?not @.a == None]      ¦ foreign-operator? negated-comparison? misspelt-literal?
               ¦ $[?!(@.a == null)]
           $[?(@.a) == 1]           ¦ type-mismatch+                   ¦ $[?(@.a == 1)]
           $[?cuont(@.*) > 1]       ¦ unknown-function?                ¦ $[?count(@.*) > 1]
           $[?search(@, 'x') != true] ¦ type-mismatch+                 ¦ $[?!search(@, 'x')]
           $[?count(1) == 1]        ¦ type-mismatch                    ¦"#,
    );
}

#[test]
fn foreign_syntax() {
    check(
        r"$.items.0                        ¦ unquoted-name?               ¦ $.items['0']
          $.content.application/ld+json    ¦ unquoted-name+
              ¦ $.content['application/ld+json']
          $[?@.sha-256 == 'x']             ¦ unquoted-name+               ¦ $[?@['sha-256'] == 'x']
          $[?@.a-1 > 2]                    ¦ arithmetic                   ¦
          $[?@.a == 'a===b' && @.b !== 1]  ¦ strict-equality+
              ¦ $[?@.a == 'a===b' && @.b != 1]
          $[?@.x && @.k in [1, 'a,b']]     ¦ in-operator+
              ¦ $[?@.x && (@.k == 1 || @.k == 'a,b')]
          $[?@.k IN (1, 2)]                ¦ in-operator+                 ¦ $[?@.k == 1 || @.k == 2]
          $[?@.k nin [1, 2]]               ¦ in-operator+                 ¦ $[?@.k != 1 && @.k != 2]
          $[?@.s =~ /^a\d+\/$/i]           ¦ regex-operator?
              ¦ $[?search(@.s, '^[aA][0-9]+/$')]
          $[?@.s =~ /a/m]                  ¦ regex-operator               ¦
          $[?@.s =~ /(^a|b)c/]             ¦ regex-operator               ¦
          $[?@.s =~ /a(?=b)/]              ¦ regex-operator               ¦
          $[?@.x-a.length() > 2]           ¦ unquoted-name+ method-call?  ¦ $[?length(@['x-a']) > 2]
          $[?!@.a.startsWith('$.')]        ¦ method-call?
              ¦ $[?!match(@.a, '[$]\\.(.|\\n|\\r)*')]
          $[?@.a.includes('x')]            ¦ method-call                  ¦
          $[?undefined !== @.a]            ¦ undefined-value+             ¦ $[?@.a]
          $[?@property.match(/']/)]^~
              ¦ context-variable method-call parent-selector key-selector ¦
          /a/0/b~1c                        ¦ json-pointer?                ¦ $['a'][0]['b/c']",
    );
}

#[test]
fn errors_point_at_their_cause() {
    for [query, at] in
        table("$.a[?(@.b ¦ [ ( \n $.a['b ¦ [ ' \n $.x-id[?@.* == 1] ¦ x-id @.* \n $['\\q'] ¦ \\q")
    {
        let report = diagnose(query);
        assert_eq!(
            report
                .diagnostics()
                .iter()
                .map(|found| &query[found.span().range()])
                .collect::<Vec<_>>()
                .join(" "),
            at
        );
    }
}

#[test]
fn warnings() {
    check(
        r"$[?match(@, '(?:\\w+?)')]  ¦ invalid-pattern?    ¦ $[?match(@, '([A-Za-z0-9_]+)')]
          $[?match(@, '(a')]         ¦ invalid-pattern     ¦
          $[?search(@, '^a$|^b$')]   ¦ pattern-anchor+     ¦ $[?match(@, 'a|b')]
          $[?search(@, '^a|b$')]     ¦ pattern-anchor      ¦
          $[::0, :0, -1:-2, :-1:-1]  ¦ empty-slice empty-slice empty-slice empty-slice ¦
          $[?@.a < null]             ¦ constant-comparison ¦
          $[?@.a != @['a']]          ¦ constant-comparison ¦
          $[?0 <= count(@.*)]        ¦ constant-comparison ¦
          $[?length(@) < 0]          ¦ constant-comparison ¦
          $[?search(length(@), 'a')] ¦ useless-argument    ¦
          $['a', *, 'a']             ¦ repeated-selector?  ¦ $['a', *]
          $[?2 < @.a.length]         ¦ length-member?      ¦ $[?2 < length(@.a)]
          $[?@ > 1e-999]             ¦ imprecise-number    ¦",
    );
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
        assert_eq!(codes(&diagnose(query)), "", "{query}");
    }
}

#[test]
fn in_spectral_only_what_is_broken_there_is_an_error() {
    for [query, expected, has_errors] in table(
        "$.a.x-id[get]            ¦ unquoted-name+ unquoted-name+   ¦ false
         $[a,'b']^.c              ¦ unquoted-name? parent-selector  ¦ false
         $[a,'b']..?(@.c)         ¦ unquoted-name? misplaced-filter? ¦ true
         $.a.[0]                  ¦ dot-before-bracket?             ¦ false
         $[?(@.$ref === 1)]       ¦ unquoted-name+ strict-equality? ¦ false
         $[?(@.a == undefined)]~  ¦ undefined-value? key-selector   ¦ false
         $[?(@.x-id)]             ¦ unquoted-name?                  ¦ true
         $[?(@.a = 1)]            ¦ single-equals?                  ¦ true
         $[?@.a === 1]            ¦ strict-equality?                ¦ true
         $[?(@.a]                 ¦ unclosed-bracket?               ¦ true",
    ) {
        let report = Parser::new().diagnose_for_spectral(query);
        assert_eq!(
            (
                codes(&report).as_str(),
                report.has_errors().to_string().as_str()
            ),
            (expected, has_errors),
            "{query}"
        );
    }
}

#[test]
fn an_empty_result_is_explained() {
    let document = json!({"books": [{"Title": "a", "price": 1}], "n": 1});
    for [query, segment, help] in table(
        "$.boks[0]             ¦ .boks          ¦ did you mean `books`?
         $..title              ¦ ..title        ¦ did you mean `Title`?
         $.books[?@.prise > 0] ¦ [?@.prise > 0] ¦ did you mean `price`?
         $.books[?@.price > 1] ¦ [?@.price > 1]
             ¦ no child passed
         $.books.price         ¦ .price
             ¦ `price` is one level further down
         $.n[0].a              ¦ [0]            ¦ only arrays and objects have children",
    ) {
        let why = JsonPath::parse(query)
            .unwrap()
            .explain_empty(&document)
            .unwrap()
            .unwrap();
        assert_eq!(
            (&query[why.span().range()], why.help(), why.severity()),
            (segment, help, Severity::Note)
        );
    }
}

#[test]
fn each_example_gets_its_code_and_no_other() {
    for code in Code::all().filter(|code| !code.example().starts_with("jsonpath ")) {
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
    let mut page = "# Diagnostic codes\n\nCodes are stable, and later releases may add some. `jsonpath explain CODE` prints these texts.\n\
        This page is generated from them: run the tests with `UPDATE_SNAPSHOTS=1` to rewrite it.\n"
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
        if let Some(fixed) = report
            .fixed()
            .filter(|_| !code.example().starts_with("jsonpath "))
        {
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
