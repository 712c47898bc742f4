//! `jsonpath lint`

use std::io::{self, IsTerminal, Write};

use jsonpath_grammar::JsonPath;
use jsonpath_grammar::lint::render::printable;
use jsonpath_grammar::lint::{Fixes, Format, Linter, Mode, Results};

use crate::args::{Lint, ReportFormat};
use crate::exit::{self, Failure, Outcome, Status};
use crate::{check, terminal};

pub(crate) fn run(args: &Lint, out: &mut impl Write) -> Outcome {
    let results = linter(args)?.run(&args.paths, mode(args));
    let status = if results.summary.unreadable > 0 {
        Status::Trouble
    } else if results.summary.errors > 0 {
        Status::Rejected
    } else {
        Status::Fine
    };
    match print(&results, args, out) {
        // The verdict stands, whether or not anyone reads the report to its end.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status),
    }
}

fn linter(args: &Lint) -> Outcome<Linter> {
    let mut linter = Linter::new()
        .with_dialect(args.dialect.get())
        .portable(args.portable)
        .against(check::open_against(&args.against)?);
    for query in &args.at {
        linter = linter.at(JsonPath::parse(query).map_err(|error| {
            exit::reject_standard(query, error);
            Failure::Trouble("the query given to --at is not valid".into())
        })?);
    }
    linter = args.allow.iter().copied().fold(linter, Linter::allow);
    Ok(args.deny.iter().copied().fold(linter, Linter::deny))
}

fn mode(args: &Lint) -> Mode {
    let fixes = if args.unsafe_fixes {
        Fixes::All
    } else {
        Fixes::Safe
    };
    if args.diff {
        Mode::Diff(fixes)
    } else if args.fix || args.unsafe_fixes {
        Mode::Fix(fixes)
    } else {
        Mode::Check
    }
}

fn print(results: &Results, args: &Lint, out: &mut impl Write) -> io::Result<()> {
    let is_for_people = args.format == ReportFormat::Human;
    if is_for_people {
        results
            .messages()
            .for_each(|message| terminal::say(&message));
    }
    for sentence in &results.unchecked {
        terminal::say(&format!("note: {sentence}"));
    }
    let format = match args.format {
        ReportFormat::Human => Format::Human(terminal::colour_of(&io::stdout())),
        ReportFormat::Json => Format::Json,
        ReportFormat::Sarif => Format::Sarif,
        ReportFormat::Github => Format::Github,
    };
    if !args.diff {
        results.write(format, out)?;
    } else if io::stdout().is_terminal() {
        results
            .diff
            .lines()
            .try_for_each(|line| writeln!(out, "{}", printable(line)))?;
    } else {
        out.write_all(results.diff.as_bytes())?;
    }
    if args.diff || !is_for_people {
        terminal::say(&results.summary.to_string());
    }
    Ok(())
}
