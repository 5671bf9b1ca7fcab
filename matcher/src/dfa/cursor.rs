//! The plain walk through the table, a byte at a time.

use super::lazy::{Dfa, Here};
use super::oracles::Oracles;
use super::step::Input;
use crate::PatternId;
use crate::table::{Entry, Flags, Mark, Place, State};
use crate::text::Direction;
use crate::tuning::table::{FEWEST_BYTES_TO_SKIP, SKIP_COST};

/// A position in a text and a state, with the DFA that moves them forwards.
#[derive(Debug)]
pub(crate) struct Cursor<'a> {
    pub(crate) dfa: &'a mut Dfa,
    pub(crate) oracles: &'a mut Oracles,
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
    pub(super) place: Place,
}

impl<'a> Cursor<'a> {
    /// The position of a cursor that has nothing more to read.
    pub(crate) const FINISHED: usize = usize::MAX;

    /// A cursor at `at`, with no thread alive.
    #[inline(always)]
    pub(crate) fn new(
        dfa: &'a mut Dfa,
        oracles: &'a mut Oracles,
        text: &'a [u8],
        at: usize,
    ) -> Self {
        Self { dfa, oracles, text, at, state: None, skipped: 0 }
    }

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
        match self.state {
            Some(state) => state,
            None => *self.state.insert(self.dfa.start(Direction::Forward, self.text, self.at)),
        }
    }

    /// The patterns of an `END` that has just been passed, in order.
    #[inline]
    pub(crate) fn patterns(&self, event: Event) -> &[PatternId] {
        self.dfa.patterns(event.place)
    }

    /// The patterns that would match if the text, which has all been read, ended here.
    pub(crate) fn patterns_at_end(mut self) -> &'a [PatternId] {
        let state = self.state();
        self.dfa
            .patterns_at_end(state, Here { text: self.text, at: self.at, oracles: self.oracles })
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
        pass: impl FnMut(Mark),
    ) -> Option<Event> {
        self.walk_skipping_to(limit, self.text.len(), stop, pass)
    }

    /// The same, but no loop is skipped beyond `end`.
    #[inline(always)]
    pub(crate) fn walk_skipping_to(
        &mut self,
        limit: usize,
        end: usize,
        stop: Flags,
        mut pass: impl FnMut(Mark),
    ) -> Option<Event> {
        if self.at >= limit {
            return None;
        }
        let (text, from) = (self.text, self.at);
        let (mut at, mut state) = (from, self.state());
        let mut skip = stop & Flags::LOOP.when(from + FEWEST_BYTES_TO_SKIP <= end);
        let (stop, readable) = (stop & !Flags::LOOP, &text[..limit.min(text.len())]);
        // The bytes before here have been counted, which the table needs before it computes a step.
        let mut counted = from;
        let event = loop {
            // Nearly all the time goes here. The rest of this loop takes the one step that it left.
            let stopped = self.dfa.follow(readable, (&mut at, &mut state), stop | skip, &mut pass);
            let (mut entry, mut place) = match stopped {
                Some(entry) => (entry, self.dfa.place(state, Input::Byte(text[at]))),
                None if at >= limit => break None,
                None => (self.dfa.peek(state, Input::Edge), self.dfa.place(state, Input::Edge)),
            };
            if entry.has(Flags::SLOW) {
                self.dfa.table.growth.count_bytes(at.saturating_sub(counted));
                (entry, place, at) = slow_step(self.dfa, self.oracles, text, at, state);
                counted = at;
            }
            (at, state) = (at + 1, entry.state());
            if entry.has(stop) {
                break Some(Event { mark: Mark::new(at, entry), place });
            }
            if entry.has(skip) {
                let looping = self.dfa.table.looping_bytes(state);
                let run = self.oracles.vector.span(looping, &text[..end], at);
                self.skipped += run;
                (at, skip) = (at + run, skip.when(run >= SKIP_COST));
            }
            pass(Mark::new(at, entry));
        };
        self.dfa.table.growth.count_bytes(at - counted);
        (self.at, self.state) = (at, Some(state));
        event
    }
}

impl Dfa {
    /// Whether the empty string at `at` is a match, for a DFA that is anchored and reads forwards.
    #[inline(always)]
    pub(crate) fn matches_empty(&mut self, oracles: &mut Oracles, text: &[u8], at: usize) -> bool {
        let state = self.start(Direction::Forward, text, at);
        match text.get(at).map(|&byte| self.peek(state, Input::Byte(byte))) {
            Some(entry) if entry.has(Flags::END | Flags::DONE) => entry.has(Flags::END),
            _ => matches_empty_slowly(Cursor::new(self, oracles, text, at)),
        }
    }
}

#[inline(never)]
fn matches_empty_slowly(mut cursor: Cursor<'_>) -> bool {
    let event = cursor.walk(cursor.text.len() + 1, Flags::END | Flags::DONE, |_| ());
    event.is_some_and(|event| event.mark.has(Flags::END))
}

/// A transition that is not in the table yet, asks a question, or is at a broken symbol, and the
/// position of the byte that it reads.
#[inline(never)]
fn slow_step(
    dfa: &mut Dfa,
    oracles: &mut Oracles,
    text: &[u8],
    at: usize,
    mut state: State,
) -> (Entry, Place, usize) {
    let input = text.get(at).map_or(Input::Edge, |&byte| Input::Byte(byte));
    let (entry, place) = dfa.get(&mut state, input, Here { text, at, oracles });
    if entry != Entry::BROKEN {
        return (entry, place, at);
    }
    // Back to the first byte of the unfinished symbol.
    let at = at - dfa.pending(state);
    let (entry, place) = dfa.get(&mut state, Input::Stray, Here { text, at, oracles });
    (entry, place, at)
}
