//! The sample files of the outside data.

use std::fs;

use serde_json::Value;

use super::{Folder, files_in};
use crate::support::json;

/// Each row gives `lint`'s arguments for the files beside it, and what comes of them.
#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn sample_files() {
    let samples = crate::outside::shared("cases/files");
    for row in
        crate::support::json_lines(&fs::read_to_string(samples.join("expected.jsonl")).unwrap())
    {
        let folder = Folder::copy_of(&samples);
        let args: Vec<_> = row["args"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(Value::as_str)
            .collect();
        let run = folder.lint(&format!("--format json {}", args.join(" ")));
        let report = json(&run.stdout);
        let mut lines: Vec<_> = report["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["line"].to_string())
            .collect();
        lines.dedup();
        assert_eq!(run.status, row["exit"], "{row}: {report}");
        assert!(
            row.get("queries")
                .is_none_or(|count| *count == report["summary"]["queries"]),
            "{row}: {report}"
        );
        assert!(
            row.get("findings")
                .is_none_or(|count| *count == lines.len()),
            "{row}: {report}"
        );
        assert_eq!(files_in(folder.path()), files_in(&samples), "{row}");
    }
}
