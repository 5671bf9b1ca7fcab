//! From stored bytes to a table.
//!
//! The checksum refuses damage. The rest refuses bytes that were made to pass it, so that no table
//! can make a run panic, or make skipping disagree with stepping.

use std::borrow::Cow;
use std::fmt;

use super::checksum::checksum;
use super::layout::{
    BYTE_COUNT, DEAD, Exits, FIRST_STEPS_LEN, Fact, HEADER_LEN, Header, MAGIC, Unit, VERSION, WORD,
    first_steps, word_at,
};
use super::run::Table;

/// Why bytes are not a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableError {
    /// They do not start as a table does.
    NotATable,
    /// They are in this version of the format, which this release does not know.
    UnknownVersion(u32),
    /// They were cut short, or more follow.
    WrongLength {
        /// How many the header calls for, or if that is cut short, how many a header has.
        expected: u64,
        /// How many there are.
        found: usize,
    },
    /// Some have changed since they were written.
    WrongChecksum,
    /// The value at this offset is one that no table has.
    Invalid(usize),
}

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotATable => f.write_str("these bytes are not a table of Kleene's"),
            Self::UnknownVersion(version) => {
                write!(
                    f,
                    "the table is in version {version} of the format; we read version {VERSION}"
                )
            }
            Self::WrongLength { expected, found } => {
                write!(f, "the table has {found} bytes, where {expected} are expected")
            }
            Self::WrongChecksum => f.write_str("the table is damaged: its checksum is wrong"),
            Self::Invalid(at) => write!(f, "the table is damaged at byte {at}"),
        }
    }
}

impl std::error::Error for TableError {}

impl<'a> Table<'a> {
    /// The table that [`as_bytes`](Self::as_bytes) gave, run from `bytes` where they lie. They need
    /// no alignment. They are checked in linear time, and nothing is allocated.
    pub fn from_bytes(bytes: &'a [u8]) -> Result<Self, TableError> {
        let header = read_header(bytes)?;
        let (contents, stored_sum) = bytes.split_at(bytes.len() - WORD);
        if checksum(contents) != word_at(stored_sum, 0) {
            return Err(TableError::WrongChecksum);
        }
        let (contents, stored_steps) = contents.split_at(contents.len() - FIRST_STEPS_LEN);
        let (columns, rows) = contents[HEADER_LEN..].split_at(BYTE_COUNT);
        if let Some(at) =
            columns.iter().position(|&column| u32::from(column) >= header.column_count)
        {
            return Err(TableError::Invalid(HEADER_LEN + at));
        }
        for (index, row) in rows.chunks_exact(header.row_len()).enumerate() {
            let state = index * header.row_len();
            if let Some(at) = fault_in_row(row, state as u32, columns, &header) {
                return Err(TableError::Invalid(HEADER_LEN + BYTE_COUNT + state + at));
            }
        }
        let steps = first_steps(header.start, columns, rows);
        if let Some(at) = steps.iter().zip(stored_steps).position(|(ours, stored)| ours != stored) {
            return Err(TableError::Invalid(contents.len() + at));
        }
        Ok(Self { bytes: Cow::Borrowed(bytes), header })
    }
}

/// A header that agrees with itself and with the length of `bytes`.
fn read_header(bytes: &[u8]) -> Result<Header, TableError> {
    if !bytes.starts_with(&MAGIC) {
        return Err(TableError::NotATable);
    }
    let wrong_length = |expected| TableError::WrongLength { expected, found: bytes.len() };
    if bytes.len() < HEADER_LEN {
        return Err(wrong_length(HEADER_LEN as u64));
    }
    let offsets = std::array::from_fn(|field| MAGIC.len() + field * WORD);
    let [version, unit, column_count, row_count, start, last_accelerated] =
        offsets.map(|at| word_at(bytes, at));
    let [_, at_unit, at_columns, at_rows, at_start, at_accelerated] = offsets;
    if version != VERSION {
        return Err(TableError::UnknownVersion(version));
    }
    let require = |holds: bool, at| if holds { Ok(()) } else { Err(TableError::Invalid(at)) };
    let unit = [Unit::Byte, Unit::Character].into_iter().find(|&known| known as u32 == unit);
    let unit = unit.ok_or(TableError::Invalid(at_unit))?;
    require((1..=BYTE_COUNT as u32).contains(&column_count), at_columns)?;
    let header = Header { unit, column_count, row_count, start, last_accelerated };
    require(row_count > 0 && header.table_len() <= u32::MAX.into(), at_rows)?;
    if header.table_len() != bytes.len() as u64 {
        return Err(wrong_length(header.table_len()));
    }
    require(is_state(start, &header), at_start)?;
    require(is_state(last_accelerated, &header), at_accelerated)?;
    Ok(header)
}

fn is_state(offset: u32, header: &Header) -> bool {
    let row_len = header.row_len() as u32;
    // Most targets are the dead state, and this spares them the division.
    offset == DEAD || offset.is_multiple_of(row_len) && offset / row_len < header.row_count
}

/// The offset in `row` of its first wrong value.
fn fault_in_row(row: &[u8], state: u32, columns: &[u8], header: &Header) -> Option<usize> {
    if state == DEAD {
        return row.iter().position(|&byte| byte != 0);
    }
    let target = |column: usize| word_at(row, column * WORD);
    if let Some(column) = (0..header.column_count as usize).find(|&c| !is_state(target(c), header))
    {
        return Some(column * WORD);
    }
    let exits = if state <= header.last_accelerated {
        Exits::of(|byte| target(columns[usize::from(byte)].into()) != state)
    } else {
        Some(Exits::default())
    };
    let fact = |fact| word_at(row, header.offset_of(fact));
    let wrong = match fact(Fact::IsAccepting) {
        2.. => Fact::IsAccepting,
        0 if fact(Fact::Payload) != 0 => Fact::Payload,
        _ if exits.map(Exits::to_word) != Some(fact(Fact::Exits)) => Fact::Exits,
        _ => return None,
    };
    Some(header.offset_of(wrong))
}
