//! Cases and all that each gives, written out as one text and compared with a snapshot.

use jsonpath_grammar::diagnostic::{Diagnostic, apply};

/// The text of a snapshot: a heading for each case, and under it what the user gets.
#[derive(Default)]
pub(crate) struct Transcript {
    text: String,
}

impl Transcript {
    /// Starts the next case.
    pub(crate) fn case(&mut self, input: &str) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.line(&format!("## {input}"));
    }

    pub(crate) fn line(&mut self, line: &str) {
        self.text.push_str(line.trim_end());
        self.text.push('\n');
    }

    /// Adds the lines of `text`, indented.
    pub(crate) fn block(&mut self, text: &str) {
        for line in text.lines() {
            self.line(&format!("    {line}"));
        }
    }

    /// Adds a diagnostic about `query`, with the query that each of its fixes makes. An empty span
    /// is shown as `|`, under the character that follows it.
    pub(crate) fn diagnostic(&mut self, query: &str, found: &Diagnostic) {
        let severity = found.severity().as_str();
        self.line(&format!(
            "{severity}[{}]: {}",
            found.code(),
            found.message()
        ));
        let indent = " ".repeat(query[..found.span().start].chars().count());
        let width = query[found.span().range()].chars().count();
        let underline = if width == 0 {
            "|".to_owned()
        } else {
            "^".repeat(width)
        };
        self.block(&format!("{query}\n{indent}{underline}"));
        self.line(&format!("help: {}", found.help()));
        for fix in found.fixes() {
            let safety = if fix.is_safe() { "safe" } else { "unsafe" };
            let fixed = apply(query, fix.edits()).unwrap();
            self.line(&format!("{safety} fix: {fixed}"));
        }
    }

    /// Adds the command's input, if it has any: on one line, and of a long one only the start.
    #[cfg(feature = "cli")]
    pub(crate) fn stdin(&mut self, bytes: &[u8]) {
        const MAX_BYTES: usize = 60;
        if bytes.is_empty() {
            return;
        }
        let start = &bytes[..bytes.len().min(MAX_BYTES)];
        let escaped = start.escape_ascii().to_string();
        let mut shown = escaped.replace("\\\"", "\"").replace("\\'", "'");
        if start.len() < bytes.len() {
            shown += &format!("... ({} bytes)", bytes.len());
        }
        self.line(&format!("stdin: {shown}"));
    }

    /// Adds the exit status and the output of a run of the command.
    #[cfg(feature = "cli")]
    pub(crate) fn run(&mut self, run: &crate::support::Run) {
        // Each system has its own words for a missing file.
        let missing = std::fs::read(crate::support::in_crate("no-such-file")).unwrap_err();
        let stderr = run.stderr.replace(&missing.to_string(), "[no such file]");
        self.line(&format!("status: {}", run.status));
        for (stream, text) in [("stdout:", &run.stdout), ("stderr:", &stderr)] {
            if !text.is_empty() {
                self.line(stream);
                self.block(text);
            }
        }
    }

    /// Compares the text with `tests/snapshots/{topic}/{name}.snap`.
    pub(crate) fn assert_snapshot(&self, topic: &str, name: &str) {
        let mut settings = insta::Settings::clone_current();
        settings.set_snapshot_path(format!("../snapshots/{topic}"));
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        settings.bind(|| insta::assert_snapshot!(name, self.text));
    }
}

/// The text of the file `tests/fixtures/{path}`.
pub(crate) fn fixture(path: &str) -> String {
    let file = crate::support::in_crate("tests/fixtures").join(path);
    let text = std::fs::read_to_string(file).expect(path);
    text.replace("\r\n", "\n")
}

/// The cases of a fixture that has one on each line, between blank lines and `# ` comments.
pub(crate) fn cases_in(path: &str) -> Vec<String> {
    fixture(path)
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("# "))
        .map(str::to_owned)
        .collect()
}
