//! The transitions of a block of text, and finding the few that report something.

use std::ops::Range;

use super::Cursor;
use crate::lazy_dfa::lanes::LONG_BLOCK;
use crate::lazy_dfa::{Entry, Flags, Mark, State};
use crate::lazy_dfa::{Event, Place};
use crate::vector::{Vector, ones};

/// What [`lanes::trace`](crate::lazy_dfa::lanes::trace) wrote. Its transitions are counted from 0.
#[derive(Debug)]
pub(crate) struct Trace<'a> {
    /// The whole block, of which `len` entries are good.
    entries: &'a [Entry],
    len: usize,
    origin: usize,
    first: State,
    generation: u64,
    vector: Vector,
}

/// A bit for each transition of a trace.
#[derive(Debug)]
pub(crate) struct Bits([u64; LONG_BLOCK / 64]);

impl<'a> Trace<'a> {
    pub(crate) fn new(
        cursor: &Cursor<'_>,
        vector: Vector,
        first: State,
        entries: &'a [Entry],
        len: usize,
    ) -> Self {
        let (origin, generation) = (cursor.place.at, cursor.table.generation());
        Self { entries, len, origin, first, generation, vector }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The position in the text of the first transition's byte.
    pub(crate) fn origin(&self) -> usize {
        self.origin
    }

    /// Whether the trace's states are still those of the table.
    pub(crate) fn is_current(&self, cursor: &Cursor<'_>) -> bool {
        self.generation == cursor.table.generation()
    }

    /// The transitions that have any of `flags`.
    #[inline]
    pub(crate) fn flagged(&self, flags: Flags) -> Bits {
        let mut words = [0; _];
        self.vector.flagged(
            &self.entries.as_chunks().0[..self.len.div_ceil(64)],
            flags,
            &mut words,
        );
        if let Some(last) = words.get_mut(self.len / 64) {
            *last &= (1 << (self.len % 64)) - 1;
        }
        Bits(words)
    }

    /// The last of the transitions `within` that has any of `flags`, where one is likely to be near.
    pub(crate) fn last_with(&self, flags: Flags, within: Range<usize>) -> Option<usize> {
        let near = within.end.saturating_sub(32).max(within.start)..within.end;
        let far = || self.flagged(flags).last(within.start..near.start);
        near.clone().rev().find(|&index| self.entries[index].has(flags)).or_else(far)
    }

    #[inline]
    pub(crate) fn mark(&self, index: usize) -> Mark {
        Mark::new(self.origin + index + 1, self.entries[index])
    }

    #[inline]
    pub(crate) fn event(&self, cursor: &Cursor<'_>, index: usize) -> Event {
        let byte = cursor.text[self.origin + index];
        let column = usize::from(cursor.program.decoder.columns()[usize::from(byte)]);
        Event { mark: self.mark(index), slot: self.state(index).offset() + column }
    }

    #[inline]
    fn state(&self, count: usize) -> State {
        count.checked_sub(1).map_or(self.first, |index| self.entries[index].state())
    }

    /// Where a walk is after `count` transitions.
    #[inline]
    pub(crate) fn place(&self, count: usize) -> Place {
        Place { at: self.origin + count, state: Some(self.state(count)) }
    }
}

impl Bits {
    /// Calls `visit` on each set bit from `from` on, and returns the first for which it is `false`.
    #[inline(always)]
    pub(crate) fn each(&self, from: usize, mut visit: impl FnMut(usize) -> bool) -> Option<usize> {
        let mut keep = u64::MAX << (from % 64);
        for (word, bits) in self.0.iter().enumerate().skip(from / 64) {
            for bit in ones(bits & std::mem::replace(&mut keep, u64::MAX)) {
                if !visit(64 * word + bit) {
                    return Some(64 * word + bit);
                }
            }
        }
        None
    }

    /// The last set bit `within`.
    #[inline]
    pub(crate) fn last(&self, within: Range<usize>) -> Option<usize> {
        let mut last = within.end.checked_sub(1)?;
        loop {
            let below = self.0[last / 64] << (63 - last % 64);
            if below != 0 {
                return Some(last - below.leading_zeros() as usize)
                    .filter(|&at| at >= within.start);
            }
            last = (last / 64 * 64).checked_sub(1).filter(|&at| at >= within.start)?;
        }
    }
}
