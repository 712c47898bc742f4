//! `jsonpath check`

use std::io::Write;
use std::path::PathBuf;

use jsonpath_grammar::diagnostic::{Code, Diagnostic, Report};
use jsonpath_grammar::document::{Lines, Unreadable, open_document, parse_json_string};
use jsonpath_grammar::lint::Against;
use jsonpath_grammar::shape::Schema;
use jsonpath_grammar::{Parser, Span};
use serde::Serialize;

use crate::args::{AgainstFiles, Check};
use crate::exit::{Failure, Outcome, Status};
use crate::terminal;

pub(crate) fn run(args: &Check, out: &mut impl Write) -> Outcome {
    if args.normalized && args.dialect.get().is_some() {
        return Err(Failure::Trouble(
            "only RFC 9535 has Normalized Paths: leave out --normalized or --dialect".into(),
        ));
    }
    let against = &open_against(&args.against)?;
    if let Some(sentence) = against.unchecked() {
        terminal::say(&format!("note: {sentence}"));
    }
    if args.batch {
        return batch(args, against, out);
    }
    let mut status = Status::Fine;
    let mut has_shown = false;
    for query in &args.queries {
        let report = diagnose(args, against, query);
        if report.diagnostics().is_empty() {
            continue;
        }
        if has_shown {
            terminal::say("");
        }
        has_shown = true;
        terminal::show_report(query, &report);
        if report.has_errors() {
            status = Status::Rejected;
        }
    }
    Ok(status)
}

/// Reads what `--against` and `--schema` name.
pub(crate) fn open_against(files: &AgainstFiles) -> Outcome<Against> {
    let open = |path: &PathBuf| {
        open_document(path).map_err(|why| Failure::Trouble(why.describe(&path.to_string_lossy())))
    };
    let mut against = Against::new();
    if let Some(path) = &files.against {
        let document = open(path)?;
        // The process ends when this is no longer needed, and freeing a large document takes long.
        std::mem::forget(document.clone());
        against = against.document(document);
    }
    if let Some(path) = &files.schema {
        against = against.schema(Schema::new(&open(path)?));
    }
    Ok(against)
}

fn diagnose(args: &Check, against: &Against, query: &str) -> Report {
    match args.dialect.get() {
        None if args.normalized => Parser::new().diagnose_normalized_path(query),
        None if args.syntax_only => Parser::new().diagnose_syntax(query),
        dialect => against.diagnose(query, dialect),
    }
}

#[derive(Serialize)]
struct Verdict<'a> {
    query: Option<&'a str>,
    valid: bool,
    fixed: Option<&'a str>,
    diagnostics: &'a [Diagnostic],
}

/// Answers every line, even a bad one, so that the caller never waits in vain.
fn batch(args: &Check, against: &Against, out: &mut impl Write) -> Outcome {
    let trouble = |why: Unreadable| Failure::Trouble(why.describe("stdin"));
    let mut lines = Lines::new(std::io::stdin().lock()).map_err(trouble)?;
    while let Some(line) = lines.next_line().map_err(|error| trouble(error.into()))? {
        match line.and_then(|line| parse_json_string(&line)) {
            Ok(query) => {
                let report = diagnose(args, against, &query);
                let verdict = Verdict {
                    query: Some(&query),
                    valid: !report.has_errors(),
                    fixed: report.fixed(),
                    diagnostics: report.diagnostics(),
                };
                serde_json::to_writer(&mut *out, &verdict)?;
            }
            Err(why) => {
                let message = format!(
                    "line {} is not a JSON string: {}",
                    lines.number(),
                    why.cause()
                );
                let help = "write each query as a JSON string, on a line of its own";
                let diagnostics = &[Diagnostic::new(
                    Code::UNREADABLE_FILE,
                    Span::default(),
                    message,
                    help,
                )];
                let verdict = Verdict {
                    query: None,
                    valid: false,
                    fixed: None,
                    diagnostics,
                };
                serde_json::to_writer(&mut *out, &verdict)?;
            }
        }
        writeln!(out)?;
        out.flush()?;
    }
    Ok(Status::Fine)
}
