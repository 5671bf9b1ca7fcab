//! The events that a search has passed, and the way back through them to a match's groups.
//!
//! The log has a fixed size. When it is full it is *settled*: the slots of each living thread, and of
//! the last match, are worked out and kept, and the events are forgotten.

use super::links::{Event, Links};
use super::slots::{Compact, END, Positions, START, Slots, UNSET};
use crate::PatternId;

/// Enough for nearly any line. A `u8` counts the entries, so that an index needs no check.
const CAPACITY: usize = 1 << u8::BITS;

#[derive(Debug)]
pub(super) struct Log {
    /// Each event, and its distance from the base of the search's [`Compact`] slots.
    entries: [(Event, u16); CAPACITY],
    pub(super) len: u8,
    /// Whether the fields below are in use.
    is_settled: bool,
    /// A row of slots for each thread that lived before the first entry.
    settled_threads: Vec<usize>,
    /// The last match before the first entry.
    settled_pattern: Option<PatternId>,
    settled_match: Vec<usize>,
}

impl Log {
    /// How many events an empty log is sure to have room for.
    pub(super) const ROOM: usize = u8::MAX as usize;

    pub(super) fn new() -> Self {
        let (len, is_settled, settled_threads, settled_pattern, settled_match) = Default::default();
        let entries = [(Event::NONE, 0); CAPACITY];
        Self { entries, len, is_settled, settled_threads, settled_pattern, settled_match }
    }

    #[inline]
    pub(super) fn begin(&mut self) {
        (self.len, self.is_settled, self.settled_pattern) = (0, false, None);
    }

    #[inline]
    pub(super) fn room(&self) -> usize {
        Self::ROOM - usize::from(self.len)
    }

    /// Adds an entry after the first `len`, unless its event is none, and returns the new length. It
    /// is written either way, as a branch here would often be mispredicted.
    #[inline(always)]
    pub(super) fn add(&mut self, len: u8, event: Event, distance: usize) -> u8 {
        self.entries[usize::from(len)] = (event, distance as u16);
        len + u8::from(event != Event::NONE)
    }

    /// The pattern of the last match. `found` has the slots that were saved at once, and gets all
    /// `groups`.
    #[inline(always)]
    pub(super) fn conclude(
        &mut self,
        links: &Links,
        groups: usize,
        found: &mut Slots,
    ) -> Option<PatternId> {
        if self.is_settled {
            return self.conclude_settled(links, groups, found);
        }
        let (base, (entry, pattern)) = (found.compact.base, self.last_match(links)?);
        if Compact::suits(groups, 0) {
            self.trace_match(links, entry, base, &mut found.compact);
        } else {
            let slots = found.reset_large(groups);
            slots[START] = base;
            self.trace_match(links, entry, base, slots);
        }
        Some(pattern)
    }

    #[cold]
    fn conclude_settled(
        &mut self,
        links: &Links,
        groups: usize,
        found: &mut Slots,
    ) -> Option<PatternId> {
        self.settle(links, groups, 0, &found.compact);
        self.settled_pattern.inspect(|_| found.assign(&self.settled_match))
    }

    #[inline(always)]
    fn last_match(&self, links: &Links) -> Option<(u8, PatternId)> {
        let pattern_at =
            |entry: u8| Some((entry, links.pattern(self.entries[usize::from(entry)].0)?));
        (0..self.len).rev().find_map(pattern_at)
    }

    /// Empties the log, with so many `threads` alive. All of them have the slots in `shared`.
    #[cold]
    pub(super) fn settle(
        &mut self,
        links: &Links,
        groups: usize,
        threads: usize,
        shared: &Compact,
    ) {
        let width = 2 * groups;
        // A position only ever moves forwards, so of two in one slot the later stands.
        let inherit = |slots: &mut [usize], ancestor: u32| {
            let older = self.settled_threads.chunks_exact(width).nth(ancestor as usize);
            let older = older.filter(|_| self.is_settled).into_iter().flatten().copied();
            for (slot, at) in older.enumerate().chain(shared.positions().take(width).enumerate()) {
                if at != UNSET && slot != END {
                    slots.raise(slot, at);
                }
            }
        };
        let mut rows = vec![UNSET; threads * width];
        for (thread, slots) in (0..).zip(rows.chunks_exact_mut(width)) {
            let ancestor = self.trace(links, thread, self.len, shared.base, slots);
            inherit(slots, ancestor);
        }
        if let Some((entry, pattern)) = self.last_match(links) {
            let mut slots = vec![UNSET; width];
            let ancestor = self.trace_match(links, entry, shared.base, &mut slots[..]);
            inherit(&mut slots, ancestor);
            (self.settled_pattern, self.settled_match) = (Some(pattern), slots);
        }
        (self.settled_threads, self.is_settled, self.len) = (rows, true, 0);
    }

    /// Like [`trace`](Self::trace), for the match at `entry`.
    #[inline(always)]
    fn trace_match(
        &self,
        links: &Links,
        entry: u8,
        base: usize,
        slots: &mut (impl Positions + ?Sized),
    ) -> u32 {
        let (event, distance) = self.entries[usize::from(entry)];
        let parent = links.back_from(event, None, base + usize::from(distance), slots);
        let ancestor = self.trace(links, parent, entry, base, slots);
        slots.set(END, base + usize::from(distance));
        ancestor
    }

    /// Fills `slots` with what `thread` and its ancestors saved in the first `len` entries. Returns its
    /// ancestor before them.
    #[inline(always)]
    fn trace(
        &self,
        links: &Links,
        thread: u32,
        len: u8,
        base: usize,
        slots: &mut (impl Positions + ?Sized),
    ) -> u32 {
        self.entries[..usize::from(len)].iter().rfold(thread, |thread, &(event, distance)| {
            links.back_from(event, Some(thread), base + usize::from(distance), slots)
        })
    }
}
