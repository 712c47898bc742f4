//! From byte offsets to lines and columns.

/// Where an offset lies. All three numbers count from 0, as in the Language Server Protocol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line. LF, CRLF and a lone CR each end one.
    pub line: usize,
    /// The column in characters (Unicode scalar values).
    pub column: usize,
    /// The column in UTF-16 code units.
    pub column_utf16: usize,
}

/// Converts byte offsets in one text to [`Position`]s, each in logarithmic time.
///
/// ```
/// let index = jsonpath_grammar::LineIndex::new("$\n['🤔'].a");
/// let dot = index.position(10).unwrap();
/// assert_eq!((dot.line, dot.column, dot.column_utf16), (1, 5, 6));
/// ```
#[derive(Debug, Clone)]
pub struct LineIndex<'t> {
    text: &'t str,
    /// The start of each line, and further points along long lines, so that no look-up counts far.
    marks: Vec<(usize, Position)>,
}

const MARK_EVERY_BYTES: usize = 256;

impl<'t> LineIndex<'t> {
    /// Indexes `text`.
    pub fn new(text: &'t str) -> Self {
        let mut here = Position {
            line: 0,
            column: 0,
            column_utf16: 0,
        };
        let mut marks = vec![(0, here)];
        let mut last_mark = 0;
        for (offset, c) in text.char_indices() {
            let next = offset + c.len_utf8();
            if c == '\n' || (c == '\r' && !text[next..].starts_with('\n')) {
                here = Position {
                    line: here.line + 1,
                    column: 0,
                    column_utf16: 0,
                };
            } else {
                here = here.after(c);
            }
            if here.column == 0 || next - last_mark >= MARK_EVERY_BYTES {
                marks.push((next, here));
                last_mark = next;
            }
        }
        Self { text, marks }
    }

    /// The position of `offset`, or `None` if it is past the end or inside a character.
    pub fn position(&self, offset: usize) -> Option<Position> {
        let (start, mark) = self.marks[self.marks.partition_point(|mark| mark.0 <= offset) - 1];
        Some(
            self.text
                .get(start..offset)?
                .chars()
                .fold(mark, Position::after),
        )
    }
}

impl Position {
    fn after(self, c: char) -> Self {
        Self {
            column: self.column + 1,
            column_utf16: self.column_utf16 + c.len_utf16(),
            ..self
        }
    }
}
