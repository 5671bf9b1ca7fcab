//! The transitions of a block of text, and finding the few that report something.

use std::ops::Range;

use super::cursor::{Cursor, Event};
use super::lanes::{self, LONG_BLOCK};
use super::step::Input;
use crate::table::{Entry, Flags, Mark, State};
use crate::tuning::scan::NEAR_ENTRIES;
use crate::vector::{Vector, WORD, low_bits, ones};

/// The entries that a walk takes through one block. Its transitions are counted from 0.
#[derive(Debug)]
pub(crate) struct Trace<'a> {
    /// The whole block, of which `len` entries are good.
    entries: &'a [Entry],
    len: usize,
    mended: usize,
    origin: usize,
    first: State,
    generation: u64,
    vector: Vector,
}

/// A bit for each transition of a trace.
#[derive(Debug)]
pub(crate) struct Bits([u64; LONG_BLOCK / WORD]);

impl<'a> Trace<'a> {
    /// Walks the next `entries.len()` bytes, which are one block, in [lanes]. It may not get to their
    /// end. The cursor stays where it is.
    pub(crate) fn new(cursor: &mut Cursor<'_>, entries: &'a mut [Entry]) -> Self {
        let first = cursor.state();
        let mut mended = 0;
        let len = lanes::trace(cursor, entries, &mut mended);
        let (origin, generation) = (cursor.at, cursor.dfa.table.generation());
        Self { entries, len, mended, origin, first, generation, vector: cursor.oracles.vector }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// How many bytes had to be walked again, after a wrong guess.
    pub(crate) fn mended(&self) -> usize {
        self.mended
    }

    /// Whether the trace's states are still those of the table.
    pub(crate) fn is_current(&self, cursor: &Cursor<'_>) -> bool {
        self.generation == cursor.dfa.table.generation()
    }

    /// Whether its last transitions all go round an accelerated state.
    pub(crate) fn ends_in_loop(&self) -> bool {
        self.entries[..self.len].iter().rev().take(WORD).all(|entry| entry.has(Flags::LOOP))
    }

    /// The transitions that have `flag`.
    #[inline]
    pub(crate) fn flagged(&self, flag: Flags) -> Bits {
        let mut words = [0; _];
        let chunks = &self.entries.as_chunks().0[..self.len.div_ceil(WORD)];
        self.vector.gather_bit(chunks, flag.bit(), &mut words);
        if let Some(last) = words.get_mut(self.len / WORD) {
            *last &= low_bits(self.len % WORD);
        }
        Bits(words)
    }

    /// The last of the transitions `within` that has `flag`, where one is likely to be near.
    pub(crate) fn last_with(&self, flag: Flags, within: Range<usize>) -> Option<usize> {
        let near = within.end.saturating_sub(NEAR_ENTRIES).max(within.start)..within.end;
        let far = || self.flagged(flag).last(within.start..near.start);
        near.clone().rev().find(|&index| self.entries[index].has(flag)).or_else(far)
    }

    #[inline]
    pub(crate) fn mark(&self, index: usize) -> Mark {
        Mark::new(self.position(index + 1), self.entries[index])
    }

    #[inline]
    pub(crate) fn event(&self, cursor: &mut Cursor<'_>, index: usize) -> Event {
        let Cursor { dfa, oracles, text, .. } = cursor;
        let at = self.position(index);
        let place = dfa.place(self.state(index), Input::Byte(text[at]));
        let holds = |question, back: usize| oracles.holds(question, text, at - back);
        Event { mark: self.mark(index), place: dfa.table.answered(place, holds).1 }
    }

    /// Where a walk is after `count` transitions.
    #[inline]
    pub(crate) fn position(&self, count: usize) -> usize {
        self.origin + count
    }

    /// Its state there.
    #[inline]
    pub(crate) fn state(&self, count: usize) -> State {
        count.checked_sub(1).map_or(self.first, |index| self.entries[index].state())
    }

    /// Puts `cursor` there.
    #[inline]
    pub(crate) fn seek(&self, cursor: &mut Cursor<'_>, count: usize) {
        (cursor.at, cursor.state) = (self.position(count), Some(self.state(count)));
    }
}

impl Bits {
    /// Calls `visit` on each set bit from `from` on, and returns the first for which it is `false`.
    #[inline(always)]
    pub(crate) fn each(&self, from: usize, mut visit: impl FnMut(usize) -> bool) -> Option<usize> {
        let mut keep = u64::MAX << (from % WORD);
        for (word, bits) in self.0.iter().enumerate().skip(from / WORD) {
            for bit in ones(bits & std::mem::replace(&mut keep, u64::MAX)) {
                if !visit(WORD * word + bit) {
                    return Some(WORD * word + bit);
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
            let below = self.0[last / WORD] << (WORD - 1 - last % WORD);
            if below != 0 {
                return Some(last - below.leading_zeros() as usize)
                    .filter(|&at| at >= within.start);
            }
            last = (last / WORD * WORD).checked_sub(1).filter(|&at| at >= within.start)?;
        }
    }
}
