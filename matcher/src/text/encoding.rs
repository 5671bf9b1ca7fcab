//! How the bytes of a text spell symbols. This is the definition; [`Decoder`](super::Decoder) is the
//! same thing as a table.

use kleene_nfa::Symbol;

/// What ends a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineEnding {
    /// `\n` or `\r\n`.
    #[default]
    LfOrCrLf,
    /// `\n`. A `\r` before it is part of the line.
    Lf,
    /// The byte 0. A `\n` is part of the line.
    Nul,
}

impl LineEnding {
    /// The last byte of every line ending.
    #[inline]
    pub(crate) fn terminator(self) -> u8 {
        if self == Self::Nul { 0 } else { b'\n' }
    }
}

/// The way in which a text is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    #[inline]
    pub(crate) fn reversed(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }

    /// The symbol that a walk last read and the one that it reads next, in the order of the text. It
    /// is its own inverse.
    #[inline]
    pub(crate) fn in_text_order<T>(self, [last, next]: [T; 2]) -> [T; 2] {
        if self == Self::Forward { [last, next] } else { [next, last] }
    }
}

/// How the bytes of a text spell symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Encoding {
    /// Each byte is a symbol. Otherwise each character of UTF-8 is, and each other byte is
    /// [`Symbol::INVALID`].
    pub(crate) bytes: bool,
    /// If set, each line is a text of its own: its ending is a [`Symbol::EDGE`].
    pub(crate) lines: Option<LineEnding>,
}

impl Encoding {
    /// Whether `byte` is the last of a line ending.
    #[inline]
    pub(crate) fn ends_line(self, byte: u8) -> bool {
        self.lines.is_some_and(|ending| ending.terminator() == byte)
    }

    /// Whether `\r\n` is one symbol.
    #[inline]
    pub(crate) fn joins_crlf(self) -> bool {
        self.lines == Some(LineEnding::LfOrCrLf)
    }

    /// Whether `byte` can be part of a line ending.
    #[inline]
    pub(crate) fn is_in_line_ending(self, byte: u8) -> bool {
        self.ends_line(byte) || byte == b'\r' && self.joins_crlf()
    }

    /// The symbol that begins at `at`, and its length. The end of the text is an edge of length 1.
    #[inline]
    pub(crate) fn symbol_at(self, text: &[u8], at: usize) -> (Symbol, usize) {
        match *text.get(at..).unwrap_or_default() {
            [] => (Symbol::EDGE, 1),
            [byte, ..] if self.ends_line(byte) => (Symbol::EDGE, 1),
            [b'\r', b'\n', ..] if self.joins_crlf() => (Symbol::EDGE, 2),
            [byte, ..] if byte.is_ascii() || self.bytes => (byte.into(), 1),
            _ => first_char(&text[at..]).map_or((Symbol::INVALID, 1), |c| (c.into(), c.len_utf8())),
        }
    }

    /// The symbol that ends at `at`, and its length. The start of the text is an edge of length 1.
    #[inline]
    pub(crate) fn symbol_before(self, text: &[u8], at: usize) -> (Symbol, usize) {
        match text[..at] {
            [] => (Symbol::EDGE, 1),
            [.., b'\r', b'\n'] if self.joins_crlf() => (Symbol::EDGE, 2),
            [.., byte] if self.ends_line(byte) => (Symbol::EDGE, 1),
            [.., byte] if byte.is_ascii() || self.bytes => (byte.into(), 1),
            _ => {
                let longest = at.min(char::MAX_LEN_UTF8);
                let len = (1..=longest).find(|len| !is_continuation(text[at - len])).unwrap_or(1);
                let whole = first_char(&text[at - len..at]).filter(|c| c.len_utf8() == len);
                whole.map_or((Symbol::INVALID, 1), |c| (c.into(), len))
            }
        }
    }

    /// The symbol that a walk in `direction` reads from `at`, and its length.
    #[inline]
    pub(crate) fn next_symbol(
        self,
        direction: Direction,
        text: &[u8],
        at: usize,
    ) -> (Symbol, usize) {
        match direction {
            Direction::Forward => self.symbol_at(text, at),
            Direction::Backward => self.symbol_before(text, at),
        }
    }

    /// The last byte of a line ending.
    #[inline]
    pub(crate) fn terminator(self) -> u8 {
        self.lines.unwrap_or_default().terminator()
    }

    /// The symbols before and after `at`.
    #[inline]
    pub(crate) fn symbols_around(self, text: &[u8], at: usize) -> [Symbol; 2] {
        [self.symbol_before(text, at).0, self.symbol_at(text, at).0]
    }

    /// The last position at or before `at` that is between two symbols.
    #[inline(always)]
    pub(crate) fn boundary_before(self, text: &[u8], at: usize) -> usize {
        let may_be_inside = |&byte: &u8| byte == b'\n' || !self.bytes && is_continuation(byte);
        if !text.get(at).is_some_and(may_be_inside) {
            return at;
        }
        self.start_of_symbol_over(text, at)
    }

    #[inline(never)]
    fn start_of_symbol_over(self, text: &[u8], at: usize) -> usize {
        let covers = |&start: &usize| start + self.symbol_at(text, start).1 > at;
        (at.saturating_sub(char::MAX_LEN_UTF8 - 1)..at).find(covers).unwrap_or(at)
    }

    /// The first position at or after `at` that is between two symbols.
    #[inline]
    pub(crate) fn boundary_from(self, text: &[u8], at: usize) -> usize {
        let start = if at > 0 { self.boundary_before(text, at) } else { at };
        if start == at { at } else { start + self.symbol_at(text, start).1 }
    }
}

#[inline]
fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character of two to four bytes that `bytes` begins with, if it is well formed.
#[inline]
fn first_char(bytes: &[u8]) -> Option<char> {
    let len = bytes[0].leading_ones() as usize;
    let rest = bytes.get(1..len).filter(|_| (2..=char::MAX_LEN_UTF8).contains(&len))?;
    let push = |value, &byte| is_continuation(byte).then(|| value << 6 | u32::from(byte & 0x3F));
    let value = rest.iter().try_fold(u32::from(bytes[0] & 0x7F >> len), push)?;
    char::from_u32(value).filter(|c| c.len_utf8() == len)
}
