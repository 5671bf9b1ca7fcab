//! The plain walk through the table, a byte at a time.

use super::entry::{Entry, Flags, Mark, State};
use super::loops::{FEWEST_BYTES_TO_SKIP, SKIP_COST};
use super::program::Program;
use super::step::Input;
use super::table::{Slot, Table};
use crate::PatternId;
use crate::vector::Vector;

/// A position in a text and a state, with the table that moves them.
#[derive(Debug)]
pub(crate) struct Cursor<'a> {
    pub(crate) program: &'a Program,
    pub(crate) table: &'a mut Table,
    pub(crate) vector: Vector,
    pub(crate) text: &'a [u8],
    /// The next byte to read. The edge of the text counts as one more byte.
    pub(crate) at: usize,
    /// `None` where no thread is alive, so that the search may as well begin here.
    pub(crate) state: Option<State>,
    /// The bytes of loops that its walks have skipped.
    pub(crate) skipped: usize,
}

/// The transition at which a walk stopped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
    pub(crate) mark: Mark,
    pub(super) slot: Slot,
}

impl Cursor<'_> {
    /// The position of a cursor that has nothing more to read.
    pub(crate) const FINISHED: usize = usize::MAX;

    /// Drops every thread, and goes on from `at`.
    #[inline]
    pub(crate) fn jump(&mut self, at: usize) {
        (self.at, self.state) = (at, None);
    }

    /// Ends the search.
    #[inline]
    pub(crate) fn finish(&mut self) {
        self.jump(Self::FINISHED);
    }

    /// The state, which is a start state if there was none.
    #[inline(always)]
    pub(crate) fn state(&mut self) -> State {
        let Self { program, table, text, at, state, .. } = self;
        match *state {
            Some(state) => state,
            None => *state.insert(table.start(program, program.behind(text, *at))),
        }
    }

    /// The patterns of an `END` that has just been passed, in order.
    #[inline]
    pub(crate) fn patterns(&self, event: Event) -> &[PatternId] {
        self.table.patterns(self.program, event.slot)
    }

    /// Walks until a transition has one of the flags `stop`, or until `limit`. `pass` sees each
    /// transition before that, and should not branch.
    ///
    /// With [`Flags::LOOP`] in `stop`, it does not stop at a loop but skips it, even beyond `limit`,
    /// and `pass` sees only its last round.
    #[inline(always)]
    pub(crate) fn walk(
        &mut self,
        limit: usize,
        stop: Flags,
        mut pass: impl FnMut(Mark),
    ) -> Option<Event> {
        if self.at >= limit {
            return None;
        }
        let (text, from) = (self.text, self.at);
        let (mut at, mut state) = (from, self.state());
        let mut skip = stop & Flags::LOOP.when(from + FEWEST_BYTES_TO_SKIP <= text.len());
        let (stop, readable) = (stop & !Flags::LOOP, &text[..limit.min(text.len())]);
        // The bytes before here have been counted, which the table needs before it computes a step.
        let mut counted = from;
        let event = loop {
            // Nearly all the time goes here. The rest of this loop takes the one step that it left.
            let stopped =
                self.table.follow(readable, (&mut at, &mut state), stop | skip, &mut pass);
            let (mut entry, mut slot) = match stopped {
                Some(entry) => (entry, self.table.slot(state, Input::Byte(text[at]))),
                None if at >= limit => break None,
                None => (self.table.peek(state, Input::Edge), self.table.slot(state, Input::Edge)),
            };
            if entry.has(Flags::SLOW) {
                self.table.count_bytes(at.saturating_sub(counted));
                (entry, slot, at) = slow_step(self.program, self.table, text, at, state);
                counted = at;
            }
            (at, state) = (at + 1, entry.state());
            if entry.has(stop) {
                break Some(Event { mark: Mark::new(at, entry), slot });
            }
            if entry.has(skip) {
                let run = self.vector.span(self.table.looping_bytes(state), text, at);
                self.skipped += run;
                (at, skip) = (at + run, skip.when(run >= SKIP_COST));
            }
            pass(Mark::new(at, entry));
        };
        self.table.count_bytes(at - counted);
        (self.at, self.state) = (at, Some(state));
        event
    }
}

/// A transition that is not in the table yet, or is at a broken symbol, and the position of the byte
/// that it reads.
#[inline(never)]
fn slow_step(
    program: &Program,
    table: &mut Table,
    text: &[u8],
    at: usize,
    mut state: State,
) -> (Entry, Slot, usize) {
    let input = text.get(at).map_or(Input::Edge, |&byte| Input::Byte(byte));
    let (entry, slot) = table.get(program, &mut state, input);
    if entry != Entry::BROKEN {
        return (entry, slot, at);
    }
    // Back to the first byte of the unfinished symbol.
    let first = at - table.pending(state);
    let (entry, slot) = table.get(program, &mut state, Input::Stray);
    (entry, slot, first)
}
