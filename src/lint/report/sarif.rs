//! `--format sarif`: SARIF 2.1.0.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::Position;
use crate::diagnostic::Code;
use crate::lint::finding::Finding;
use crate::lint::suggestion::{PlacedEdit, Suggestion};
use crate::lint::unchecked::Unchecked;

#[derive(Serialize)]
struct Log<'a> {
    #[serde(rename = "$schema")]
    schema: &'a str,
    version: &'a str,
    runs: [Run<'a>; 1],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Run<'a> {
    tool: Value,
    invocations: [Value; 1],
    column_kind: &'a str,
    /// Each is made as it is written, so that a large report is never held as a tree.
    #[serde(serialize_with = "results")]
    results: &'a [Finding],
}

/// `primaryLocationLineHash` is GitHub's own key, which it computes itself.
const FINGERPRINT_KEY: &str = "jsonpathFinding/v1";

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub(super) fn write(
    findings: &[Finding],
    unchecked: &[Unchecked],
    out: &mut impl Write,
) -> io::Result<()> {
    let codes: BTreeMap<_, _> = findings
        .iter()
        .map(|finding| (finding.code.as_str(), finding.code))
        .collect();
    let rules: Vec<_> = codes.into_values().map(rule).collect();
    let driver = json!({"name": "jsonpath", "version": env!("CARGO_PKG_VERSION"), "rules": rules});
    let notifications: Vec<_> = unchecked.iter().map(notification).collect();
    let invocation =
        json!({"executionSuccessful": true, "toolExecutionNotifications": notifications});
    let runs = [Run {
        invocations: [invocation],
        tool: json!({"driver": driver}),
        column_kind: "unicodeCodePoints",
        results: findings,
    }];
    serde_json::to_writer_pretty(
        &mut *out,
        &Log {
            schema: SCHEMA,
            version: "2.1.0",
            runs,
        },
    )?;
    writeln!(out)
}

fn notification(entry: &Unchecked) -> Value {
    let mut location = json!({"artifactLocation": {"uri": uri(entry.path_for_ci())}});
    if let Some(line) = entry.line {
        location["region"] = json!({"startLine": line});
    }
    json!({
        "descriptor": {"id": Code::UNCHECKED.as_str()},
        "level": if entry.is_denied { "error" } else { "note" },
        "message": text(&format!("{}\nhelp: {}", entry.message, entry.help)),
        "locations": [{"physicalLocation": location}],
        "properties": {"reason": entry.reason.as_str()},
    })
}

/// The description of a code. A caller's own may have no explanation and no example.
fn rule(code: Code) -> Value {
    let explanation = match code.explanation() {
        "" => code.as_str(),
        explanation => explanation,
    };
    let first_sentence = explanation
        .split_inclusive(". ")
        .next()
        .unwrap_or_default()
        .trim_end();
    let help = match code.example() {
        "" => explanation.to_owned(),
        example => format!("{explanation}\n\nExample: {example}"),
    };
    json!({
        "id": code.as_str(),
        "shortDescription": text(first_sentence),
        "fullDescription": text(explanation),
        "help": text(&help),
        "defaultConfiguration": {"level": code.severity().as_str()},
    })
}

fn results<S: Serializer>(findings: &[Finding], serializer: S) -> Result<S::Ok, S::Error> {
    // Findings that look alike are told apart by their number.
    let mut seen: HashMap<u64, usize> = HashMap::new();
    serializer.collect_seq(findings.iter().map(|finding| {
        let hash = fingerprint(finding);
        let count = seen.entry(hash).or_default();
        *count += 1;
        result(finding, &format!("{hash:016x}:{count}"))
    }))
}

fn result(finding: &Finding, fingerprint: &str) -> Value {
    let artifact = json!({"uri": uri(finding.path_for_ci())});
    let region = match finding.place {
        Some((start, end)) => region(start, end),
        None => json!({"startLine": finding.line().unwrap_or(1)}),
    };
    let mut result = json!({
        "ruleId": finding.code.as_str(),
        "level": finding.severity.as_str(),
        "message": text(&format!("{}\nhelp: {}", finding.message, finding.help)),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        "partialFingerprints": {FINGERPRINT_KEY: fingerprint},
    });
    if !finding.fixes.is_empty() {
        result["fixes"] = finding
            .suggestions()
            .map(|suggestion| fix(&suggestion, &artifact))
            .collect();
    }
    result
}

fn fix(suggestion: &Suggestion<'_>, artifact: &Value) -> Value {
    let replacement = |edit: &PlacedEdit<'_>| {
        let inserted = json!({"text": edit.replacement});
        json!({"deletedRegion": region(edit.start, edit.end), "insertedContent": inserted})
    };
    let replacements: Value = suggestion.edits.iter().map(replacement).collect();
    let description = match suggestion.fix.reason() {
        Some(reason) => format!("A safe fix: {reason}."),
        None => "An unsafe fix: check that this is what was meant.".to_owned(),
    };
    json!({
        "description": text(&description),
        "artifactChanges": [{"artifactLocation": artifact, "replacements": replacements}],
    })
}

fn region(start: Position, end: Position) -> Value {
    json!({
        "startLine": start.line + 1, "startColumn": start.column + 1,
        "endLine": end.line + 1, "endColumn": end.column + 1,
    })
}

/// What identifies a finding when the lines around it move. It is FNV-1a, because the standard
/// library's hashes may change from one release to the next.
fn fingerprint(finding: &Finding) -> u64 {
    let parts = [
        finding.path_for_ci(),
        finding.code.as_str(),
        finding.query.as_deref().unwrap_or_default(),
    ];
    let bytes = parts.into_iter().flat_map(|part| part.bytes().chain([0]));
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}

/// In a SARIF message `{0}` is a placeholder and `[a](b)` a link.
fn text(plain: &str) -> Value {
    json!({"text": plain.replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}

/// A path as a URI reference, which is relative if the path is.
fn uri(path: &str) -> String {
    let slashed = path.replace(std::path::MAIN_SEPARATOR, "/");
    let encode = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            char::from(byte).into()
        } else {
            format!("%{byte:02X}")
        }
    };
    let encoded: String = slashed.bytes().map(encode).collect();
    if std::path::Path::new(path).is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}
