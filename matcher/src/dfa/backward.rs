//! The walk from right to left: to find where a match began, and for look-around.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::lazy::{Dfa, Here};
use super::oracles::Oracles;
use super::step::Input;
use crate::table::{Entry, Flags, State};
use crate::text::Direction;

impl Dfa {
    /// The least position in `within` from which the text up to `within.end` is accepted.
    pub(crate) fn leftmost(
        &mut self,
        oracles: &mut Oracles,
        text: &[u8],
        within: Range<usize>,
    ) -> Option<usize> {
        /// No position is this.
        const NOT_FOUND: usize = usize::MAX;
        let mut leftmost = NOT_FOUND;
        self.walk_back(oracles, text, within, Flags::DONE, |at, has_match| {
            leftmost = select_unpredictable(has_match, at, leftmost);
        });
        (leftmost != NOT_FOUND).then_some(leftmost)
    }

    /// Adds each position of `within` at which an unanchored walk has a match to `starts`, the last first.
    pub(crate) fn starts(
        &mut self,
        oracles: &mut Oracles,
        text: &[u8],
        within: Range<usize>,
        starts: &mut Vec<usize>,
    ) {
        self.walk_back(oracles, text, within, Flags::NONE, |at, has_match| {
            starts.extend(has_match.then_some(at))
        });
    }

    /// Walks from the end of `within` to its start, or to a transition with one of the flags `stop`,
    /// and returns how far it came. `pass` gets each position, and whether a match ends there.
    #[inline(always)]
    pub(super) fn walk_back(
        &mut self,
        oracles: &mut Oracles,
        text: &[u8],
        within: Range<usize>,
        stop: Flags,
        mut pass: impl FnMut(usize, bool),
    ) -> usize {
        let (mut at, mut state) = (within.end, self.start(Direction::Backward, text, within.end));
        let least_plain = if self.encoding.lines.is_some() { b' ' } else { 0 };
        loop {
            // ASCII within a line, with the entry known: the usual case, and the only quick one.
            let from = at;
            while at > within.start
                && let byte = text[at - 1]
                && (least_plain..0x80).contains(&byte)
                && let entry = self.peek(state, Input::Byte(byte))
                && !entry.has(Flags::SLOW)
            {
                pass(at, entry.has(Flags::END));
                if entry.has(stop) {
                    self.table.growth.count_bytes(from - at + 1);
                    return at;
                }
                (at, state) = (at - 1, entry.state());
            }
            self.table.growth.count_bytes(from - at + 1);
            let (entry, len) = self.step_back(oracles, state, text, at);
            pass(at, entry.has(Flags::END));
            if entry.has(stop) || at < within.start + len {
                return at;
            }
            (at, state) = (at - len, entry.state());
        }
    }

    /// The transition over the symbol before `at`, and that symbol's length.
    #[inline]
    fn step_back(
        &mut self,
        oracles: &mut Oracles,
        mut state: State,
        text: &[u8],
        at: usize,
    ) -> (Entry, usize) {
        let mut read = |dfa: &mut Self, mut state, input| {
            dfa.get(&mut state, input, Here { text, at, oracles }).0
        };
        let last = match text[..at] {
            [] => Input::Edge,
            [.., byte @ b' '..0x80] => Input::Byte(byte),
            [.., last] => {
                // The symbols come in reverse, but the bytes of each in their usual order.
                let len = self.encoding.symbol_before(text, at).1;
                for &byte in &text[at - len..at - 1] {
                    state = read(self, state, Input::Byte(byte)).state();
                }
                let entry = read(self, state, Input::Byte(last));
                if len > 1 || self.pending(entry.state()) == 0 {
                    return (entry, len);
                }
                state = entry.state();
                Input::Stray
            }
        };
        (read(self, state, last), 1)
    }
}
