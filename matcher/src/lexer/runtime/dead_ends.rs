//! The memory of failed attempts, which keeps lexing linear.
//!
//! With the rules `a+b` and `a`, every token of `aaa…` would read to the end of the text. But an
//! attempt that meets a failed one, in the same state at the same position, must fail too (Reps,
//! "'Maximal-munch' tokenization in linear time", 1998). Reps stores every such pair. The DFA can
//! retrace them, so only those at one position are kept here, and they are moved along with the
//! lexer. That takes O(states) memory whatever the text, and O(text × states²) time at worst.

use super::host::List;
use super::machine::{Machine, State};
use super::text::Text;

/// States from which no match ends after `at`.
#[derive(Clone, Debug)]
pub(crate) struct DeadEnds {
    at: usize,
    states: List<State>,
}

impl DeadEnds {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { at: 0, states: List::new() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    /// Takes note that no match ends after `at` for an attempt that is in `state` there.
    pub(crate) fn add(&mut self, machine: &Machine, text: &Text<'_>, state: State, at: usize) {
        self.advance(machine, text, at);
        if self.states.is_empty() {
            self.at = at;
        }
        match retrace(machine, text, (state, at), self.at) {
            Some((state, at)) if at == self.at && !self.states.contains(&state) => {
                self.states.push(state);
            }
            _ => {}
        }
    }

    /// Whether the attempt that began in `state` at `start` has met a failed one by `probe`.
    pub(crate) fn are_met(
        &mut self,
        machine: &Machine,
        text: &Text<'_>,
        (state, start): (State, usize),
        probe: usize,
    ) -> bool {
        self.advance(machine, text, start);
        let reached = retrace(machine, text, (state, start), probe);
        let meets = |&failed: &State| retrace(machine, text, (failed, self.at), probe) == reached;
        probe > self.at && self.states.iter().any(meets)
    }

    /// Moves on to `to`, after which the text before it is not needed.
    pub(crate) fn advance(&mut self, machine: &Machine, text: &Text<'_>, to: usize) {
        if to <= self.at {
            return;
        }
        let (from, mut kept) = (self.at, 0);
        for index in 0..self.states.len() {
            if let Some((state, at)) = retrace(machine, text, (self.states[index], from), to) {
                (self.states[kept], self.at) = (state, at);
                kept += 1;
            }
        }
        self.states.truncate(kept);
        self.states.sort_unstable();
        self.states.dedup();
    }
}

/// The state and the position of an attempt once it has read up to `to`, unless it dies before.
fn retrace(
    machine: &Machine,
    text: &Text<'_>,
    (mut state, mut at): (State, usize),
    to: usize,
) -> Option<(State, usize)> {
    while at < to {
        let (class, len) = machine.class_at(text, at).filter(|&(_, len)| len > 0)?;
        (state, at) = (machine.next(state, class)?, at + len);
    }
    Some((state, at))
}
