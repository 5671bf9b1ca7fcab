//! Passes the text between the lanes and the longest-match loop.
//!
//! The lanes take over only beyond the position at which they last stopped, so they pass each byte
//! a bounded number of times, and the whole stays linear.

use super::lanes::{BATCH, LEAST_TEXT, LaneTable, Lanes};
use super::machine::{Item, Machine, SKIPPED, Text};
use super::munch::Munch;

/// All that a lexer knows of its rules.
#[derive(Clone, Debug)]
pub(crate) struct Tables {
    pub(crate) machine: Machine,
    /// Absent if it would be too large.
    pub(crate) lanes: Option<LaneTable>,
}

/// Where a lexer stands in one text.
#[derive(Clone, Debug)]
pub(crate) struct Scanner {
    /// The batch has been handed out up to `taken`, and goes on to `count`.
    taken: usize,
    count: usize,
    /// Behind a pointer, so that the caller's loop can keep the two counts in registers.
    work: Box<Work>,
}

#[derive(Clone, Debug)]
struct Work {
    batch: [Item; BATCH],
    munch: Munch,
    /// Made on first use, so that a short text does not pay for them.
    lanes: Option<Box<Lanes>>,
    is_in_lanes: bool,
    /// The lanes wait until the longest-match loop is past this position.
    obstacle: usize,
}

impl Scanner {
    #[inline]
    pub(crate) fn new(at: usize) -> Self {
        Self { taken: 0, count: 0, work: Work::new(at) }
    }

    /// Goes on from `at`.
    #[inline]
    pub(crate) fn seek(&mut self, at: usize) {
        (self.taken, self.count) = (0, 0);
        self.work.seek(at);
    }

    /// After `next` has returned `None`: where the next item, or skipped token, will start.
    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.work.munch.position()
    }

    /// The next token or run of unmatched text, unless the text at hand has no more.
    #[inline]
    pub(crate) fn next(&mut self, tables: &Tables, text: Text<'_>) -> Option<Item> {
        if self.taken == self.count {
            let Text { bytes, offset, is_complete } = text;
            self.count = self.work.fill(tables, bytes, offset, is_complete)?;
            self.taken = 0;
        }
        self.taken += 1;
        Some(self.work.batch[(self.taken - 1) % BATCH])
    }
}

impl Work {
    fn new(at: usize) -> Box<Self> {
        let (batch, munch) = ([Item::default(); BATCH], Munch::default());
        let mut work =
            Box::new(Self { batch, munch, lanes: None, is_in_lanes: false, obstacle: 0 });
        work.seek(at);
        work
    }

    fn seek(&mut self, at: usize) {
        self.munch.seek(at);
        if let Some(lanes) = &mut self.lanes {
            lanes.forget();
        }
        // A caller who soon leaves again should not pay for a window.
        (self.is_in_lanes, self.obstacle) = (false, at + LEAST_TEXT);
    }

    /// Writes at least one item to the batch, and returns their number. The text comes in parts, as
    /// a reference to it would pin the caller's whole iterator in memory.
    #[inline(never)]
    fn fill(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        offset: usize,
        is_complete: bool,
    ) -> Option<usize> {
        let (machine, text) = (&tables.machine, &Text { bytes, offset, is_complete });
        loop {
            let at = self.munch.position();
            let may_enter = at > self.obstacle && self.munch.is_between_items();
            let is_open = self.is_in_lanes || (may_enter && text.end() - at >= LEAST_TEXT);
            if let (Some(table), true) = (&tables.lanes, is_open) {
                let lanes = self.lanes.get_or_insert_with(Lanes::new);
                if !self.is_in_lanes {
                    lanes.enter(table, at, machine.class_before(text, at));
                }
                let (count, obstacle) = lanes.fill(machine, table, text, &mut self.batch);
                self.is_in_lanes = obstacle.is_none();
                if let Some(obstacle) = obstacle {
                    self.obstacle = obstacle;
                    self.munch.seek(lanes.position());
                }
                if count > 0 {
                    return Some(count);
                }
            }
            self.batch[0] = self.munch.next(machine, text)?;
            if self.batch[0].outcome != SKIPPED {
                return Some(1);
            }
        }
    }
}
