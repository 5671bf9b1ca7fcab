//! Searching only near one spot, for a caller that knows where a match is possible.
//!
//! Each search here goes on to the position at which it is *due*, and from there only until it is
//! *idle*: until no thread is alive that began earlier. The patterns must not match the empty string.

use super::leftmost::Leftmost;
use super::registers::Registers;
use super::searcher::Searcher;
use crate::Match;
use crate::dfa::Cursor;
use crate::table::{Flags, State};
use crate::tuning::scan::{NEAR_GROWTH, STRETCH};

/// A walk for the ends of one pattern's matches, which can be left and taken up again.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Watch {
    at: usize,
    state: Option<State>,
    pub(crate) due: usize,
}

/// Why a [`Watch`] stopped.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sight {
    /// A match ends here.
    End(usize),
    /// Every match that begins before here has been seen.
    Idle(usize),
    /// It reached its limit with threads alive.
    Busy,
}

impl Watch {
    /// For the matches that begin at `from`, which is between two symbols, or later.
    #[inline]
    pub(crate) fn new(from: usize, due: usize) -> Self {
        Self { at: from, state: None, due }
    }

    /// Walks on, about as far as `limit` at most, which is not before it is due.
    #[inline]
    pub(crate) fn walk(&mut self, searcher: &mut Searcher<'_>, limit: usize) -> Sight {
        let text = searcher.text;
        let mut cursor = Cursor { state: self.state, ..searcher.work(self.at).cursor };
        let sight = loop {
            let is_early = cursor.at < self.due;
            let stop = Flags::END | Flags::DONE | Flags::LOOP | Flags::START.when(!is_early);
            // A walk that has skipped a loop in vain tries no more, so it is begun afresh now and then.
            let pause = if is_early { self.due } else { limit }.min(cursor.at + STRETCH);
            // An idle state is a loop too, and must not be skipped beyond where it is due.
            let end = if is_early { self.due } else { text.len() };
            let event = cursor.walk_skipping_to(pause, end, stop, |_| ());
            match event.map(|event| event.mark) {
                Some(mark) if mark.has(Flags::END) => break Sight::End(mark.position()),
                Some(mark) if mark.has(Flags::DONE) => break Sight::Idle(Cursor::FINISHED),
                Some(mark) if mark.position() >= self.due => break Sight::Idle(mark.position()),
                None if cursor.at > text.len() => break Sight::Idle(Cursor::FINISHED),
                None if cursor.at >= limit => break Sight::Busy,
                _ => {}
            }
        };
        (self.at, self.state) = (cursor.at, cursor.state);
        sight
    }

    /// Goes on in a text that lacks the first `count` bytes of the last.
    pub(crate) fn forget(&mut self, count: usize) {
        (self.at, self.due) = (self.at - count, self.due.saturating_sub(count));
    }

    /// Whether a match would end with the text, which has all been read, if no more came.
    pub(crate) fn matches_at_end(&self, searcher: &mut Searcher<'_>) -> bool {
        let cursor = Cursor { state: self.state, ..searcher.work(self.at).cursor };
        self.state.is_some() && !cursor.patterns_at_end().is_empty()
    }
}

/// What a leftmost search near a spot came to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outcome {
    pub(crate) found: Option<Match>,
    /// How far it read. If it found nothing, no match begins before here.
    pub(crate) reached: usize,
}

/// The leftmost match from `from` on, at least if it begins before `due`. `from` is between symbols.
pub(crate) fn find_near(searcher: &mut Searcher<'_>, from: usize, due: usize) -> Outcome {
    let (mut from, mut stretch) = (from, STRETCH);
    loop {
        let outcome = walk(searcher, from, due.min(from + STRETCH));
        if outcome.found.is_some() || outcome.reached >= due {
            return outcome;
        }
        // An attempt that goes on and on is read again, each time with more room.
        let is_stuck = outcome.reached == from;
        let limit = due.max(from.saturating_add(if is_stuck {
            stretch.saturating_mul(NEAR_GROWTH)
        } else {
            0
        }));
        let (found, reached) = Leftmost::first_before(searcher, outcome.reached, limit);
        if found.is_some() || reached >= due {
            return Outcome { found, reached };
        }
        (from, stretch) = (reached, limit.saturating_sub(reached).max(STRETCH));
    }
}

/// Gives up, having reached only `from`, if it is not idle soon after it is due.
fn walk(searcher: &mut Searcher<'_>, from: usize, due: usize) -> Outcome {
    let (text, work) = (searcher.text, &mut searcher.work(from));
    let (cursor, mut registers) = (&mut work.cursor, Registers::default());
    let limit = (text.len() + 1).min(due + STRETCH);
    let mut last = registers.walk(cursor, due, Flags::NONE);
    while !last.is_some_and(|mark| mark.has(Flags::DONE)) && cursor.at <= text.len() {
        if let Some(reached) = last.map(|mark| mark.position()).filter(|&at| at >= due) {
            return Outcome { found: None, reached };
        } else if cursor.at >= limit {
            return Outcome { found: None, reached: from };
        }
        last = registers.walk(cursor, limit, Flags::START);
    }
    let (reached, found) = (cursor.at, registers.take_match(work, from));
    Outcome { found, reached: if found.is_some() { reached } else { Cursor::FINISHED } }
}
