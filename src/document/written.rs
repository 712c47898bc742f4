//! A scalar as its file has it, and how to write another value in its place.

use super::scalar::{Scalar, Style};
use super::source_map::SourceMap;
use crate::Span;
use crate::diagnostic::{Edit, apply};

pub(crate) struct Written<'f> {
    scalar: &'f Scalar,
    file: &'f str,
    map: SourceMap,
}

impl Scalar {
    /// This scalar in `file`, the text that it was read from.
    pub(crate) fn written_in<'f>(&'f self, file: &'f str) -> Written<'f> {
        Written {
            scalar: self,
            file,
            map: SourceMap::new(self, file),
        }
    }
}

impl Written<'_> {
    /// Where a part of the value is in the file.
    pub(crate) fn in_file(&self, span: Span) -> Span {
        self.map.in_file(span)
    }

    /// The edits to the file that make `edits` to the value. `None` if those do not fit it.
    ///
    /// Where the style allows, only the edited parts are touched, so that the layout stays.
    pub(crate) fn edits_for(&self, edits: &[Edit]) -> Option<Vec<Edit>> {
        let Scalar {
            value: old,
            raw,
            style,
            ..
        } = self.scalar;
        let value = apply(old, edits)?;
        // A block's last line break is not in its text: the header says whether it is kept.
        let length = if *style == Style::Block {
            old.trim_end_matches('\n').len()
        } else {
            old.len()
        };
        let in_text = |edit: &Edit| {
            let span = Span::new(edit.span.start.min(length), edit.span.end.min(length));
            Edit::new(self.in_file(span), self.escape(&edit.replacement))
        };
        let in_place: Vec<_> = edits.iter().map(in_text).collect();
        let keeps_style = match style {
            Style::Plain { in_flow } => may_be_plain(&value, *in_flow),
            Style::Xml => !self.file[raw.range()].contains('<'),
            Style::Block if old.starts_with('\n') => false,
            Style::Block => edits
                .iter()
                .all(|edit| edit.span.start <= length || edit.replacement.is_empty()),
            Style::SingleQuoted => !edits
                .iter()
                .any(|edit| edit.replacement.contains(char::is_control)),
            _ => true,
        };
        let body = if keeps_style && !in_place.iter().any(|edit| self.disturbs_folding(edit)) {
            in_place
        } else {
            vec![self.anew(&value)]
        };
        Some(self.chomp(&value).into_iter().chain(body).collect())
    }

    /// Whether `edit` takes a line break away, or leaves a blank or nothing beside one. YAML would
    /// then fold the lines in another way.
    fn disturbs_folding(&self, edit: &Edit) -> bool {
        let (Span { start, end }, raw) = (edit.span, self.scalar.raw);
        let is_break = |c: char| c == '\n' || c == '\r';
        let is_blank = |c: char| c == ' ' || c == '\t';
        let before = self.file.get(raw.start..start).unwrap_or_default();
        let after = self.file.get(end..raw.end).unwrap_or_default();
        let starts_line = before.trim_end_matches(is_blank).ends_with(is_break);
        let ends_line = after.trim_start_matches(is_blank).starts_with(is_break);
        let leaves_first = edit.replacement.chars().chain(after.chars()).next();
        let leaves_last = edit
            .replacement
            .chars()
            .rev()
            .chain(before.chars().rev())
            .next();
        self.file[edit.span.range()].contains(is_break)
            || edit.replacement.contains(is_break)
            || (starts_line && start == end && after.starts_with(char::is_whitespace))
            || (starts_line && leaves_first.is_some_and(char::is_whitespace))
            || (ends_line && leaves_last.is_some_and(char::is_whitespace))
    }

    /// Puts `-` in a block's header if the new value has no line break at its end.
    fn chomp(&self, value: &str) -> Option<Edit> {
        let Scalar {
            value: old,
            raw,
            style,
            ..
        } = self.scalar;
        if *style != Style::Block || !old.ends_with('\n') || value.ends_with('\n') {
            return None;
        }
        let after_mark = raw.start + 1;
        let is_indicator = |c: &char| *c == '+' || c.is_ascii_digit();
        let indicators: String = self.file[after_mark..]
            .chars()
            .take_while(is_indicator)
            .collect();
        let span = Span::new(after_mark, after_mark + indicators.len());
        Some(Edit::new(span, indicators.replace('+', "") + "-"))
    }

    /// Writes all of `value` in place of the scalar, in its style or else in quotes.
    fn anew(&self, value: &str) -> Edit {
        let raw = self.scalar.raw;
        let double_quoted = || serde_json::Value::from(value).to_string();
        let reads_better_doubled = value.contains('\'') && !value.contains(['"', '\\']);
        let text = match self.scalar.style {
            Style::Block => return self.block_anew(value),
            Style::Xml | Style::Line => self.escape(value),
            Style::Json | Style::DoubleQuoted => double_quoted(),
            _ if value.contains(char::is_control) || reads_better_doubled => double_quoted(),
            _ => format!("'{}'", value.replace('\'', "''")),
        };
        Edit::new(raw, text)
    }

    /// Writes `value` as the lines under a block's header.
    fn block_anew(&self, value: &str) -> Edit {
        let raw = self.scalar.raw;
        let before_text = &self.file[raw.start..self.in_file(Span::at(0)).start];
        let header = before_text.split(['\r', '\n']).next().unwrap_or_default();
        let line_end = if before_text.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        let indent = &before_text[before_text.trim_end_matches(' ').len()..];
        let is_flush = |line: &str| line.starts_with(|c| c != ' ' && c != '\t');
        let (mut text, mut previous) = (String::new(), "");
        let mut lines = value.trim_end_matches('\n').split('\n').peekable();
        while let Some(line) = lines.next() {
            // After `>`, one line break between two lines that are not indented reads as a space.
            if header.starts_with('>') && is_flush(previous) && is_flush(line) {
                text += line_end;
            }
            text += line_end;
            if !line.is_empty() || lines.peek().is_none() {
                text.extend([indent, line]);
                previous = line;
            }
        }
        Edit::new(Span::new(raw.start + header.len(), raw.end), text)
    }

    fn escape(&self, text: &str) -> String {
        match self.scalar.style {
            Style::SingleQuoted => text.replace('\'', "''"),
            Style::DoubleQuoted | Style::Json => {
                let quoted = serde_json::Value::from(text).to_string();
                quoted[1..quoted.len() - 1].to_owned()
            }
            Style::Xml => quick_xml::escape::partial_escape(text).into_owned(),
            Style::Plain { .. } | Style::Block | Style::Line => text.to_owned(),
        }
    }
}

/// Whether YAML reads a query, written without quotes, as just that query.
fn may_be_plain(query: &str, in_flow: bool) -> bool {
    let has_indicator = query.contains(": ")
        || query.contains(" #")
        || (in_flow && query.contains([',', '[', ']', '{', '}']));
    query.starts_with(|c: char| c == '$' || c == '.' || c.is_alphanumeric())
        && !query.ends_with([':', ' '])
        && !query.contains(char::is_control)
        && !has_indicator
}
