//! From byte offsets to lines and columns, and back.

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

/// Converts between byte offsets in one text and [`Position`]s, each in logarithmic time.
///
/// ```
/// let index = jsonpath_grammar::LineIndex::new("$\n['🤔'].a");
/// let dot = index.position(10).unwrap();
/// assert_eq!((dot.line, dot.column, dot.column_utf16), (1, 5, 6));
/// assert_eq!((index.offset(1, 5), index.offset_utf16(1, 6)), (Some(10), Some(10)));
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
            if here.column == 0 || (next - last_mark >= MARK_EVERY_BYTES && c != '\r') {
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

    /// The offset at a `line` and a `column` in characters, both counting from 0.
    ///
    /// As in the Language Server Protocol, a column beyond the end of its line means that end.
    /// `None` if there is no such line.
    pub fn offset(&self, line: usize, column: usize) -> Option<usize> {
        self.find(line, column, |position| position.column)
    }

    /// As [`offset`](Self::offset), for a column in UTF-16 code units. One that lies inside a
    /// character means the start of that character.
    pub fn offset_utf16(&self, line: usize, column: usize) -> Option<usize> {
        self.find(line, column, |position| position.column_utf16)
    }

    fn find(&self, line: usize, column: usize, column_of: fn(Position) -> usize) -> Option<usize> {
        let is_before =
            |mark: &(usize, Position)| (mark.1.line, column_of(mark.1)) <= (line, column);
        let (mut offset, mut here) = self.marks[self.marks.partition_point(is_before) - 1];
        if here.line != line {
            return None;
        }
        for c in self.text[offset..].chars() {
            here = here.after(c);
            if c == '\n' || c == '\r' || column_of(here) > column {
                break;
            }
            offset += c.len_utf8();
        }
        Some(offset)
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
