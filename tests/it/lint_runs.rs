//! All that the command shows for each fixture: stdout, stderr, exit status and fixes.
//!
//! - A file is given to `jsonpath lint`, and a folder is where `jsonpath lint` runs. The diffs of
//!   the safe fixes and of all fixes follow, if there are any.
//! - A folder that needs other arguments lists its runs in a file called `commands`, one a line, as
//!   they are typed in a shell. Quotes, `< FILE` and comment lines are understood.
//!
//! Each run has a fresh copy of the fixture, and the files that it changes are shown.

use std::fs;
use std::path::Path;

use jsonpath_grammar::diagnostic::Code;

use crate::lint::{Folder, files_in};
use crate::snapshots::{assert_snapshots, fixtures_in, name_of};
use crate::support::jsonpath_in;

#[test]
fn codes() {
    assert_snapshots("codes", transcript);
}

#[test]
fn hosts() {
    assert_snapshots("hosts", transcript);
}

#[test]
fn fixing() {
    assert_snapshots("fixing", transcript);
}

#[test]
fn reports() {
    assert_snapshots("reports", transcript);
}

#[test]
fn settings() {
    assert_snapshots("settings", transcript);
}

#[test]
fn unchecked() {
    assert_snapshots("unchecked", transcript);
}

#[test]
fn each_code_has_a_fixture_that_shows_it() {
    let fixtures = fixtures_in("codes");
    for code in Code::all() {
        let Some(fixture) = fixtures.iter().find(|path| name_of(path) == code.as_str()) else {
            panic!("tests/fixtures/codes/ has no fixture for {code}");
        };
        let shown = transcript(fixture);
        assert!(shown.contains(&format!("[{code}]: ")), "{code}:\n{shown}");
    }
}

fn transcript(fixture: &Path) -> String {
    let mut text = String::new();
    if let Ok(commands) = fs::read_to_string(fixture.join("commands")) {
        for line in commands.lines().filter(|line| !line.is_empty()) {
            if line.starts_with('#') {
                text += &format!("{line}\n");
            } else {
                text += &run(fixture, line).text;
            }
        }
        return text;
    }

    let path = if fixture.is_dir() {
        "."
    } else {
        fixture.file_name().unwrap().to_str().unwrap()
    };
    text += &run(fixture, &format!("jsonpath lint {path}")).text;
    for flags in ["--diff", "--diff --unsafe-fixes"] {
        let diff = run(fixture, &format!("jsonpath lint {flags} {path}"));
        if diff.has_stdout {
            text += &diff.text;
        }
    }
    text
}

/// One run's part of a transcript.
struct Shown {
    text: String,
    has_stdout: bool,
}

fn run(fixture: &Path, line: &str) -> Shown {
    let folder = copy_of(fixture);
    let before = files_in(folder.path());

    let words = words(line);
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let run = match words.as_slice() {
        ["jsonpath", args @ .., "<", input] => jsonpath_in(folder.path(), args, &before[*input]),
        ["jsonpath", args @ ..] => jsonpath_in(folder.path(), args, b""),
        _ => panic!("`{line}` does not start with `jsonpath`"),
    };

    let mut text = format!("$ {line}\nexit status: {}\n", run.status);
    text += &section("stdout", &run.stdout);
    text += &section("stderr", &run.stderr);
    for (name, contents) in files_in(folder.path()) {
        if before.get(&name) != Some(&contents) {
            let contents = String::from_utf8(contents).unwrap();
            text += &section(&format!("{name}, as written"), &contents);
        }
    }
    Shown {
        text: without_what_varies(&text, folder.path()) + "\n",
        has_stdout: !run.stdout.is_empty(),
    }
}

fn copy_of(fixture: &Path) -> Folder {
    let folder = if fixture.is_dir() {
        Folder::copy_of(fixture)
    } else {
        let name = fixture.file_name().unwrap().to_str().unwrap();
        Folder::with(&[(name, fs::read(fixture).unwrap())])
    };
    // Empty settings keep `lint` from finding any above the temporary folder.
    let settings = folder.path().join("jsonpath.toml");
    if !settings.exists() {
        fs::write(settings, "").unwrap();
    }
    folder
}

/// Splits a line at the spaces that are outside quotes, and drops those quotes.
fn words(line: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    let mut open_quote = None;
    for c in line.chars() {
        match (open_quote, c) {
            (None, ' ') => words.push(std::mem::take(&mut word)),
            (None, '\'' | '"') => open_quote = Some(c),
            (Some(quote), _) if c == quote => open_quote = None,
            _ => word.push(c),
        }
    }
    words.push(word);
    words
}

fn section(title: &str, contents: &str) -> String {
    if contents.is_empty() {
        String::new()
    } else if contents.ends_with('\n') {
        format!("----- {title}\n{contents}")
    } else {
        format!("----- {title}, with no line break at the end\n{contents}\n")
    }
}

/// Replaces the folder's path, the crate's version, and the system's words for a missing file.
fn without_what_varies(text: &str, folder: &Path) -> String {
    let real_folder = folder.canonicalize().unwrap();
    let version = concat!(r#""version": ""#, env!("CARGO_PKG_VERSION"), '"');
    let no_such_file = fs::read(folder.join("no such file")).unwrap_err();
    text.replace(real_folder.to_str().unwrap(), "[folder]")
        .replace(version, r#""version": "[version]""#)
        .replace(&no_such_file.to_string(), "[no such file]")
}
