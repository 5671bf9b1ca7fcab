//! The longest match, one symbol at a time and in linear time.
//!
//! Run the DFA until it dies, and go back to where it last accepted. That alone is quadratic: with
//! the rules `a+b` and `a`, every token of `aaa…` reads to the end of the text. So remember the
//! pairs of a position and a state that led to no match, and stop on meeting one again, as in Reps,
//! "'Maximal-munch' tokenization in linear time" (1998). The time is O(text × states) at worst.

use std::collections::HashSet;

use super::machine::{Item, Machine, NOTHING, Outcome, Text, UNMATCHED};

/// Finds one item after another. It can stop for lack of text at any point, and go on later.
#[derive(Clone, Debug, Default)]
pub(crate) struct Munch {
    /// Where the next item starts. No token starts between here and `start`.
    settled: usize,
    /// Where a token is being tried.
    start: usize,
    /// The attempt that ran out of text.
    paused: Option<Attempt>,
    /// The token that ended a run of unmatched text, and comes out after it.
    held: Option<Item>,
    dead_ends: DeadEnds,
}

#[derive(Clone, Copy, Debug)]
struct Attempt {
    state: u32,
    at: usize,
    /// The longest match so far, and its end.
    best: (Outcome, usize),
}

impl Munch {
    /// Goes on from `at`. What is known of dead ends stays true.
    pub(crate) fn seek(&mut self, at: usize) {
        (self.settled, self.start, self.paused, self.held) = (at, at, None, None);
        self.dead_ends.suspects.clear();
    }

    /// Where the next item starts.
    pub(crate) fn position(&self) -> usize {
        self.held.map_or(self.settled, |token| token.start)
    }

    /// Whether no work has been done on the next item.
    pub(crate) fn is_between_items(&self) -> bool {
        self.paused.is_none() && self.position() == self.start
    }

    /// The next item, skipped tokens too, unless the text at hand has no more.
    #[inline]
    pub(crate) fn next(&mut self, machine: &Machine, text: &Text<'_>) -> Option<Item> {
        if self.held.is_some() {
            return self.held.take();
        }
        loop {
            let (start, (_, len)) = (self.start, machine.class_at(text, self.start)?);
            let unmatched = Item { outcome: UNMATCHED, start: self.settled, end: start };
            let unmatched = (self.settled < start).then_some(unmatched);
            if len == 0 {
                self.settled = start;
                return unmatched;
            }
            match self.longest(machine, text)? {
                (NOTHING, _) => self.start += len,
                (outcome, end) => {
                    let token = Some(Item { outcome, start, end });
                    (self.settled, self.start, self.held) = (end, end, unmatched.and(token));
                    return unmatched.or(token);
                }
            }
        }
    }

    /// The longest match at `start` and its end, unless that depends on text yet to come.
    #[inline]
    fn longest(&mut self, machine: &Machine, text: &Text<'_>) -> Option<(Outcome, usize)> {
        let start = self.start;
        let Attempt { mut state, mut at, mut best } = self.paused.take().unwrap_or_else(|| {
            let state = machine.starts[machine.class_before(text, start) as usize];
            Attempt { state, at: start, best: (NOTHING, start) }
        });
        loop {
            let Some((class, len)) = machine.class_at(text, at) else {
                let Some(outcome) = machine.certain_outcome(state) else {
                    self.paused = Some(Attempt { state, at, best });
                    return None;
                };
                best = if outcome == NOTHING { best } else { (outcome, at) };
                break;
            };
            let outcome = machine.outcome(state, class);
            best = if outcome == NOTHING { best } else { (outcome, at) };
            match machine.next(state, class) {
                Some(next) if len > 0 => (state, at) = (next, at + len),
                _ => break,
            }
            if self.dead_ends.is_checkpoint(at, len) && self.dead_ends.visit(at, state, best.1) {
                break;
            }
        }
        if !self.dead_ends.suspects.is_empty() {
            self.dead_ends.confirm(best.1);
        }
        Some(best)
    }
}

/// Pairs of a position and a state from which no match can be reached.
///
/// Only the first position in each stretch of `stride` bytes is kept, which costs an attempt at
/// most that many more steps. The stride grows if there would be more pairs than bytes to spare.
#[derive(Clone, Debug)]
struct DeadEnds {
    known: HashSet<(usize, u32)>,
    /// The pairs that the current attempt has passed, in order.
    suspects: Vec<(usize, u32)>,
    /// A power of two.
    stride: usize,
    /// No known pair is further on than this.
    furthest: usize,
    /// The size at which `known` is next thinned.
    room: usize,
}

const LEAST_STRIDE: usize = 8;
const LEAST_ROOM: usize = 1 << 12;

impl Default for DeadEnds {
    fn default() -> Self {
        let (known, suspects) = Default::default();
        Self { known, suspects, stride: LEAST_STRIDE, furthest: 0, room: LEAST_ROOM }
    }
}

impl DeadEnds {
    /// Whether the symbol of `len` bytes that ends at `at` reaches a new stretch.
    #[inline]
    fn is_checkpoint(&self, at: usize, len: usize) -> bool {
        at & (self.stride - 1) < len
    }

    /// Whether the pair is a known dead end. The attempt last matched at `matched`.
    #[inline]
    fn visit(&mut self, at: usize, state: u32, matched: usize) -> bool {
        if at <= self.furthest && self.known.contains(&(at, state)) {
            return true;
        }
        if self.suspects.last().is_some_and(|last| last.0 <= matched) {
            self.suspects.clear();
        }
        self.suspects.push((at, state));
        false
    }

    /// Ends an attempt that last matched at `matched`: what it passed after that led nowhere.
    fn confirm(&mut self, matched: usize) {
        if matched > self.furthest && !self.known.is_empty() {
            *self = Self { suspects: std::mem::take(&mut self.suspects), ..Self::default() };
        }
        for pair in self.suspects.drain(..).filter(|pair| pair.0 > matched) {
            self.furthest = self.furthest.max(pair.0);
            self.known.insert(pair);
        }
        if self.known.len() > self.room {
            self.known.retain(|pair| pair.0 > matched);
            if self.known.len() > LEAST_ROOM.max((self.furthest - matched) / 4) {
                self.stride *= 2;
                let mask = self.stride - 1;
                self.known.retain(|pair| pair.0 & mask < 4);
            }
            self.room = LEAST_ROOM.max(2 * self.known.len());
        }
    }
}
