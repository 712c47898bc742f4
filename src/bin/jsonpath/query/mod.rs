//! `jsonpath query`

mod input;
mod output;

use std::io::{ErrorKind, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;

use jsonpath_grammar::diagnostic::Code;
use jsonpath_grammar::dialect::{self, Options};
use jsonpath_grammar::{JsonPath, NormalizedPath, Queryable, Scalar, dedup_by_path, sort_by_path};
use serde::Serialize;
use serde_json::Value;

use self::input::{Document, Origin};
use self::output::Output;
use crate::args::{InputFormat, Query};
use crate::exit::{self, Failure, Outcome, Status};
use crate::{inspect, terminal};

enum Program {
    Standard(JsonPath),
    Dialect(dialect::Query),
}

struct Run<'r, W> {
    program: &'r Program,
    args: &'r Query,
    output: Output<'r, W>,
    /// Whether to say why a result is empty.
    explains: bool,
    has_matched: bool,
}

pub(crate) fn run(args: &Query, out: &mut impl Write) -> Outcome {
    if args.lines && args.from == Some(InputFormat::Yaml) {
        return Err(Failure::Trouble(
            "--lines reads JSON Lines; YAML separates its documents with `---`".into(),
        ));
    }
    let program = &compile(args)?;
    let mut run = Run {
        program,
        args,
        output: Output::new(args, out),
        explains: false,
        has_matched: false,
    };
    if args.explain {
        let report = jsonpath_grammar::diagnose(&args.query);
        terminal::show_report(&args.query, &report);
        // A query that can never match needs no document to explain it.
        run.explains = report
            .diagnostics()
            .iter()
            .all(|it| it.code() != Code::NEVER_MATCHES);
    }
    let stdin = [PathBuf::from("-")];
    let mut status = Status::Fine;
    // As in jq, a file that fails stops no other.
    for path in if args.files.is_empty() {
        &stdin[..]
    } else {
        &args.files
    } {
        match input::read(path, args, &mut run).and_then(|()| input::Reader::flush(&mut run)) {
            Ok(()) => {}
            Err(Failure::Trouble(message)) => {
                terminal::say(&format!("error: {message}"));
                status = Status::Trouble;
            }
            Err(Failure::Rejected) => status = status.max(Status::Rejected),
            // The verdict so far stands, whether or not anyone reads on.
            Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => break,
            Err(output) => return Err(output),
        }
    }
    Ok(if args.exit_status && !run.has_matched {
        status.max(Status::Rejected)
    } else {
        status
    })
}

fn compile(args: &Query) -> Outcome<Program> {
    match inspect::parse_dialect(&args.query, &args.dialect, &args.macros)? {
        Some(_) if args.explain => Err(Failure::Trouble(
            "--explain works on RFC 9535 queries only".into(),
        )),
        Some(query) => Ok(Program::Dialect(query)),
        None => JsonPath::parse(&args.query)
            .map(Program::Standard)
            .map_err(|error| exit::reject_standard(&args.query, error)),
    }
}

impl<W: Write> input::Reader for Run<'_, W> {
    fn take(&mut self, document: Document<'_>, origin: Origin<'_>) -> Outcome<()> {
        let outcome = match (self.program, document) {
            (Program::Standard(query), Document::Compact(root)) => {
                self.standard(query, root, origin)
            }
            (Program::Standard(query), Document::Tree(root)) => self.standard(query, root, origin),
            (Program::Dialect(query), Document::Tree(root)) => self.dialect(query, root, origin),
            (Program::Dialect(query), Document::Compact(root)) => {
                self.dialect(query, &serde_json::to_value(root)?, origin)
            }
        };
        if let Err(Failure::Rejected) = outcome {
            origin.say();
        }
        outcome
    }

    fn flush(&mut self) -> Outcome<()> {
        Ok(self.output.out.flush()?)
    }
}

impl<W: Write> Run<'_, W> {
    fn write_value<'a>(&mut self, value: impl Queryable<'a> + Serialize) -> std::io::Result<()> {
        self.has_matched = true;
        let text = match self.args.raw.then(|| value.scalar()) {
            Some(Some(Scalar::String(text))) => Some(text),
            _ => None,
        };
        self.output.item(&value, text)
    }

    fn write_path(&mut self, path: &NormalizedPath) -> std::io::Result<()> {
        self.write_value(&Value::String(path.to_string()))
    }

    fn standard<'a, V: Queryable<'a> + Serialize>(
        &mut self,
        query: &JsonPath,
        document: V,
        origin: Origin<'_>,
    ) -> Outcome<()> {
        let (args, reject) = (self.args, |error| exit::reject(query.as_str(), error));
        if self.explains
            && let Some(why) = query.explain_empty(document).map_err(reject)?
        {
            terminal::show(query.as_str(), &[why]);
            origin.say();
        }
        if args.sort || args.no_duplicates {
            let mut nodes = query.query_located(document).map_err(reject)?;
            if args.no_duplicates {
                dedup_by_path(&mut nodes);
            }
            if args.sort {
                sort_by_path(&mut nodes);
            }
            nodes.iter().try_for_each(|node| {
                if args.paths {
                    self.write_path(&node.path())
                } else {
                    self.write_value(node.value())
                }
            })?;
            return Ok(self.output.finish()?);
        }
        // A limit is met here or not at all, so no answer is ever cut short.
        let values = query.query(document).map_err(reject)?;
        if !args.paths {
            values
                .into_iter()
                .try_for_each(|value| self.write_value(value))?;
            return Ok(self.output.finish()?);
        }
        // Paths are far larger than values, so each is written as it is found.
        drop(values);
        let mut written = Ok(());
        query
            .for_each(document, |_, location| {
                written = self.write_path(&location.path());
                if written.is_ok() {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            })
            .map_err(reject)?;
        Ok(written.and_then(|()| self.output.finish())?)
    }

    fn dialect(
        &mut self,
        query: &dialect::Query,
        document: &Value,
        origin: Origin<'_>,
    ) -> Outcome<()> {
        let options = Options::default()
            .no_duplicates(self.args.no_duplicates)
            .sort(self.args.sort);
        let outcome = query
            .evaluate_with(document, options)
            .map_err(|why| exit::reject(query.as_str(), why))?;
        let matches = outcome.matches();
        self.has_matched |= !matches.is_empty();
        match &outcome {
            dialect::Outcome::NoMatch => {
                terminal::say("no match");
                origin.say();
            }
            _ if self.args.paths => {
                if matches.iter().any(|found| found.path().is_none()) {
                    return Err(Failure::Trouble(
                        "a function's result has no path: leave out --paths".into(),
                    ));
                }
                matches
                    .iter()
                    .filter_map(dialect::Match::path)
                    .try_for_each(|path| self.write_path(&path))?;
                self.output.finish()?;
            }
            // Zabbix gives a string without its quotes, and a computed number with a capital E.
            dialect::Outcome::Value(only) => match only.value() {
                Value::String(text) => self.output.bare(text)?,
                Value::Number(number) if only.path().is_none() => {
                    self.output.bare(&number.to_string().to_uppercase())?
                }
                value => self.output.alone(value)?,
            },
            _ => {
                matches
                    .iter()
                    .try_for_each(|found| self.write_value(found.value()))?;
                self.output.finish()?;
            }
        }
        Ok(())
    }
}
