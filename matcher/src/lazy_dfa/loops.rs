//! Accelerated states: those that loop on most bytes, which a vector loop can then skip.

use super::entry::{Entry, Flags};
use crate::vector::Nibbles;

/// A state is accelerated if it loops on this many ASCII bytes. Fewer seldom run for a vector's length.
const FEWEST_LOOPING_BYTES: usize = 90;
/// Skipping is tried only with this many bytes left, which is one vector.
pub(crate) const FEWEST_BYTES_TO_SKIP: usize = 32;
/// A skip takes as long as walking this many bytes. After a shorter one, a walk tries no more.
pub(crate) const SKIP_COST: usize = 8;

/// Sets `LOOP` on the entries of `row` that are like `entry`, which leads back to that row, if the
/// bytes that are known to take them are many. Returns those bytes. `columns` has the column of each
/// ASCII byte.
pub(crate) fn accelerate(
    row: &mut [Entry],
    columns: impl Iterator<Item = usize> + Clone,
    entry: Entry,
) -> Option<Nibbles> {
    let flagged = entry.with(Flags::LOOP);
    let is_alike = |entry: Entry| entry.with(Flags::LOOP) == flagged;
    if columns.clone().filter(|&column| is_alike(row[column])).count() < FEWEST_LOOPING_BYTES {
        return None;
    }
    let mut bytes = Nibbles::default();
    for (byte, column) in (0..).zip(columns) {
        if is_alike(row[column]) {
            row[column] = flagged;
            bytes.insert_ascii(byte);
        }
    }
    Some(bytes)
}
