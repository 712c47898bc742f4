//! Reads the documents of one file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use jsonpath_grammar::document::{
    CompactJson, CompactValue, Encoding, Lines, Syntax, Unreadable, parse_json, parse_json_line,
    parse_yaml,
};
use serde_json::Value;

use crate::args::{InputFormat, Query};
use crate::exit::{Failure, Outcome};
use crate::terminal;

#[derive(Clone, Copy)]
pub(super) enum Document<'a> {
    Compact(CompactValue<'a>),
    Tree(&'a Value),
}

/// Where a document comes from.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    /// It is the only one, and needs no name.
    Only,
    File(&'a str),
    /// One of several in a YAML file, counting from 1.
    Document(usize, &'a str),
    Line(usize, &'a str),
}

impl Origin<'_> {
    /// Says which document the last message was about.
    pub(super) fn say(self) {
        let place = match self {
            Self::Only => return,
            Self::File(name) => format!("in {name}"),
            Self::Document(number, name) => format!("in document {number} of {name}"),
            Self::Line(number, name) => format!("on line {number} of {name}"),
        };
        terminal::say(&format!("note: this is {place}"));
    }
}

/// Takes the documents.
pub(super) trait Reader {
    fn take(&mut self, document: Document<'_>, origin: Origin<'_>) -> Outcome<()>;

    /// The next document may be long in coming.
    fn flush(&mut self) -> Outcome<()>;
}

fn name_of(path: &Path) -> String {
    if path.as_os_str() == "-" {
        "stdin".into()
    } else {
        path.to_string_lossy().into_owned()
    }
}

pub(super) fn read(path: &Path, args: &Query, reader: &mut impl Reader) -> Outcome<()> {
    let name = name_of(path);
    let trouble = |why: Unreadable| Failure::Trouble(why.describe(&name));
    let mut input: Box<dyn Read> = match path.as_os_str() == "-" {
        true => Box::new(std::io::stdin().lock()),
        false => Box::new(File::open(path).map_err(|error| trouble(error.into()))?),
    };
    if args.lines {
        return read_lines(input, &name, args, reader);
    }
    let mut bytes = Vec::new();
    input
        .read_to_end(&mut bytes)
        .map_err(|error| trouble(error.into()))?;
    let (text, _) = Encoding::decode_file(bytes).map_err(trouble)?;
    let is_yaml = args
        .from
        .map_or(Syntax::by_extension(path) == Some(Syntax::Yaml), |format| {
            format == InputFormat::Yaml
        });
    let file = if args.files.len() > 1 {
        Origin::File(&name)
    } else {
        Origin::Only
    };
    if !is_yaml {
        return take_json(&text, file, args, reader).map_err(trouble)?;
    }
    // JSON is YAML too, and is read faster as what it is.
    if let Some(compact) = CompactJson::new(&text) {
        return reader.take(Document::Compact(compact.root()), file);
    }
    match parse_yaml(&text).map_err(trouble)?.as_slice() {
        [only] => reader.take(Document::Tree(only), file),
        documents => take_each(documents, &name, reader),
    }
}

/// A document on which the query fails stops no other.
fn take_each(documents: &[Value], name: &str, reader: &mut impl Reader) -> Outcome<()> {
    let mut outcome = Ok(());
    for (number, document) in (1..).zip(documents) {
        match reader.take(Document::Tree(document), Origin::Document(number, name)) {
            Err(Failure::Rejected) => outcome = Err(Failure::Rejected),
            taken => taken?,
        }
    }
    outcome
}

/// The outer error is the text's, and the inner one the reader's.
fn take_json(
    text: &str,
    origin: Origin<'_>,
    args: &Query,
    reader: &mut impl Reader,
) -> Result<Outcome<()>, Unreadable> {
    // The dialects run on serde_json's tree.
    if args.dialect.get().is_none()
        && let Some(compact) = CompactJson::new(text)
    {
        return Ok(reader.take(Document::Compact(compact.root()), origin));
    }
    let tree = match origin {
        Origin::Line(..) => parse_json_line(text)?,
        _ => parse_json(text)?,
    };
    let outcome = reader.take(Document::Tree(&tree), origin);
    if let Origin::Only = origin {
        // The process is about to end, and freeing a large tree takes seconds.
        std::mem::forget(tree);
    }
    Ok(outcome)
}

fn read_lines(input: impl Read, name: &str, args: &Query, reader: &mut impl Reader) -> Outcome<()> {
    let trouble = |why: Unreadable| Failure::Trouble(why.describe(name));
    let mut lines = Lines::new(input).map_err(trouble)?;
    while let Some(line) = lines.next_line().map_err(|error| trouble(error.into()))? {
        let on_this_line = |why: Unreadable| trouble(why.on_line(lines.number()));
        let line = line.map_err(on_this_line)?;
        if !line.trim().is_empty() {
            let origin = Origin::Line(lines.number(), name);
            take_json(&line, origin, args, reader).map_err(on_this_line)??;
        }
        if lines.may_wait() {
            reader.flush()?;
        }
    }
    Ok(())
}
