//! Which column of a table a symbol of the text selects.
//!
//! A table is over classes of symbols, not bytes, so that `\w` needs no automaton for its UTF-8. A
//! character of several bytes is decoded, and its class is searched for only the first time.

use kleene_nfa::{ClassId, Classes, Nfa, Side, Symbol};

use crate::PatternId;
use crate::text::Encoding;

/// Stands for the column of a byte that is not a symbol alone, or of a character not yet met.
const NO_COLUMN: u32 = u32::MAX;

/// Characters past the Basic Multilingual Plane are too rare and too far apart for a table.
const MOST_REMEMBERED: usize = 1 << 16;

/// A column for each class of symbols that the patterns tell apart, and one for the edge of the text.
#[derive(Debug)]
pub(crate) struct Columns {
    pub(crate) encoding: Encoding,
    pub(crate) of_byte: [u32; 256],
    pub(super) of_edge: u32,
    classes: Classes,
    /// For each class, the first that no guard tells from it in the symbol before a position.
    behind: Vec<ClassId>,
    looks_behind: bool,
}

impl Columns {
    /// `nfa` is the search's own, which has already sorted the symbols of the same patterns.
    pub(crate) fn new(nfa: &Nfa<PatternId>, encoding: Encoding) -> Self {
        let (classes, behind) = (nfa.classes().clone(), nfa.guard_representatives(Side::Behind));
        let mut of_byte = [NO_COLUMN; 256];
        let singles = if encoding.bytes { &mut of_byte[..] } else { &mut of_byte[..0x80] };
        for (range, class) in classes.ranges() {
            let (first, last) = (range.start().value() as usize, range.end().value() as usize);
            if first >= singles.len() {
                break;
            }
            let last = last.min(singles.len() - 1);
            singles[first..=last].fill(class.index() as u32);
        }
        let looks_behind = behind.iter().any(|class| class.index() != 0);
        Self { encoding, of_byte, of_edge: classes.count() as u32, classes, behind, looks_behind }
    }

    pub(super) fn count(&self) -> usize {
        self.classes.count() + 1
    }

    /// All that a state must know of the symbol that led to it.
    pub(super) fn behind(&self, symbol: Symbol) -> ClassId {
        self.behind[self.classes.class_of(symbol).index()]
    }

    /// A column that tells the guards all they ask about the symbol before `at`.
    #[inline]
    pub(crate) fn before(&self, memo: &mut Memo, text: &[u8], at: usize) -> u32 {
        if at == 0 || !self.looks_behind {
            return self.of_edge;
        }
        match self.of_byte[usize::from(text[at - 1])] {
            NO_COLUMN => self.wide_before(memo, text, at),
            column => column,
        }
    }

    /// The column and the length of the symbol at `at`.
    #[inline(always)]
    pub(crate) fn at(&self, memo: &mut Memo, text: &[u8], at: usize) -> (u32, usize) {
        match text.get(at).map(|&byte| self.of_byte[usize::from(byte)]) {
            None => (self.of_edge, 1),
            Some(NO_COLUMN) => self.wide_at(memo, text, at),
            Some(column) => (column, 1),
        }
    }

    /// Like [`at`](Self::at) inside the text, if that takes no call.
    #[inline(always)]
    pub(crate) fn known_at(&self, memo: &Memo, text: &[u8], at: usize) -> Option<(u32, usize)> {
        match self.of_byte[usize::from(text[at])] {
            NO_COLUMN => {
                // Laid out of line, which costs other scripts less than it saves ASCII.
                std::hint::cold_path();
                memo.first_in(&text[at..])
            }
            column => Some((column, 1)),
        }
    }

    #[inline(never)]
    fn wide_before(&self, memo: &mut Memo, text: &[u8], at: usize) -> u32 {
        self.of_symbol(memo, self.encoding.symbol_before(text, at).0)
    }

    #[inline(never)]
    fn wide_at(&self, memo: &mut Memo, text: &[u8], at: usize) -> (u32, usize) {
        let (symbol, len) = self.encoding.symbol_at(text, at);
        (self.of_symbol(memo, symbol), len)
    }

    fn of_symbol(&self, memo: &mut Memo, symbol: Symbol) -> u32 {
        let index = symbol.value() as usize;
        if let Some(column) = memo.get(index) {
            return column;
        }
        let column = self.classes.class_of(symbol).index() as u32;
        if index < MOST_REMEMBERED {
            if index >= memo.0.len() {
                memo.0.resize((index + 1).next_power_of_two(), NO_COLUMN);
            }
            memo.0[index] = column;
        }
        column
    }
}

/// The column of each character that has been met.
#[derive(Debug, Default)]
pub(crate) struct Memo(Vec<u32>);

impl Memo {
    #[inline]
    fn get(&self, code: usize) -> Option<u32> {
        self.0.get(code).copied().filter(|&column| column != NO_COLUMN)
    }

    /// The column and the length of the character of two or three bytes that `bytes` begins with, if
    /// it has been met. A surrogate never has, so it needs no test.
    #[inline(always)]
    fn first_in(&self, bytes: &[u8]) -> Option<(u32, usize)> {
        let low = |byte: u8| usize::from(byte & 0x3F);
        match *bytes {
            [lead @ 0xC2..=0xDF, last @ 0x80..=0xBF, ..] => {
                Some((self.get(usize::from(lead & 0x1F) << 6 | low(last))?, 2))
            }
            [lead @ 0xE0..=0xEF, middle @ 0x80..=0xBF, last @ 0x80..=0xBF, ..] => {
                let code = usize::from(lead & 0x0F) << 12 | low(middle) << 6 | low(last);
                let is_overlong = code < 0x800;
                Some((self.get(code).filter(|_| !is_overlong)?, 3))
            }
            _ => None,
        }
    }
}
