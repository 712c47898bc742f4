//! Reads the documents of one file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use jsonpath_grammar::lint::read::{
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

/// Takes the documents.
pub(super) trait Reader {
    fn take(&mut self, document: Document<'_>) -> Outcome<()>;

    /// The next document may be long in coming.
    fn flush(&mut self) -> Outcome<()>;
}

pub(super) fn name_of(path: &Path) -> String {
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
    if !is_yaml {
        return take_json(&text, parse_json, args, reader).map_err(trouble)?;
    }
    // JSON is YAML too, and is read faster as what it is.
    if let Some(compact) = CompactJson::new(&text) {
        return reader.take(Document::Compact(compact.root()));
    }
    let documents = parse_yaml(&text).map_err(trouble)?;

    documents
        .iter()
        .try_for_each(|document| reader.take(Document::Tree(document)))
}

/// The outer error is the text's, and the inner one the reader's.
fn take_json(
    text: &str,
    parse: fn(&str) -> Result<Value, Unreadable>,
    args: &Query,
    reader: &mut impl Reader,
) -> Result<Outcome<()>, Unreadable> {
    // The dialects run on serde_json's tree.
    if args.dialect.get().is_none()
        && let Some(compact) = CompactJson::new(text)
    {
        return Ok(reader.take(Document::Compact(compact.root())));
    }
    let tree = parse(text)?;
    let outcome = reader.take(Document::Tree(&tree));
    if !args.lines && args.files.len() <= 1 {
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
            let outcome = take_json(&line, parse_json_line, args, reader).map_err(on_this_line)?;
            if let Err(Failure::Rejected) = outcome {
                terminal::say(&format!(
                    "note: this is on line {} of {name}",
                    lines.number()
                ));
            }
            outcome?;
        }
        if lines.may_wait() {
            reader.flush()?;
        }
    }
    Ok(())
}
