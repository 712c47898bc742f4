//! `--format sarif`: SARIF 2.1.0.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::lint::finding::Finding;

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
    column_kind: &'a str,
    #[serde(serialize_with = "results")]
    results: &'a [Finding],
}

pub(super) fn write(findings: &[Finding], out: &mut impl Write) -> io::Result<()> {
    let codes: BTreeMap<_, _> = findings
        .iter()
        .map(|finding| (finding.code.as_str(), finding.code))
        .collect();
    let rules: Vec<_> = codes
        .values()
        .map(|code| json!({"id": code.as_str(), "fullDescription": text(code.explanation())}))
        .collect();
    let tool = json!({"driver": {"name": "jsonpath", "version": env!("CARGO_PKG_VERSION"), "rules": rules}});
    let schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    let runs = [Run {
        tool,
        column_kind: "unicodeCodePoints",
        results: findings,
    }];
    serde_json::to_writer_pretty(
        &mut *out,
        &Log {
            schema,
            version: "2.1.0",
            runs,
        },
    )?;
    writeln!(out)
}

fn results<S: Serializer>(findings: &[Finding], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(findings.iter().map(|finding| {
        let mut location = json!({"artifactLocation": {"uri": uri(&finding.file)}});
        if let Some((start, end)) = finding.place {
            location["region"] = json!({
                "startLine": start.line + 1, "startColumn": start.column + 1,
                "endLine": end.line + 1, "endColumn": end.column + 1,
            });
        } else if let Some(line) = finding.line() {
            location["region"] = json!({"startLine": line});
        }
        json!({
            "ruleId": finding.code.as_str(),
            "level": finding.severity.as_str(),
            "message": text(&format!("{}\nhelp: {}", finding.message, finding.help)),
            "locations": [{"physicalLocation": location}],
        })
    }))
}

/// In a SARIF message `{0}` is a placeholder and `[a](b)` a link.
fn text(plain: &str) -> Value {
    json!({"text": plain.replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}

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
