//! Diagnostics for a person to read.

use std::io::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::{AutoStream, ColorChoice};
use jsonpath_grammar::diagnostic::{self, Code, Diagnostic, Report, Severity};
use jsonpath_grammar::{LineIndex, Position};

use crate::exit::Failure;

/// How many of one query's diagnostics are shown.
pub(crate) const MOST_PER_QUERY: usize = 100;

/// How many characters of a long line are shown before, inside and after a span.
const WINDOW: usize = 60;

/// One diagnostic, ready to be drawn.
pub(crate) struct Card<'a> {
    pub(crate) severity: Severity,
    pub(crate) code: Code,
    pub(crate) message: &'a str,
    pub(crate) help: &'a str,
    pub(crate) path: Option<&'a str>,
    pub(crate) start: Option<Position>,
    pub(crate) excerpt: Option<&'a Excerpt>,
}

/// The part of a line around a span, made safe for a terminal.
pub(crate) struct Excerpt {
    text: String,
    span: Range<usize>,
}

impl Excerpt {
    pub(crate) fn new(source: &str, span: Range<usize>) -> Self {
        let before: Vec<_> = window(source[..span.start].chars().rev());
        let mut text = printable(&before.into_iter().rev().collect::<String>());
        let start = text.len();
        let inside: String = window(source[span.clone()].chars()).into_iter().collect();
        text += &printable(&inside);
        let end = text.len();
        if inside.len() == span.len() {
            text += &printable(
                &window(source[span.end..].chars())
                    .into_iter()
                    .collect::<String>(),
            );
        }
        Self {
            text,
            span: start..end,
        }
    }
}

/// The first characters up to the end of the line, with `…` if there are more.
fn window(chars: impl Iterator<Item = char>) -> Vec<char> {
    let mut window: Vec<_> = chars
        .take_while(|c| !matches!(c, '\n' | '\r'))
        .take(WINDOW + 1)
        .collect();
    if let Some(last) = window.get_mut(WINDOW) {
        *last = '…';
    }
    window
}

/// `text` with an escape for each character that a terminal or a log would act on.
pub(crate) fn printable(text: &str) -> String {
    let is_active = |c: char| {
        (c.is_control() && c != '\t')
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.chars().fold(String::new(), |mut safe, c| {
        if is_active(c) {
            safe.extend(c.escape_default())
        } else {
            safe.push(c)
        }
        safe
    })
}

/// Colour is for a terminal only, and never under NO_COLOR.
pub(crate) fn renderer(
    stream: &(impl anstream::stream::RawStream + std::io::IsTerminal),
) -> Renderer {
    let is_coloured = std::io::IsTerminal::is_terminal(stream)
        && AutoStream::choice(stream) != ColorChoice::Never;
    // The excerpt is a window already.
    if is_coloured {
        Renderer::styled()
    } else {
        Renderer::plain()
    }
    .term_width(8 * WINDOW)
}

impl Card<'_> {
    pub(crate) fn draw(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::NOTE,
        };
        let snippet = self.excerpt.map(|excerpt| {
            let mark = AnnotationKind::Primary.span(excerpt.span.clone());
            Snippet::source(&excerpt.text)
                .line_start(self.start.map_or(1, |start| start.line + 1))
                .annotation(mark)
        });
        let title = level
            .primary_title(printable(self.message))
            .id(self.code.as_str());
        let help = Group::with_title(Level::HELP.secondary_title(printable(self.help)));
        let mut drawn = renderer.render(&[Group::with_title(title).elements(snippet)]);
        if let (Some(path), Some(start), Some(title_end)) =
            (self.path, self.start, drawn.find('\n'))
        {
            // The renderer would count the column in the excerpt, not in the file.
            let (line, column) = ((start.line + 1).to_string(), start.column + 1);
            let origin = format!(
                "\n{}--> {}:{line}:{column}",
                " ".repeat(line.len()),
                printable(path)
            );
            drawn.insert_str(title_end, &origin);
        }
        drawn + "\n" + &renderer.render(&[help])
    }
}

/// The help of a diagnostic, with the repaired part of the query if there is a fix.
pub(crate) fn help_with_repair(query: &str, found: &Diagnostic) -> String {
    let repair = found.fix().and_then(|fix| {
        let first = fix.edits().first()?;
        let repaired = diagnostic::apply(query, fix.edits())?;
        let end = first.span.start + first.replacement.len();
        // A fix near a line break is still shown on one line.
        Some(Excerpt::new(&repaired.replace(['\n', '\r'], " "), first.span.start..end).text)
    });
    let joint = if found.help().ends_with('?') {
        " "
    } else {
        ": "
    };
    repair.map_or_else(
        || found.help().to_owned(),
        |repair| format!("{}{joint}{repair}", found.help()),
    )
}

/// Draws diagnostics about `query`.
pub(crate) fn draw_all(query: &str, diagnostics: &[Diagnostic], renderer: &Renderer) -> String {
    let lines = LineIndex::new(query);
    let cards = diagnostics.iter().take(MOST_PER_QUERY).map(|found| {
        let excerpt = Excerpt::new(query, found.span().range());
        let is_placed = found.span().end > 0;
        let card = Card {
            severity: found.severity(),
            code: found.code(),
            message: found.message(),
            help: &help_with_repair(query, found),
            path: None,
            start: lines.position(found.span().start),
            excerpt: is_placed.then_some(&excerpt),
        };
        card.draw(renderer) + "\n"
    });
    let more = diagnostics
        .len()
        .checked_sub(MOST_PER_QUERY + 1)
        .map(|more| format!("and {} more\n", more + 1));
    cards.chain(more).collect::<Vec<_>>().join("\n")
}

/// Shows diagnostics about `query` on stderr.
pub(crate) fn show(query: &str, diagnostics: &[Diagnostic]) {
    let drawn = draw_all(query, diagnostics, &renderer(&std::io::stderr()));
    // With stderr gone there is nobody to tell.
    let _ = anstream::stderr().write_all(drawn.as_bytes());
}

/// Shows a report on stderr, with the whole repair if that takes several fixes.
pub(crate) fn show_report(query: &str, report: &Report) {
    show(query, report.diagnostics());
    if let Some(fixed) = report
        .fixed()
        .filter(|fixed| report.diagnostics().len() > 1 && fixed.len() <= 16 * WINDOW)
    {
        say(&format!("\nwith all fixes: {}", printable(fixed)));
    }
}

/// Shows why a query is refused.
pub(crate) fn reject(query: &str, why: impl Into<Diagnostic>) -> Failure {
    show(query, &[why.into()]);
    Failure::Rejected
}

/// Shows all that is wrong with a standard query that has failed with `error`.
pub(crate) fn reject_standard(query: &str, error: jsonpath_grammar::Error) -> Failure {
    let report = jsonpath_grammar::diagnose(query);
    if !report.has_errors() {
        return reject(query, error);
    }
    show_report(query, &report);
    Failure::Rejected
}

/// Writes a message on stderr.
pub(crate) fn say(message: &str) {
    let lines: Vec<_> = message.split('\n').map(printable).collect();
    let _ = writeln!(std::io::stderr(), "{}", lines.join("\n"));
}
