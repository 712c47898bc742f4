//! `jsonpath query`

use std::fs::File;
use std::io::{IsTerminal, Read, Write};

use jsonpath_grammar::diagnostic::Code;
use jsonpath_grammar::dialect::{self, Match, Options};
use jsonpath_grammar::lint::read::{Encoding, Lines, Unreadable, parse_json, parse_json_line};
use jsonpath_grammar::lint::render::printable;
use jsonpath_grammar::{JsonPath, LocatedNode, dedup_by_path, sort_by_path};
use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::args::Query;
use crate::exit::{self, Failure, Outcome, Status};
use crate::{inspect, terminal};

enum Program {
    Standard(JsonPath),
    /// With its text, once the macros are replaced.
    Dialect(dialect::Query, String),
}

pub(crate) fn run(args: &Query, out: &mut impl Write) -> Outcome {
    let program = match inspect::parse_dialect(&args.query, &args.dialect, &args.macros)? {
        Some(_) if args.explain => {
            return Err(Failure::Trouble(
                "--explain works on RFC 9535 queries only".into(),
            ));
        }
        Some((query, text)) => Program::Dialect(query, text),
        None => Program::Standard(
            JsonPath::parse(&args.query)
                .map_err(|error| exit::reject_standard(&args.query, error))?,
        ),
    };
    if args.explain {
        terminal::show_report(&args.query, &jsonpath_grammar::diagnose(&args.query));
    }
    let file = args.file.as_ref().filter(|path| path.as_os_str() != "-");
    let name = file.map_or("stdin".into(), |path| path.to_string_lossy());
    let trouble = |why: Unreadable| Failure::Trouble(why.describe(&name));
    let mut input: Box<dyn Read> = match file {
        Some(path) => Box::new(File::open(path).map_err(|error| trouble(error.into()))?),
        None => Box::new(std::io::stdin().lock()),
    };
    if !args.lines {
        let document = read_whole(&mut input).map_err(trouble)?;
        answer(&program, &document, args, out)?;
        // The process is about to end, and freeing a large document takes seconds.
        std::mem::forget(document);
        return Ok(Status::Fine);
    }
    let mut lines = Lines::new(input).map_err(trouble)?;
    while let Some(line) = lines.next_line().map_err(|error| trouble(error.into()))? {
        let on_this_line = |why: Unreadable| trouble(why.on_line(lines.number()));
        let line = line.map_err(on_this_line)?;
        if !line.trim().is_empty() {
            let document = parse_json_line(&line).map_err(on_this_line)?;
            answer(&program, &document, args, out).inspect_err(|failure| {
                if matches!(failure, Failure::Rejected) {
                    terminal::say(&format!(
                        "note: this is on line {} of {name}",
                        lines.number()
                    ));
                }
            })?;
        }
        if lines.may_wait() {
            out.flush()?;
        }
    }
    Ok(Status::Fine)
}

fn read_whole(input: &mut impl Read) -> Result<Value, Unreadable> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let (text, _) = Encoding::decode_file(bytes)?;
    parse_json(&text)
}

fn answer(program: &Program, document: &Value, args: &Query, out: &mut impl Write) -> Outcome<()> {
    match program {
        Program::Standard(path) => standard(path, document, args, out),
        Program::Dialect(query, text) => {
            let options = Options::default()
                .no_duplicates(args.no_duplicates)
                .sort(args.sort);
            let outcome = query
                .evaluate_with(document, options)
                .map_err(|why| exit::reject(text, why))?;
            print_outcome(&outcome, args, out)
        }
    }
}

fn standard(path: &JsonPath, document: &Value, args: &Query, out: &mut impl Write) -> Outcome<()> {
    let reject = |error| exit::reject(path.as_str(), error);
    if args.explain {
        let why = path.explain_empty(document).map_err(reject)?;
        // A query that can never match has been explained already.
        let warnings = jsonpath_grammar::diagnose(path.as_str()).into_diagnostics();
        if warnings.iter().all(|it| it.code() != Code::NEVER_MATCHES) {
            terminal::show(path.as_str(), why.as_slice());
        }
    }
    if !(args.paths || args.sort || args.no_duplicates) {
        return print(&path.query(document).map_err(reject)?, args, out);
    }
    let mut nodes = path.query_located(document).map_err(reject)?;
    if args.no_duplicates {
        dedup_by_path(&mut nodes);
    }
    if args.sort {
        sort_by_path(&mut nodes);
    }
    if args.paths {
        print(&Array(nodes.iter().map(LocatedNode::path)), args, out)
    } else {
        print(&Array(nodes.iter().map(LocatedNode::value)), args, out)
    }
}

fn print_outcome(
    outcome: &dialect::Outcome<'_>,
    args: &Query,
    out: &mut impl Write,
) -> Outcome<()> {
    let matches = outcome.matches();
    match outcome {
        dialect::Outcome::NoMatch => terminal::say("no match"),
        _ if args.paths && matches.first().is_some_and(|first| first.path().is_none()) => {
            return Err(Failure::Trouble(
                "a function's result has no path: leave out --paths".into(),
            ));
        }
        _ if args.paths => print(&Array(matches.iter().map(Match::path)), args, out)?,
        // Zabbix gives a string without its quotes, and a computed number with a capital E.
        dialect::Outcome::Value(only) => match only.value() {
            Value::String(text) if std::io::stdout().is_terminal() => {
                writeln!(out, "{}", printable(text))?
            }
            Value::String(text) => writeln!(out, "{text}")?,
            Value::Number(number) if only.path().is_none() => {
                writeln!(out, "{}", number.to_string().to_uppercase())?
            }
            value => print(value, args, out)?,
        },
        _ => print(&Array(matches.iter().map(Match::value)), args, out)?,
    }
    Ok(())
}

fn print(value: &impl Serialize, args: &Query, out: &mut impl Write) -> Outcome<()> {
    if args.pretty {
        serde_json::to_writer_pretty(&mut *out, value)
    } else {
        serde_json::to_writer(&mut *out, value)
    }?;
    Ok(writeln!(out)?)
}

/// Serializes an iterator without collecting it.
struct Array<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}
