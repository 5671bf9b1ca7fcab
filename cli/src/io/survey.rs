//! Signs that a text is not UTF-8 with LF or CRLF, gathered in passing at next to no cost.

use encoding_rs::Encoding;

/// How much is kept of the text's start: enough to tell UTF-16 and most binary files.
const HEAD: usize = 64;
/// How much is tested for UTF-8, from the first byte outside ASCII. In a code page nearly every such
/// byte is a fault, and testing a whole text would take as long as searching it.
const SAMPLE: usize = 4 << 10;

/// How a text differs from what a search takes it for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Oddity {
    /// UTF-16 with no byte-order mark.
    UnmarkedUtf16,
    /// Neither UTF-8 nor binary.
    NotUtf8,
    /// It has a CR, and no LF.
    LoneCarriageReturns,
}

/// What has been seen of one text.
#[derive(Default)]
pub(crate) struct Survey {
    head: Vec<u8>,
    sample: Vec<u8>,
    has_line_feed: bool,
    has_carriage_return: bool,
}

impl Survey {
    /// Takes the next piece of the text.
    pub(crate) fn feed(&mut self, piece: &[u8]) {
        top_up(&mut self.head, piece, HEAD);
        self.has_line_feed = self.has_line_feed || memchr::memchr(b'\n', piece).is_some();
        if !self.has_line_feed && !self.has_carriage_return {
            self.has_carriage_return = memchr::memchr(b'\r', piece).is_some();
        }
    }

    /// Takes the same piece, to tell its encoding. This reads all of a text that is ASCII.
    pub(crate) fn sample(&mut self, piece: &[u8]) {
        let start = if self.sample.is_empty() { Encoding::ascii_valid_up_to(piece) } else { 0 };
        top_up(&mut self.sample, &piece[start..], SAMPLE);
    }

    /// Takes what was seen of the text that follows.
    pub(crate) fn append(&mut self, next: Self) {
        top_up(&mut self.head, &next.head, HEAD);
        top_up(&mut self.sample, &next.sample, SAMPLE);
        self.has_line_feed |= next.has_line_feed;
        self.has_carriage_return |= next.has_carriage_return;
    }

    /// What may have misled a search. If it `has_match`, the text is taken for UTF-8 with stray bytes
    /// as long as any of it is.
    pub(crate) fn oddities(&self, has_match: bool) -> impl Iterator<Item = Oddity> + use<> {
        let is_text = !self.head.contains(&0) && !self.sample.contains(&0);
        // A full sample may end inside a character.
        let is_fault =
            |error: std::str::Utf8Error| error.error_len().is_some() || self.sample.len() < SAMPLE;
        let is_invalid = str::from_utf8(&self.sample).is_err_and(is_fault);
        let has_no_utf8 = || self.sample.utf8_chunks().all(|chunk| chunk.valid().is_ascii());
        let has_lone_returns = self.has_carriage_return && !self.has_line_feed;
        let oddities = [
            (!has_match && self.looks_like_utf16()).then_some(Oddity::UnmarkedUtf16),
            (is_text && is_invalid && (!has_match || has_no_utf8())).then_some(Oddity::NotUtf8),
            (is_text && has_lone_returns).then_some(Oddity::LoneCarriageReturns),
        ];
        oddities.into_iter().flatten()
    }

    /// Whether the text starts with Latin letters, each of which has a NUL on the same side.
    fn looks_like_utf16(&self) -> bool {
        /// `a\0b\0c\0` is more likely a list with NULs between.
        const FEWEST_UNITS: usize = 4;
        let (units, _) = self.head.as_chunks::<2>();
        let is_letter = |byte: u8| byte >= b' ' || byte.is_ascii_whitespace();
        let all_have =
            |nul: usize| units.iter().all(|unit| unit[nul] == 0 && is_letter(unit[1 - nul]));
        units.len() >= FEWEST_UNITS && (all_have(0) || all_have(1))
    }
}

/// Adds the start of `piece` to `kept`, until that has `most` bytes.
fn top_up(kept: &mut Vec<u8>, piece: &[u8], most: usize) {
    kept.extend_from_slice(&piece[..piece.len().min(most - kept.len())]);
}
