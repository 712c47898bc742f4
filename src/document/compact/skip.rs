//! Steps over runs of bytes of one kind. These are the scan's innermost loops.

/// The offset after the blanks at `at`, if there are any.
#[inline(always)]
pub(super) fn skip_blanks(bytes: &[u8], mut at: usize) -> usize {
    while let Some(b' ' | b'\n' | b'\r' | b'\t') = bytes.get(at) {
        at += 1;
    }
    at
}

/// The offset after the digits at `start`, of which there must be one.
#[inline(always)]
pub(super) fn skip_digits(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start;
    while bytes.get(at).is_some_and(u8::is_ascii_digit) {
        at += 1;
    }
    (at > start).then_some(at)
}

/// The offset of the next quote, backslash or control character. It looks at eight bytes at a time.
#[inline(always)]
pub(super) fn skip_plain_text(bytes: &[u8], mut at: usize) -> Option<usize> {
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        // In this byte order, the first byte of the text is the lowest of the word.
        let word = u64::from_le_bytes(*chunk);
        let found = bytes_equal(word, b'"') | bytes_equal(word, b'\\') | bytes_below(word, b' ');
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += chunk.len();
    }
    let tail = bytes.get(at..)?;
    let length = tail
        .iter()
        .position(|byte| matches!(byte, b'"' | b'\\' | ..b' '))?;
    Some(at + length)
}

/// A 1 in each of eight bytes. Multiplying a byte by it repeats that byte.
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;

/// Sets the high bit of the lowest byte of `word` that is below `limit`, and no bit under it.
///
/// Subtracting `limit` makes such a byte wrap around, which sets its high bit; `!word` rules out
/// the bytes in which that was set before. The borrow can mark higher bytes wrongly, so only the
/// lowest mark can be trusted.
#[inline(always)]
fn bytes_below(word: u64, limit: u8) -> u64 {
    const HIGH_BITS: u64 = EACH_BYTE << 7;
    word.wrapping_sub(EACH_BYTE * u64::from(limit)) & !word & HIGH_BITS
}

/// As [`bytes_below`], for the lowest byte that equals `byte`. The XOR turns that one into 0.
#[inline(always)]
fn bytes_equal(word: u64, byte: u8) -> u64 {
    bytes_below(word ^ (EACH_BYTE * u64::from(byte)), 1)
}
