//! The events that a search has passed, and the way back through them to a match's groups.
//!
//! The log has a fixed size. When it is full it is *settled*: the slots of each living thread, and of
//! the last match, are worked out and kept, and the events are forgotten.

use super::links::{Event, Links, NEW_THREAD};
use crate::PatternId;
use crate::captures::program::Program;
use crate::captures::slots::{Compact, END, Positions, START, Slots, UNSET};

/// Enough for nearly any line. A `u8` counts the entries, so that an index needs no check.
const CAPACITY: usize = 1 << u8::BITS;

#[derive(Debug)]
pub(super) struct Log {
    events: [Event; CAPACITY],
    positions: [usize; CAPACITY],
    pub(super) len: u8,
    /// Where the search began.
    from: usize,
    /// A row of slots for each thread that lived before the first entry.
    settled_threads: Vec<usize>,
    /// The last match before the first entry.
    settled_pattern: Option<PatternId>,
    settled_match: Slots,
}

impl Log {
    /// How many events an empty log is sure to have room for.
    pub(super) const ROOM: usize = u8::MAX as usize;

    pub(super) fn new() -> Self {
        Self {
            events: [Event::NONE; CAPACITY],
            positions: [0; CAPACITY],
            len: 0,
            from: 0,
            settled_threads: Vec::new(),
            settled_pattern: None,
            settled_match: Slots::default(),
        }
    }

    #[inline]
    pub(super) fn begin(&mut self, from: usize) {
        (self.len, self.from, self.settled_pattern) = (0, from, None);
    }

    /// Adds an entry after the first `len`, unless its event is none, and returns the new length. It
    /// is written either way, as a branch here would often be mispredicted.
    #[inline(always)]
    pub(super) fn add(&mut self, len: u8, event: Event, at: usize) -> u8 {
        (self.events[usize::from(len)], self.positions[usize::from(len)]) = (event, at);
        len + u8::from(event != Event::NONE)
    }

    /// The pattern of the last match. Its groups go in `found`.
    #[inline(never)]
    pub(super) fn last_match(
        &self,
        program: &Program,
        links: &Links,
        found: &mut Slots,
    ) -> Option<PatternId> {
        for entry in (0..self.len).rev() {
            let (event, at) = (self.events[usize::from(entry)], self.positions[usize::from(entry)]);
            if let Some(pattern) = links.pattern(event) {
                let groups = program.group_counts[pattern.index()];
                if Compact::suits(groups, at - self.from) {
                    self.trace_match(program, links, entry, found.reset_compact(groups, self.from));
                } else {
                    self.trace_match(program, links, entry, found.reset_large(groups));
                }
                return Some(pattern);
            }
        }
        self.settled(found)
    }

    /// Fills `slots` for the match at `entry`.
    #[inline(always)]
    fn trace_match(
        &self,
        program: &Program,
        links: &Links,
        entry: u8,
        slots: &mut (impl Positions + ?Sized),
    ) {
        let (event, at) = (self.events[usize::from(entry)], self.positions[usize::from(entry)]);
        let parent = links.back_from_match(event, at, slots);
        self.trace(program, links, parent, entry, slots);
        slots.set(END, at);
    }

    #[cold]
    fn settled(&self, found: &mut Slots) -> Option<PatternId> {
        found.clone_from(&self.settled_match);
        self.settled_pattern
    }

    /// Empties the log, with `threads` alive.
    #[cold]
    pub(super) fn settle(&mut self, program: &Program, links: &Links, threads: usize) {
        let mut rows = vec![UNSET; threads * program.width()];
        for (thread, slots) in rows.chunks_exact_mut(program.width()).enumerate() {
            self.trace(program, links, thread as u32, self.len, slots);
        }
        let mut found = Slots::default();
        self.settled_pattern = self.last_match(program, links, &mut found);
        (self.settled_threads, self.settled_match, self.len) = (rows, found, 0);
    }

    /// Fills `slots` with what `thread` and its ancestors saved in the first `len` entries and before.
    #[inline(always)]
    fn trace(
        &self,
        program: &Program,
        links: &Links,
        mut thread: u32,
        len: u8,
        slots: &mut (impl Positions + ?Sized),
    ) {
        let mut entry = usize::from(len);
        while thread != NEW_THREAD {
            if entry == 0 {
                return self.inherit(program, thread, slots);
            }
            entry -= 1;
            thread = links.back_from(self.events[entry], thread, self.positions[entry], slots);
        }
        slots.set(START, self.positions[entry]);
    }

    /// Fills the slots that are still unset from a settled thread.
    #[cold]
    fn inherit(&self, program: &Program, thread: u32, slots: &mut (impl Positions + ?Sized)) {
        let settled = &self.settled_threads[thread as usize * program.width()..][..program.width()];
        // The thread has set only slots of its own pattern, which `slots` has room for.
        for (slot, &at) in settled.iter().enumerate().filter(|&(_, &at)| at != UNSET) {
            slots.set_if_unset(slot, at);
        }
    }
}
