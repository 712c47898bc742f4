//! Definitions with template actions put in at random. An action may hide a finding, but it may
//! never bring one that the plain file lacks.

use std::collections::BTreeSet;
use std::fs;

use fastrand::Rng;
use jsonpath_grammar::diagnostic::Code;
use jsonpath_grammar::lint::{Checked, Finding, Fixes, Linter};

use crate::snapshots::fixtures_in;

const NAME: &str = "templates/crd.yaml";

/// The keys whose lines matter most, so that large files get actions there too.
const KEYS: [&str; 9] = [
    "properties:",
    "type:",
    "status:",
    "spec:",
    "jsonPath:",
    "JSONPath:",
    "schema:",
    "items:",
    "apiVersion:",
];

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// How many lines the member or entry has that starts `lines`.
fn item_length(lines: &[&str]) -> usize {
    let column = indentation(lines[0]);
    let is_entry = lines[0].trim_start().starts_with("- ");
    let belongs = |line: &&&str| {
        let is_own_entry =
            !is_entry && indentation(line) == column && line.trim_start().starts_with("- ");
        line.trim().is_empty() || indentation(line) > column || is_own_entry
    };
    1 + lines[1..].iter().take_while(belongs).count()
}

/// `lines`, with about one item in `rarity` changed. Some rendering of it is the original.
fn with_actions(lines: &[&str], rarity: u32, rng: &mut Rng) -> String {
    let mut text = String::new();
    let mut at = 0;
    while let Some(line) = lines.get(at) {
        let content = line.trim_start();
        let is_item = content.contains(':') && !content.starts_with('#');
        let odds = if KEYS.iter().any(|key| content.contains(key)) {
            rarity
        } else {
            4 * rarity
        };
        if !is_item || content.starts_with("kind:") || rng.u32(..odds) != 0 {
            text += &format!("{line}\n");
            at += 1;
            continue;
        }
        let length = item_length(&lines[at..]);
        let inner = with_actions(&lines[at + 1..at + length], rarity, rng);
        text += &changed(line, &inner, rng);
        at += length;
    }
    text
}

/// One way for a template to write the item that has the first line `head`, and then `inner`.
fn changed(head: &str, inner: &str, rng: &mut Rng) -> String {
    let column = indentation(head);
    let own = " ".repeat(column);
    let pad = if rng.bool() { own.as_str() } else { "" };
    let (key, _) = head.split_once(':').unwrap();
    let is_entry = head.trim_start().starts_with("- ");
    let item = format!("{head}\n{inner}");
    match rng.u32(..12) {
        0 => format!("{pad}{{{{- if .Values.é }}}}\n{item}{pad}{{{{- end }}}}\n"),
        1 => format!("{pad}{{{{ if .a }}}}\n{item}{pad}{{{{ else }}}}\n{item}{pad}{{{{ end }}}}\n"),
        2 => format!("{pad}{{{{- /* a }}}} b\n */}}}}\n{pad}{{{{- $x := \"}}}}\" }}}}\n{item}"),
        3 => format!("{pad}{{{{- include \"part\" . | nindent {column} }}}}\n"),
        4 => format!("{{{{ toYaml .Values.part | indent {column} }}}}\n"),
        5 if !is_entry => format!(
            "{key}: {{{{- toYaml .Values.part | nindent {} }}}}\n",
            column + 2
        ),
        6 if inner.is_empty() => format!("{key}: \"{{{{ .Values.value }}}}\"\n"),
        7 if !is_entry => format!("{own}{{{{ .Values.key }}}}{}\n{inner}", &head[key.len()..]),
        8 => format!("{own}    {{{{ include \"part\" . | nindent (int {column}) }}}}\n"),
        9 if !is_entry => {
            format!("{{{{- if .a }}}}\n{item}{{{{- else }}}}\n{own}other: {{}}\n{{{{- end }}}}\n")
        }
        10 if !is_entry => format!(
            "{{{{- if .a }}}}\n{item}{{{{- else }}}}\n{key}: {{{{ .b }}}}\n{{{{- end }}}}\n"
        ),
        _ => format!("{own}{{{{ template \"part\" . }}}}\n"),
    }
}

/// Each finding's code, and what it is about: its query, or else its message.
fn subjects(checked: &Checked) -> BTreeSet<String> {
    let subject = |finding: &Finding| {
        // Where an action may turn pruning off, a missing member is only a likely slip.
        let code = if finding.code == Code::UNKNOWN_MEMBER {
            Code::NEVER_MATCHES
        } else {
            finding.code
        };
        format!(
            "{code} {}",
            finding.query.as_deref().unwrap_or(&finding.message)
        )
    };
    checked.findings.iter().map(subject).collect()
}

fn actions_in(text: &str) -> Vec<&str> {
    text.split("{{")
        .skip(1)
        .map(|rest| rest.split("}}").next().unwrap())
        .collect()
}

#[derive(Default)]
struct Counts {
    templates: usize,
    read: usize,
    fixed: usize,
    plain_findings: usize,
    kept_findings: usize,
}

fn try_templates_of(plain: &str, rounds: u32, rng: &mut Rng, counts: &mut Counts) {
    let linter = Linter::new();
    let expected = linter.check(NAME, plain).unwrap();
    let lines: Vec<_> = plain.lines().collect();
    for round in 0..rounds {
        let template = with_actions(&lines, [4, 15, 60][round as usize % 3], rng);
        counts.templates += 1;
        // One that cannot be made sense of has no findings at all.
        let Ok(checked) = linter.check(NAME, &template) else {
            continue;
        };
        let fixed = linter.fix(NAME, &template, Fixes::All).expect(&template);
        assert_eq!(actions_in(&fixed.text), actions_in(&template));
        counts.fixed += fixed.checked.fixed;

        let found = subjects(&checked);
        assert!(
            found.is_subset(&subjects(&expected)),
            "{found:?} in\n{template}"
        );
        counts.read += 1;
        counts.plain_findings += subjects(&expected).len();
        counts.kept_findings += found.len();
    }
}

/// Silence would pass the test too, so most templates must be read, and many findings kept.
fn assert_enough_is_checked(counts: &Counts) {
    assert!(counts.fixed > 100, "{}", counts.fixed);
    assert!(
        10 * counts.read >= 9 * counts.templates,
        "{} of {}",
        counts.read,
        counts.templates
    );
    assert!(
        3 * counts.kept_findings > counts.plain_findings,
        "{} of {}",
        counts.kept_findings,
        counts.plain_findings
    );
}

#[test]
fn actions_bring_no_finding_to_our_definitions() {
    let mut rng = Rng::with_seed(9535);
    let mut counts = Counts::default();
    for fixture in fixtures_in("hosts")
        .into_iter()
        .filter(|path| path.is_file())
    {
        let text = fs::read_to_string(&fixture).unwrap();
        if fixture.extension().is_some_and(|ending| ending == "yaml")
            && text.contains("\nkind: CustomResourceDefinition")
        {
            try_templates_of(&text, 600, &mut rng, &mut counts);
        }
    }
    assert_enough_is_checked(&counts);
}

#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn actions_bring_no_finding_to_public_definitions() {
    let mut rng = Rng::with_seed(9535);
    let mut counts = Counts::default();
    let folder = fs::read_dir(crate::outside::shared("real/crds")).unwrap();
    let paths: BTreeSet<_> = folder.map(|entry| entry.unwrap().path()).collect();
    for path in paths
        .iter()
        .filter(|path| path.extension().is_some_and(|ending| ending == "yaml"))
    {
        try_templates_of(
            &fs::read_to_string(path).unwrap(),
            30,
            &mut rng,
            &mut counts,
        );
    }
    assert_enough_is_checked(&counts);
}

#[test]
fn any_damage_to_a_template_gets_an_answer() {
    let fixture =
        crate::support::in_crate("tests/fixtures/hosts/crd-in-a-helm-template/templates/crd.yaml");
    let template = fs::read_to_string(fixture).unwrap();
    let pieces = [
        "{{",
        "}}",
        "{{- ",
        "{{ é }}",
        "\"",
        "`",
        "/*",
        "\n",
        "\r",
        "é",
        "# jsonpath: allow a",
        "&a ",
        "*a",
        "- ",
    ];
    let mut rng = Rng::with_seed(9535);
    let mut read = 0;
    for _ in 0..3000 {
        let mut text = template.clone();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..text.len());
            if text.is_char_boundary(at) {
                text.insert_str(at, pieces[rng.usize(..pieces.len())]);
            }
        }
        if let Ok(checked) = Linter::new().check(NAME, &text) {
            assert!(
                checked
                    .findings
                    .iter()
                    .all(|finding| finding.span.of(&text).is_some()),
                "{text}"
            );
            read += 1;
        }
    }
    assert!(read > 500, "{read}");
}
