//! Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark.

use std::io::{self, BufRead, BufReader, Read};

use jsonpath_grammar::LineIndex;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Utf8,
    Utf16Le,
    Utf16Be,
}

/// How a file is encoded, so that it can be written back the same way.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Encoding {
    form: Form,
    mark: &'static [u8],
}

/// Why some input cannot be read.
#[derive(Debug)]
pub(crate) struct Unreadable {
    /// The line and, if known, the column, counting from 1.
    pub(crate) place: Option<(usize, Option<usize>)>,
    pub(crate) cause: String,
    /// It is not malformed, but too large or too deep.
    pub(crate) is_limit: bool,
}

impl Unreadable {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            place: None,
            cause: cause.into(),
            is_limit: false,
        }
    }

    /// A fault at a byte offset in `text`.
    pub(crate) fn at(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let start = (0..=offset.min(text.len()))
            .rev()
            .find(|at| text.is_char_boundary(*at))
            .unwrap_or(0);
        let position = LineIndex::new(&text[..start]).position(start);
        Self {
            place: position.map(|position| (position.line + 1, Some(position.column + 1))),
            ..Self::new(cause)
        }
    }

    /// `name:line:column: cause`
    pub(crate) fn describe(&self, name: &str) -> String {
        let place = match self.place {
            Some((line, Some(column))) => format!(": line {line}, column {column}"),
            Some((line, None)) => format!(": line {line}"),
            None => String::new(),
        };
        format!("{}{place}: {}", crate::render::printable(name), self.cause)
    }
}

impl From<io::Error> for Unreadable {
    fn from(error: io::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl Encoding {
    /// Goes by the mark, or else by the zero bytes that an ASCII first character has in UTF-16.
    fn detect(start: &[u8]) -> Result<Self, Unreadable> {
        let (form, mark): (_, &[u8]) = match start {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
                return Err(Unreadable {
                    place: Some((1, None)),
                    ..Unreadable::new(
                        "the encoding is UTF-32, or this is not text; save it as UTF-8",
                    )
                });
            }
            [0xef, 0xbb, 0xbf, ..] => (Form::Utf8, b"\xef\xbb\xbf"),
            [0xff, 0xfe, ..] => (Form::Utf16Le, b"\xff\xfe"),
            [0xfe, 0xff, ..] => (Form::Utf16Be, b"\xfe\xff"),
            [_, 0, ..] => (Form::Utf16Le, b""),
            [0, _, ..] => (Form::Utf16Be, b""),
            _ => (Form::Utf8, b""),
        };
        Ok(Self { form, mark })
    }

    /// The text of a whole file, without its mark.
    pub(crate) fn decode_file(mut bytes: Vec<u8>) -> Result<(String, Self), Unreadable> {
        let encoding = Self::detect(&bytes)?;
        bytes.drain(..encoding.mark.len());
        Ok((encoding.decode(bytes)?, encoding))
    }

    fn decode(self, bytes: Vec<u8>) -> Result<String, Unreadable> {
        if self.form == Form::Utf8 {
            return String::from_utf8(bytes).map_err(|error| {
                let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
                let cause = format!(
                    "byte 0x{:02X} is not UTF-8: the file has another encoding; save it as UTF-8",
                    bad[0]
                );
                Unreadable::at(&String::from_utf8_lossy(good), good.len(), cause)
            });
        }
        let unit = if self.form == Form::Utf16Le {
            u16::from_le_bytes
        } else {
            u16::from_be_bytes
        };
        let mut text = String::with_capacity(bytes.len() / 2);
        let mut units =
            char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])));
        if units.try_for_each(|c| c.map(|c| text.push(c))).is_err() || bytes.len() % 2 == 1 {
            return Err(Unreadable::at(
                &text,
                text.len(),
                "the UTF-16 encoding is broken here",
            ));
        }
        Ok(text)
    }

    /// The bytes of a whole file, with the mark if it had one.
    pub(crate) fn encode_file(self, text: &str) -> Vec<u8> {
        let mut bytes = self.mark.to_vec();
        match self.form {
            Form::Utf8 => bytes.extend(text.bytes()),
            Form::Utf16Le => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Form::Utf16Be => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        }
        bytes
    }
}

/// Reads a stream line by line, holding no more than one.
pub(crate) struct Lines<R> {
    input: BufReader<R>,
    encoding: Encoding,
    /// The number of the line that was read last.
    pub(crate) number: usize,
}

impl<R: Read> Lines<R> {
    pub(crate) fn new(input: R) -> Result<Self, Unreadable> {
        let mut input = BufReader::with_capacity(1 << 16, input);
        let encoding = Encoding::detect(input.fill_buf()?)?;
        input.consume(encoding.mark.len());
        Ok(Self {
            input,
            encoding,
            number: 0,
        })
    }

    /// Whether reading on may have to wait, so that output should be flushed first.
    pub(crate) fn may_wait(&self) -> bool {
        !self.input.buffer().contains(&b'\n')
    }

    /// The next line. The outer error ends the stream; the inner one is about this line alone.
    pub(crate) fn next_line(&mut self) -> io::Result<Option<Result<String, Unreadable>>> {
        let mut bytes = Vec::new();
        if self.encoding.form == Form::Utf8 {
            self.input.read_until(b'\n', &mut bytes)?;
        } else {
            let line_feed = if self.encoding.form == Form::Utf16Le {
                [b'\n', 0]
            } else {
                [0, b'\n']
            };
            while self.input.by_ref().take(2).read_to_end(&mut bytes)? == 2
                && !bytes.ends_with(&line_feed)
            {}
        }
        self.number += 1;
        Ok((!bytes.is_empty()).then(|| self.encoding.decode(bytes)))
    }
}
