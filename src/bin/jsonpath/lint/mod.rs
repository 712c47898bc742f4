//! `jsonpath lint`: finds the queries in files, checks them and fixes them.
//!
//! `files` → `read` (a tree of scalars that know their place) → `hosts` (which scalars are
//! queries) → `findings` → `fix` and `output`.

mod files;
mod findings;
mod fix;
mod hosts;
mod output;
mod read;

use std::io::Write;
use std::path::Path;

use jsonpath_grammar::JsonPath;
use jsonpath_grammar::diagnostic::Severity;

use self::findings::{Checker, Finding};
use self::output::Summary;
use self::read::Syntax;
use crate::args::Lint;
use crate::encoding::{Encoding, Unreadable};
use crate::exit::{Failure, Outcome, Status};
use crate::render;

pub(crate) fn run(args: &Lint, out: &mut impl Write) -> Outcome {
    let selectors = args.at.iter().map(|query| {
        JsonPath::parse(query).map_err(|error| {
            render::reject_standard(query, error);
            Failure::Trouble("the query given to --at is not valid".into())
        })
    });
    let checker = Checker {
        args,
        selectors: selectors.collect::<Result<_, _>>()?,
    };
    let mut run = Run {
        checker,
        findings: Vec::new(),
        summary: Summary::default(),
        diffs: String::new(),
    };
    for file in files::find(&args.paths) {
        let name = file.path.to_string_lossy();
        if let Err(why) = file
            .found
            .and_then(|is_named| run.file(&file.path, &name, is_named))
        {
            run.summary.unreadable += 1;
            run.findings.push(Finding::unreadable(&name, &why));
        }
    }
    let status = match run.summary {
        Summary {
            unreadable: 1.., ..
        } => Status::Trouble,
        Summary { errors: 1.., .. } => Status::Rejected,
        _ => Status::Fine,
    };
    let printed = if args.diff {
        output::diffs(&run.diffs, &run.findings, &run.summary, out)
    } else {
        output::report(args.format, &run.findings, &run.summary, out)
    };
    match printed {
        // The verdict stands, whether or not anyone reads the report to its end.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status),
    }
}

struct Run<'a> {
    checker: Checker<'a>,
    findings: Vec<Finding>,
    summary: Summary,
    diffs: String,
}

impl Run<'_> {
    /// `is_named` says that the file was on the command line, and not just in a folder.
    fn file(&mut self, path: &Path, name: &str, is_named: bool) -> Result<(), Unreadable> {
        let decoded = Encoding::decode_file(std::fs::read(path)?);
        let Some(syntax) = Syntax::of(
            path,
            decoded.as_ref().map_or("", |(text, _)| text),
            is_named,
        ) else {
            return Ok(());
        };
        let (mut text, encoding) = decoded?;
        let mut checked = self.checker.check(&text, syntax)?;
        let mut written = Ok(());

        let args = self.checker.args;
        if args.fix || args.unsafe_fixes || args.diff {
            written =
                fix::until_settled(&self.checker, &text, syntax, &checked).and_then(|fixed| {
                    let Some(fixed) = fixed else { return Ok(()) };
                    if args.diff {
                        self.diffs += &fix::diff(name, &text, &fixed.text);
                    } else {
                        files::replace(path, &encoding.encode_file(&fixed.text))?;
                        self.summary.fixed += fixed.queries;
                        (text, checked) = (fixed.text, fixed.checked);
                    }
                    Ok(())
                });
        }

        self.summary.files += 1;
        self.summary.queries += checked.queries.len();
        for problem in checked.queries.iter().flat_map(|query| &query.problems) {
            match problem.severity {
                Severity::Error => self.summary.errors += 1,
                _ => self.summary.warnings += 1,
            }
        }
        self.findings.extend(checked.findings(name, &text));
        written
    }
}
