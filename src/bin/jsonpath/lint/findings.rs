//! Checks the queries of one file, and places what is found in that file.

use std::ops::Range;
use std::rc::Rc;

use jsonpath_grammar::diagnostic::{Code, Diagnostic, Severity};
use jsonpath_grammar::{JsonPath, LineIndex, Parser, Position};

use super::hosts::{self, Engine, Site};
use super::read::{self, Scalar, Syntax};
use crate::args::Lint;
use crate::encoding::Unreadable;
use crate::render::{self, Excerpt};

pub(super) struct Checker<'a> {
    pub(super) args: &'a Lint,
    /// The queries of `--at`.
    pub(super) selectors: Vec<JsonPath>,
}

/// One file, checked.
pub(super) struct Checked {
    /// Every scalar of the file, in order.
    pub(super) scalars: Vec<Rc<Scalar>>,
    pub(super) queries: Vec<CheckedQuery>,
}

pub(super) struct CheckedQuery {
    pub(super) site: Site,
    pub(super) problems: Vec<Problem>,
}

pub(super) struct Problem {
    pub(super) severity: Severity,
    pub(super) cause: Cause,
}

pub(super) enum Cause {
    Query(Diagnostic),
    /// What is wrong with the Spectral alias that it starts with.
    Alias(String),
}

/// A problem as it is reported.
pub(super) struct Finding {
    pub(super) file: String,
    /// Its start and end.
    pub(super) place: Option<(Position, Position)>,
    /// For a file that cannot be read, the line, counting from 1.
    pub(super) unreadable_line: Option<usize>,
    pub(super) code: Code,
    pub(super) severity: Severity,
    pub(super) message: String,
    pub(super) help: String,
    pub(super) scalar: Option<Rc<Scalar>>,
    /// If it has a fix, whether that is safe.
    pub(super) fix_is_safe: Option<bool>,
    pub(super) excerpt: Option<Excerpt>,
}

fn code(name: &str) -> Code {
    Code::from_name(name).expect("the catalogue has the codes of the linter")
}

impl Checker<'_> {
    pub(super) fn check(&self, text: &str, syntax: Syntax) -> Result<Checked, Unreadable> {
        let file = read::file(text, syntax)?;
        let chosen = self
            .args
            .dialect
            .get()
            .map_or(Engine::Standard, Engine::Dialect);
        let sites = hosts::sites(&file.documents, syntax, &self.selectors, chosen)?;
        let queries = sites
            .into_iter()
            .map(|site| CheckedQuery {
                problems: self.problems(&site),
                site,
            })
            .collect();
        Ok(Checked {
            scalars: file.scalars,
            queries,
        })
    }

    fn problems(&self, site: &Site) -> Vec<Problem> {
        let report = match site.engine {
            Engine::Standard => Parser::new().diagnose(&site.query),
            Engine::Spectral => Parser::new().diagnose_for_spectral(&site.query),
            Engine::Dialect(dialect) => dialect.diagnose(&site.query),
        };
        let of_alias = site.alias_fault.iter().map(|(severity, message)| {
            (
                code("undefined-alias"),
                *severity,
                Cause::Alias(message.clone()),
            )
        });
        let of_query = report
            .diagnostics()
            .iter()
            .map(|found| (found.code(), found.severity(), Cause::Query(found.clone())));
        let problems = of_alias
            .chain(of_query)
            .filter_map(|(code, severity, cause)| {
                match (
                    self.args.deny.contains(&code),
                    self.args.allow.contains(&code),
                ) {
                    (true, _) => Some(Problem {
                        severity: Severity::Error,
                        cause,
                    }),
                    (_, true) => None,
                    _ => Some(Problem { severity, cause }),
                }
            });
        problems.collect()
    }
}

impl Checked {
    pub(super) fn findings(&self, name: &str, text: &str) -> Vec<Finding> {
        let lines = LineIndex::new(text);
        let mut findings = Vec::new();
        for CheckedQuery { site, problems } in self
            .queries
            .iter()
            .filter(|query| !query.problems.is_empty())
        {
            let map = site.scalar.source_map(text);
            let mut shown: Vec<_> = problems.iter().collect();
            if shown.len() > render::MOST_PER_QUERY {
                shown.sort_by_key(|problem| problem.severity != Severity::Error);
                shown.truncate(render::MOST_PER_QUERY);
            }
            findings.extend(shown.into_iter().map(|problem| {
                let (span, code, message, help) = problem.describe(site);
                let span = map.in_file(span);
                Finding {
                    file: name.to_owned(),
                    place: lines.position(span.start).zip(lines.position(span.end)),
                    unreadable_line: None,
                    code,
                    severity: problem.severity,
                    message,
                    help,
                    scalar: Some(Rc::clone(&site.scalar)),
                    fix_is_safe: problem
                        .fixable(site)
                        .and_then(Diagnostic::fix)
                        .map(|fix| fix.is_safe()),
                    excerpt: Some(Excerpt::new(text, span)),
                }
            }));
        }
        findings
    }
}

impl Problem {
    /// Its diagnostic, if that has a fix which can be made in this place.
    pub(super) fn fixable(&self, site: &Site) -> Option<&Diagnostic> {
        match &self.cause {
            Cause::Query(found)
                if found
                    .fix()?
                    .edits()
                    .iter()
                    .all(|edit| site.is_as_written(edit.span.range())) =>
            {
                Some(found)
            }
            _ => None,
        }
    }

    /// Its span in the scalar's value, its code, its message and its help.
    fn describe(&self, site: &Site) -> (Range<usize>, Code, String, String) {
        match &self.cause {
            Cause::Query(found) => {
                let is_portability = found.severity() != found.code().severity();
                let message = format!(
                    "{}{}",
                    found.message(),
                    if is_portability {
                        " (Spectral runs it, but it is not portable)"
                    } else {
                        ""
                    }
                );
                let is_whole = site.query == site.scalar.value;
                let help = if is_whole {
                    render::help_with_repair(&site.query, found)
                } else {
                    found.help().to_owned()
                };
                (
                    site.in_scalar(found.span().range()),
                    found.code(),
                    message,
                    help,
                )
            }
            Cause::Alias(message) => (
                site.in_scalar(0..1),
                code("undefined-alias"),
                message.clone(),
                "define it under `aliases`".into(),
            ),
        }
    }
}

impl Finding {
    pub(super) fn unreadable(name: &str, why: &Unreadable) -> Self {
        Self {
            file: name.to_owned(),
            place: None,
            unreadable_line: why.place.map(|(line, _)| line),
            code: code(if why.is_limit {
                "limit-exceeded"
            } else {
                "unreadable-file"
            }),
            severity: Severity::Error,
            message: why.describe(name),
            help: "repair the file, or leave it out with a .gitignore or .ignore file".into(),
            scalar: None,
            fix_is_safe: None,
            excerpt: None,
        }
    }

    /// The line that it starts on, counting from 1.
    pub(super) fn line(&self) -> Option<usize> {
        self.place
            .map(|(start, _)| start.line + 1)
            .or(self.unreadable_line)
    }
}
