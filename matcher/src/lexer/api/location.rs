//! Lines and columns, counted only when asked for.
//!
//! Nothing is split here: line feeds are counted between one offset and the next.

use std::fmt;

use crate::lexer::runtime::text::{LONGEST_CHAR, decode};

/// A line and a column, both from 1. It displays as `line:column`.
///
/// A line ends with `\n`. Columns count characters, and each byte that is not UTF-8; for a lexer of
/// bytes they count bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    line: usize,
    column: usize,
}

impl Location {
    pub(super) const START: Self = Self { line: 1, column: 1 };

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Moves over `passed`, which holds whole symbols.
    pub(super) fn advance(&mut self, mut passed: &[u8], is_bytes: bool) {
        if let Some(last) = memchr::memrchr(b'\n', passed) {
            *self =
                Self { line: self.line + memchr::memchr_iter(b'\n', passed).count(), column: 1 };
            passed = &passed[last + 1..];
        }
        self.column += match is_bytes || passed.is_ascii() {
            true => passed.len(),
            false => {
                passed.utf8_chunks().map(|c| c.valid().chars().count() + c.invalid().len()).sum()
            }
        };
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns the offsets of tokens into lines and columns. From [`Lexer::locator`](super::Lexer::locator).
#[derive(Clone, Debug)]
pub struct Locator<'t> {
    text: &'t [u8],
    is_bytes: bool,
    offset: usize,
    location: Location,
}

impl<'t> Locator<'t> {
    pub(super) fn new(text: &'t [u8], is_bytes: bool) -> Self {
        Self { text, is_bytes, offset: 0, location: Location::START }
    }

    /// The location of the symbol that holds the byte at `offset`, or of the end of the text.
    ///
    /// It counts on from the last call, so rising offsets take linear time in all. A lower offset
    /// counts from the start again.
    pub fn locate(&mut self, offset: usize) -> Location {
        let offset = self.symbol_start(offset.min(self.text.len()));
        if offset < self.offset {
            *self = Self::new(self.text, self.is_bytes);
        }
        self.location.advance(&self.text[self.offset..offset], self.is_bytes);
        self.offset = offset;
        self.location
    }

    fn symbol_start(&self, offset: usize) -> usize {
        let covers = |&start: &usize| {
            let symbol = decode(&self.text[start..]);
            !self.is_bytes && symbol.is_some_and(|(_, len)| start + len > offset)
        };
        (offset.saturating_sub(LONGEST_CHAR - 1)..offset).find(covers).unwrap_or(offset)
    }
}
