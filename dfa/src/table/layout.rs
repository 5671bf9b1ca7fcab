//! The bytes of a table, version 1. A word is 32 bits, little-endian, at any alignment.
//!
//! | Part | Size | Holds |
//! |---|---|---|
//! | header | 8 words | [`MAGIC`], [`VERSION`], and the fields of [`Header`] |
//! | columns | 256 bytes | the column of each byte |
//! | rows | one a state | a word for the target in each column, then one for each [`Fact`] |
//! | first steps | 256 words | the start's target on each byte, as most short strings are refused at once |
//! | checksum | 1 word | the CRC-32 of all before it |
//!
//! A state goes by the offset of its row among the rows, in bytes, so a step multiplies nothing. The
//! dead state is first and the accelerated states follow, so one comparison finds both kinds.

pub(super) const WORD: usize = size_of::<u32>();
pub(super) const MAGIC: [u8; 2 * WORD] = *b"kleene\0T";
pub(super) const VERSION: u32 = 1;
pub(super) const HEADER_LEN: usize = 8 * WORD;
pub(super) const BYTE_COUNT: usize = 256;
pub(super) const FIRST_STEPS_LEN: usize = BYTE_COUNT * WORD;

/// The state that accepts nothing and leads only to itself.
pub(super) const DEAD: u32 = 0;

/// What a table's symbols are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Byte = 0,
    Character = 1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Header {
    pub(super) unit: Unit,
    pub(super) column_count: u32,
    pub(super) row_count: u32,
    pub(super) start: u32,
    /// [`DEAD`] if no state is accelerated.
    pub(super) last_accelerated: u32,
}

/// The words of a row after its targets.
#[derive(Clone, Copy)]
pub(super) enum Fact {
    /// 1 or 0.
    IsAccepting,
    /// 0 unless the state accepts.
    Payload,
    /// The [`Exits`] of an accelerated state, and 0 for any other.
    Exits,
}

const FACT_COUNT: usize = 3;

impl Header {
    /// In bytes.
    pub(super) fn row_len(&self) -> usize {
        (self.column_count as usize + FACT_COUNT) * WORD
    }

    /// The size of the whole table, in bytes.
    pub(super) fn table_len(&self) -> u64 {
        (HEADER_LEN + BYTE_COUNT + FIRST_STEPS_LEN + WORD) as u64
            + u64::from(self.row_count) * self.row_len() as u64
    }

    /// Where `fact` is in a row.
    #[inline]
    pub(super) fn offset_of(&self, fact: Fact) -> usize {
        (self.column_count as usize + fact as usize) * WORD
    }

    pub(super) fn write(&self, bytes: &mut Vec<u8>) {
        let Self { unit, column_count, row_count, start, last_accelerated } = *self;
        bytes.extend(MAGIC);
        for word in [VERSION, unit as u32, column_count, row_count, start, last_accelerated] {
            bytes.extend(word.to_le_bytes());
        }
    }
}

/// The word at the offset `at`.
#[inline]
pub(super) fn word_at(bytes: &[u8], at: usize) -> u32 {
    let mut word = [0; WORD];
    word.copy_from_slice(&bytes[at..at + WORD]);
    u32::from_le_bytes(word)
}

/// The first steps of a table with these `columns` and `rows`.
pub(super) fn first_steps(start: u32, columns: &[u8], rows: &[u8]) -> [u8; FIRST_STEPS_LEN] {
    let start_row = &rows[start as usize..];
    std::array::from_fn(|at| start_row[usize::from(columns[at / WORD]) * WORD + at % WORD])
}

/// The few bytes on which an accelerated state does not loop. A run skips to the next of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Exits {
    count: u8,
    bytes: [u8; Self::MOST],
}

impl Exits {
    /// As many as `memchr` looks for at once.
    const MOST: usize = 3;

    /// The bytes for which `leaves` holds, if they are few enough.
    pub(super) fn of(leaves: impl Fn(u8) -> bool) -> Option<Self> {
        let mut exits = Self::default();
        for byte in (0..=u8::MAX).filter(|&byte| leaves(byte)) {
            *exits.bytes.get_mut(usize::from(exits.count))? = byte;
            exits.count += 1;
        }
        Some(exits)
    }

    pub(super) fn to_word(self) -> u32 {
        let [a, b, c] = self.bytes;
        u32::from_le_bytes([self.count, a, b, c])
    }

    pub(super) fn from_word(word: u32) -> Self {
        let [count, bytes @ ..] = word.to_le_bytes();
        Self { count, bytes }
    }

    /// The offset of the first of them in `text`.
    pub(super) fn find(self, text: &[u8]) -> Option<usize> {
        match self.bytes[..usize::from(self.count)] {
            [a] => memchr::memchr(a, text),
            [a, b] => memchr::memchr2(a, b, text),
            [a, b, c] => memchr::memchr3(a, b, c, text),
            _ => None,
        }
    }
}
