//! A string in a file, and how to write another in its place.

use std::ops::Range;

use crate::lint::fix::Splice;

pub(in crate::lint) struct Scalar {
    pub(in crate::lint) value: String,
    /// Where it is written, with its quotes or its block header.
    pub(in crate::lint) raw: Range<usize>,
    pub(super) style: Style,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// YAML without quotes. Inside `[…]` or `{…}` fewer characters are allowed.
    Plain {
        in_flow: bool,
    },
    SingleQuoted,
    DoubleQuoted,
    /// YAML after `|` or `>`.
    Block,
    Json,
    Xml,
    /// A line of a list, as it is.
    Line,
}

impl Style {
    /// Where a scalar ends. The parser's span can take in the blanks and the comment after it.
    pub(super) fn end_in_yaml(self, text: &str, span: Range<usize>) -> usize {
        let raw = &text.as_bytes()[span.clone()];
        let mut at = 1;
        while matches!(self, Self::SingleQuoted | Self::DoubleQuoted) && at < raw.len() {
            at += match (self, &raw[at..]) {
                (Self::SingleQuoted, [b'\'', b'\'', ..]) | (Self::DoubleQuoted, [b'\\', ..]) => 2,
                (_, [quote, ..]) if *quote == raw[0] => return span.start + at + 1,
                _ => 1,
            };
        }
        span.start + text[span].trim_end_matches([' ', '\t', '\r', '\n']).len()
    }
}

impl Scalar {
    /// The changes to `file` that give this scalar the new `value`.
    ///
    /// With the `edits` that lead to that value, only those parts are touched if its style allows.
    pub(in crate::lint) fn rewrite(
        &self,
        file: &str,
        edits: Option<&Vec<Splice>>,
        value: &str,
    ) -> Vec<Splice> {
        let edits = edits.filter(|_| match self.style {
            Style::Plain { in_flow } => may_be_plain(value, in_flow),
            Style::Xml => !file[self.raw.clone()].contains('<'),
            _ => true,
        });
        let Some(edits) = edits else {
            return self.written_anew(file, value);
        };
        let map = self.source_map(file);
        // A block's last line break is not in its text: the header says whether it is kept.
        let written = if self.style == Style::Block {
            self.value.trim_end_matches('\n').len()
        } else {
            self.value.len()
        };
        let in_text =
            |range: &Range<usize>| map.in_file(range.start.min(written)..range.end.min(written));
        let splices = edits
            .iter()
            .map(|(range, replacement)| (in_text(range), self.escape(replacement)));
        self.chomp(file, value).into_iter().chain(splices).collect()
    }

    /// Puts `-` in a block's header if the new value has no line break at its end.
    fn chomp(&self, file: &str, value: &str) -> Option<Splice> {
        (self.style == Style::Block && self.value.ends_with('\n') && !value.ends_with('\n')).then(
            || {
                let after_mark = self.raw.start + 1;
                let indicators = file[after_mark..]
                    .split(|c: char| c != '+' && !c.is_ascii_digit())
                    .next()
                    .unwrap_or_default();
                (
                    after_mark..after_mark + indicators.len(),
                    indicators.replace('+', "") + "-",
                )
            },
        )
    }

    fn written_anew(&self, file: &str, value: &str) -> Vec<Splice> {
        let double_quoted = || serde_json::Value::from(value).to_string();
        let text = match self.style {
            Style::Block => {
                let content = self.source_map(file).in_file(0..0).start..self.raw.end;
                return self
                    .chomp(file, value)
                    .into_iter()
                    .chain([(content, value.trim_end_matches('\n').to_owned())])
                    .collect();
            }
            Style::Xml | Style::Line => self.escape(value),
            Style::Json | Style::DoubleQuoted => double_quoted(),
            _ if value.contains(char::is_control)
                || (value.contains('\'') && !value.contains(['"', '\\'])) =>
            {
                double_quoted()
            }
            _ => format!("'{}'", value.replace('\'', "''")),
        };
        vec![(self.raw.clone(), text)]
    }

    fn escape(&self, text: &str) -> String {
        match self.style {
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
    query.starts_with(|c: char| c == '$' || c.is_alphanumeric())
        && !query.ends_with([':', ' '])
        && !query.contains(char::is_control)
        && !has_indicator
}
