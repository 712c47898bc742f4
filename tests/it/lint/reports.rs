//! What the programs that read SARIF and GitHub's annotations rely on.

use serde_json::{Value, json};

use super::Folder;
use crate::support::json;

#[cfg(unix)]
#[test]
fn a_users_text_stays_text_in_sarif_and_annotations() {
    let folder = Folder::with(&[("a,b:%\n::x.txt", "$.{0}%0A\n")]);
    let annotations = folder.lint("--format github .").stdout;
    assert!(
        annotations.starts_with(
            "::error file=a%2Cb%3A%25%0A%3A%3Ax.txt,line=1,col=3,endColumn=9,\
             title=unquoted-name::`{0}%250A`"
        ),
        "{annotations}"
    );
    assert_eq!(annotations.lines().count(), 1);
    let sarif = json(&folder.lint("--format sarif .").stdout);
    let result = &sarif["runs"][0]["results"][0];
    assert_eq!(
        (&sarif["version"], &result["ruleId"]),
        (
            &json!("2.1.0"),
            &sarif["runs"][0]["tool"]["driver"]["rules"][0]["id"]
        )
    );
    assert!(
        result["message"]["text"]
            .as_str()
            .unwrap()
            .starts_with("`{{0}}%0A`")
    );
    let region = json!({"startLine": 1, "startColumn": 3, "endLine": 1, "endColumn": 9});
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({"artifactLocation": {"uri": "a%2Cb%3A%25%0A%3A%3Ax.txt"}, "region": region})
    );
}

#[test]
fn sarif_has_what_github_needs_and_the_fixes() {
    let sarif = |text: &str| {
        json(
            &Folder::with(&[("q.jsonpath", text)])
                .lint("--format sarif .")
                .stdout,
        )["runs"][0]
            .take()
    };
    let run = sarif("$.é.x-y\n$.é.x-y\n");
    let rule = &run["tool"]["driver"]["rules"][0];
    assert!(rule["shortDescription"]["text"].is_string() && rule["help"]["text"].is_string());
    let region = json!({"startLine": 1, "startColumn": 4, "endLine": 1, "endColumn": 8});
    assert_eq!(
        run["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"],
        json!([{"deletedRegion": region, "insertedContent": {"text": "['x-y']"}}])
    );
    let prints = |run: &Value, index: usize| run["results"][index]["partialFingerprints"].clone();
    assert_ne!(prints(&run, 0), prints(&run, 1));
    assert_eq!(prints(&run, 0), prints(&sarif("\n\n$.é.x-y\n"), 0));
}
