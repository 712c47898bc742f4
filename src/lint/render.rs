//! Diagnostics for a person to read, in the manner of rustc.
//!
//! ```
//! use jsonpath_grammar::lint::render::{self, Colour};
//!
//! let query = "$.x-id";
//! let drawn = render::report(query, &jsonpath_grammar::diagnose(query), Colour::Off);
//! assert!(drawn.ends_with("help: put the name in brackets: $['x-id']\n"));
//! ```

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::diagnostic::{self, Code, Diagnostic, Fix, Report, Severity};
pub use crate::text::wording::printable;
use crate::{LineIndex, Position, Span};

/// How many of one query's diagnostics are shown.
pub(super) const MAX_PER_QUERY: usize = 100;

/// How many characters of a long line are shown before, inside and after a span.
const WINDOW: usize = 60;

/// Whether to write a terminal's escapes for colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    /// Plain text.
    Off,
    /// Text with ANSI escapes.
    On,
}

/// Draws diagnostics about `query`: the first 100, each with its excerpt and its help.
pub fn diagnostics(query: &str, diagnostics: &[Diagnostic], colour: Colour) -> String {
    let lines = LineIndex::new(query);
    let mut cards = Vec::new();
    for found in diagnostics.iter().take(MAX_PER_QUERY) {
        let span = found.span().fitted_to(query);
        let excerpt = Excerpt::new(query, span);
        let card = Card {
            severity: found.severity(),
            code: found.code(),
            message: found.message(),
            help: &help_with_repair(query, found),
            path: None,
            start: lines.position(span.start),
            excerpt: (span.end > 0).then_some(&excerpt),
        };
        cards.push(card.draw(colour) + "\n");
    }
    if diagnostics.len() > MAX_PER_QUERY {
        cards.push(format!("and {} more\n", diagnostics.len() - MAX_PER_QUERY));
    }
    cards.join("\n")
}

/// Draws a report's [`diagnostics`], and the whole repair if that takes several fixes.
pub fn report(query: &str, report: &Report, colour: Colour) -> String {
    let mut drawn = diagnostics(query, report.diagnostics(), colour);
    if report.diagnostics().len() > 1
        && let Some(fixed) = report.fixed().filter(|fixed| fixed.len() <= 16 * WINDOW)
    {
        drawn += &format!("\nwith all fixes: {}\n", printable(fixed));
    }
    drawn
}

/// The part of `query` that `fix` changes, as it is afterwards.
pub(super) fn repair(query: &str, fix: &Fix) -> Option<String> {
    let repaired = diagnostic::apply(query, fix.edits())?;
    let first = fix.edits().first()?;
    let span = Span::new(0, first.replacement.len()).shifted(first.span.start);
    // A fix near a line break is still shown on one line.
    Some(Excerpt::new(&repaired.replace(['\n', '\r'], " "), span).text)
}

/// The help of a diagnostic, with the repaired part of the query for each of its fixes.
pub(super) fn help_with_repair(query: &str, found: &Diagnostic) -> String {
    let repairs: Vec<_> = found
        .fixes()
        .iter()
        .filter_map(|fix| repair(query, fix))
        .collect();
    if repairs.is_empty() {
        return found.help().to_owned();
    }
    let joint = if found.help().ends_with('?') {
        " "
    } else {
        ": "
    };
    format!("{}{joint}{}", found.help(), repairs.join("  or  "))
}

/// One diagnostic, ready to be drawn.
pub(super) struct Card<'a> {
    pub(super) severity: Severity,
    pub(super) code: Code,
    pub(super) message: &'a str,
    pub(super) help: &'a str,
    pub(super) path: Option<&'a str>,
    pub(super) start: Option<Position>,
    pub(super) excerpt: Option<&'a Excerpt>,
}

impl Card<'_> {
    pub(super) fn draw(&self, colour: Colour) -> String {
        let renderer = match colour {
            Colour::On => Renderer::styled(),
            Colour::Off => Renderer::plain(),
        };
        // The excerpt is a window already.
        let renderer = renderer.term_width(8 * WINDOW);
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let snippet = self.excerpt.map(|excerpt| {
            Snippet::source(&excerpt.text)
                .line_start(self.start.map_or(1, |start| start.line + 1))
                .annotation(AnnotationKind::Primary.span(excerpt.span.range()))
        });
        let title = level
            .primary_title(printable(self.message))
            .id(printable(self.code.as_str()));
        let help = Group::with_title(Level::HELP.secondary_title(printable(self.help)));
        let mut drawn = renderer.render(&[Group::with_title(title).elements(snippet)]);
        if let (Some(path), Some(start), Some(title_end)) =
            (self.path, self.start, drawn.find('\n'))
        {
            // The renderer would count the column in the excerpt, not in the file.
            let (line, column) = ((start.line + 1).to_string(), start.column + 1);
            let indent = " ".repeat(line.len());
            drawn.insert_str(
                title_end,
                &format!("\n{indent}--> {}:{line}:{column}", printable(path)),
            );
        }
        drawn + "\n" + &renderer.render(&[help])
    }
}

/// The part of a line around a span, made safe for a terminal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Excerpt {
    text: String,
    span: Span,
}

impl Excerpt {
    pub(super) fn new(source: &str, span: Span) -> Self {
        let before: String = window(source[..span.start].chars().rev())
            .chars()
            .rev()
            .collect();
        let inside = window(source[span.range()].chars());
        let mut text = printable(&before);
        let start = text.len();
        text += &printable(&inside);
        let end = text.len();
        if inside.len() == span.range().len() {
            text += &printable(&window(source[span.end..].chars()));
        }
        Self {
            text,
            span: Span::new(start, end),
        }
    }
}

/// The first characters up to the end of the line, with `…` if there are more.
fn window(chars: impl Iterator<Item = char>) -> String {
    let mut line = chars.take_while(|c| !matches!(c, '\n' | '\r')).fuse();
    let mut window: String = line.by_ref().take(WINDOW).collect();
    if line.next().is_some() {
        window.push('…');
    }
    window
}
