//! Searching only near one spot, for a caller that knows where a match is possible.
//!
//! Each search here goes on to the position at which it is *due*, and from there only until it is
//! *idle*: until no thread is alive that began earlier. The patterns must not match the empty string.

use super::engine::{Cache, Engine};
use super::leftmost::Leftmost;
use super::pool::Loan;
use super::registers::Registers;
use crate::lazy_dfa::{Cursor, Flags, State};
use crate::{Match, PatternId};

/// The most bytes that are walked before a scan is set up. Lanes would not start any sooner.
const LONGEST_WALK: usize = 256;
/// The factor by which a scan that was too short is lengthened, so that those in vain add a seventh.
const GROWTH: usize = 8;

/// A walk for the ends of one pattern's matches, which can be left and taken up again.
#[derive(Debug)]
pub(crate) struct Watch<'a> {
    engine: &'a Engine,
    cache: Loan<'a, Cache>,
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

impl<'a> Watch<'a> {
    /// For the matches that begin at `from`, which is between two symbols, or later.
    #[inline]
    pub(crate) fn new(engine: &'a Engine, from: usize, due: usize) -> Self {
        Self { engine, cache: engine.cache(), at: from, state: None, due }
    }

    /// Walks on, about as far as `limit` at most, which is not before it is due.
    #[inline]
    pub(crate) fn walk(&mut self, text: &[u8], limit: usize) -> Sight {
        let cursor = self.engine.cursor(&mut self.cache.forward, text, self.at);
        let mut cursor = Cursor { state: self.state, ..cursor };
        let sight = loop {
            let is_early = cursor.at < self.due;
            let stop = Flags::END | Flags::DONE | Flags::LOOP | Flags::START.when(!is_early);
            // A walk that has skipped a loop in vain tries no more, so it is begun afresh now and then.
            let pause = if is_early { self.due } else { limit }.min(cursor.at + LONGEST_WALK);
            // An idle state is a loop too, and must not be skipped beyond where it is due.
            cursor.text = if is_early { &text[..self.due] } else { text };
            let event = cursor.walk(pause, stop, |_| ());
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
    pub(crate) fn matches_at_end(&mut self) -> bool {
        let (program, table) = (self.engine.program(), &mut self.cache.forward);
        let patterns: Option<&[PatternId]> =
            self.state.map(|it| table.patterns_at_end(program, it));
        patterns.is_some_and(|patterns| !patterns.is_empty())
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
pub(crate) fn find_near(engine: &Engine, text: &[u8], from: usize, due: usize) -> Outcome {
    let (mut from, mut stretch) = (from, LONGEST_WALK);
    loop {
        let outcome = walk(engine, text, from, due.min(from + LONGEST_WALK));
        if outcome.found.is_some() || outcome.reached >= due {
            return outcome;
        }
        // An attempt that goes on and on is read again, each time with more room.
        let is_stuck = outcome.reached == from;
        let limit =
            due.max(from.saturating_add(if is_stuck { stretch.saturating_mul(GROWTH) } else { 0 }));
        let (found, reached) = Leftmost::first_before(engine, text, outcome.reached, limit);
        if found.is_some() || reached >= due {
            return Outcome { found, reached };
        }
        (from, stretch) = (reached, limit.saturating_sub(reached).max(LONGEST_WALK));
    }
}

/// Gives up, having reached only `from`, if it is not idle soon after it is due.
fn walk(engine: &Engine, text: &[u8], from: usize, due: usize) -> Outcome {
    let mut cache = engine.cache();
    let Cache { forward, scratch, .. } = &mut *cache;
    let (mut cursor, mut registers) = (engine.cursor(forward, text, from), Registers::default());
    let limit = (text.len() + 1).min(due + LONGEST_WALK);
    let mut last = registers.walk(&mut cursor, due, Flags::NONE);
    while !last.is_some_and(|mark| mark.has(Flags::DONE)) && cursor.at <= text.len() {
        if let Some(reached) = last.map(|mark| mark.position()).filter(|&at| at >= due) {
            return Outcome { found: None, reached };
        } else if cursor.at >= limit {
            return Outcome { found: None, reached: from };
        }
        last = registers.walk(&mut cursor, limit, Flags::START);
    }
    let (reached, found) = (cursor.at, registers.take_match(engine, scratch, text, from));
    Outcome { found, reached: if found.is_some() { reached } else { Cursor::FINISHED } }
}
