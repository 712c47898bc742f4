//! Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark.

use std::io::{self, BufRead, BufReader, Read};

use super::unreadable::{Unreadable, UnreadableKind};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Utf8,
    Utf16Le,
    Utf16Be,
}

/// How a file is encoded, so that it can be written back the same way.
///
/// ```
/// use jsonpath_grammar::document::Encoding;
///
/// let (text, encoding) = Encoding::decode_file(b"\xff\xfe$\0".to_vec())?;
/// assert_eq!(text, "$");
/// assert_eq!(encoding.encode_file("@"), b"\xff\xfe@\0");
/// # Ok::<(), jsonpath_grammar::document::Unreadable>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Encoding {
    form: Form,
    mark: &'static [u8],
}

impl Encoding {
    /// Goes by the mark, or else by the zero bytes that an ASCII first character has in UTF-16.
    fn detect(start: &[u8]) -> Result<Self, Unreadable> {
        let (form, mark): (_, &[u8]) = match start {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
                let cause = "the encoding is UTF-32, or this is not text; save it as UTF-8";
                return Err(Unreadable::new(UnreadableKind::Encoding, cause).on_line(1));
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
    ///
    /// # Errors
    ///
    /// If the bytes are neither UTF-8 nor UTF-16.
    pub fn decode_file(mut bytes: Vec<u8>) -> Result<(String, Self), Unreadable> {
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
                Unreadable::at(
                    UnreadableKind::Encoding,
                    &String::from_utf8_lossy(good),
                    good.len(),
                    cause,
                )
            });
        }
        let unit = if self.form == Form::Utf16Le {
            u16::from_le_bytes
        } else {
            u16::from_be_bytes
        };
        let mut text = String::with_capacity(bytes.len() / 2);
        let broken = |text: &str| {
            Unreadable::at(
                UnreadableKind::Encoding,
                text,
                text.len(),
                "the UTF-16 encoding is broken here",
            )
        };
        for c in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
            text.push(c.map_err(|_| broken(&text))?);
        }
        if bytes.len() % 2 == 1 {
            return Err(broken(&text));
        }
        Ok(text)
    }

    /// The bytes of a whole file, with the mark if it had one.
    pub fn encode_file(self, text: &str) -> Vec<u8> {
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
#[derive(Debug)]
pub struct Lines<R> {
    input: BufReader<R>,
    encoding: Encoding,
    number: usize,
}

impl<R: Read> Lines<R> {
    /// Starts to read `input`, and takes its encoding from the first bytes.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or is neither UTF-8 nor UTF-16.
    pub fn new(input: R) -> Result<Self, Unreadable> {
        let mut input = BufReader::with_capacity(1 << 16, input);
        let encoding = Encoding::detect(input.fill_buf()?)?;
        input.consume(encoding.mark.len());
        Ok(Self {
            input,
            encoding,
            number: 0,
        })
    }

    /// The number of the line that was read last, counting from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Whether reading on may have to wait, so that output should be flushed first.
    pub fn may_wait(&self) -> bool {
        !self.input.buffer().contains(&b'\n')
    }

    /// The next line, with its line end.
    ///
    /// # Errors
    ///
    /// The outer error ends the stream. The inner one is about this line's encoding alone.
    pub fn next_line(&mut self) -> io::Result<Option<Result<String, Unreadable>>> {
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
