//! Which column of the tagged DFA a symbol of the text selects.
//!
//! That table is over classes of symbols, not bytes, as a group begins and ends between symbols. A
//! character of several bytes is decoded, and its class is searched for only the first time.

use std::sync::Arc;

use kleene_nfa::Symbol;

use crate::text::Alphabet;

/// Stands for the column of a byte that is not a symbol alone, or of a character not yet met.
const NO_COLUMN: u32 = u32::MAX;
/// Characters past the Basic Multilingual Plane are too rare and too far apart for a table.
const MOST_REMEMBERED: usize = 1 << 16;

/// A column for each class of an alphabet.
#[derive(Debug)]
pub(super) struct Columns {
    pub(super) alphabet: Arc<Alphabet>,
    of_byte: [u32; 256],
    of_edge: usize,
    /// The column of each longer character that has been met.
    of_character: Vec<u32>,
}

impl Columns {
    pub(super) fn new(alphabet: Arc<Alphabet>) -> Self {
        let (classes, bytes) = (&alphabet.classes, alphabet.encoding.bytes);
        let of_byte = std::array::from_fn(|byte| match byte < 0x80 || bytes {
            true => classes.class_of(byte as u8).index() as u32,
            false => NO_COLUMN,
        });
        let of_edge = classes.class_of(Symbol::EDGE).index();
        Self { alphabet, of_byte, of_edge, of_character: Vec::new() }
    }

    pub(super) fn count(&self) -> usize {
        self.alphabet.classes.count()
    }

    /// The column of each ASCII byte.
    pub(super) fn of_ascii(&self) -> impl Iterator<Item = usize> + Clone {
        self.of_byte[..0x80].iter().map(|&column| column as usize)
    }

    /// The column and the length of the symbol at `at`. `None` if that takes a wider alphabet.
    #[inline(always)]
    pub(super) fn at(&mut self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        match text.get(at).map(|&byte| self.of_byte[usize::from(byte)]) {
            None => Some((self.of_edge, 1)),
            Some(NO_COLUMN) => self.by_decoding(text, at),
            Some(column) => Some((column as usize, 1)),
        }
    }

    /// Like [`at`](Self::at) inside the text, if that takes no call.
    #[inline(always)]
    pub(super) fn known_at(&self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        match self.of_byte[usize::from(text[at])] {
            NO_COLUMN => {
                // Laid out of line, which costs other scripts less than it saves ASCII.
                std::hint::cold_path();
                self.of_first_character(&text[at..])
            }
            column => Some((column as usize, 1)),
        }
    }

    #[inline(never)]
    fn by_decoding(&mut self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let (symbol, len) =
            self.alphabet.is_whole.then(|| self.alphabet.encoding.symbol_at(text, at))?;
        let code = symbol.value() as usize;
        if let Some(column) = self.of_code(code) {
            return Some((column, len));
        }
        let column = self.alphabet.classes.class_of(symbol).index();
        if code < MOST_REMEMBERED {
            if code >= self.of_character.len() {
                self.of_character.resize((code + 1).next_power_of_two(), NO_COLUMN);
            }
            self.of_character[code] = column as u32;
        }
        Some((column, len))
    }

    #[inline]
    fn of_code(&self, code: usize) -> Option<usize> {
        self.of_character.get(code).filter(|&&column| column != NO_COLUMN).map(|&it| it as usize)
    }

    /// The column and the length of the character of two or three bytes that `bytes` begins with, if
    /// it has been met. A surrogate never has, so it needs no test.
    #[inline(always)]
    fn of_first_character(&self, bytes: &[u8]) -> Option<(usize, usize)> {
        let low = |byte: u8| usize::from(byte & 0x3F);
        match *bytes {
            [lead @ 0xC2..=0xDF, last @ 0x80..=0xBF, ..] => {
                Some((self.of_code(usize::from(lead & 0x1F) << 6 | low(last))?, 2))
            }
            [lead @ 0xE0..=0xEF, middle @ 0x80..=0xBF, last @ 0x80..=0xBF, ..] => {
                let code = usize::from(lead & 0x0F) << 12 | low(middle) << 6 | low(last);
                let is_overlong = code < 0x800;
                Some((self.of_code(code).filter(|_| !is_overlong)?, 3))
            }
            _ => None,
        }
    }
}
