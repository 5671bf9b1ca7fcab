//! An NFA that keeps every path of a backtracker, in its order of preference.
//!
//! The constructions of `kleene-nfa` merge paths, as only the language matters to them. Here
//! `(a|a)` has two. No cycle is free of reading, since empty rounds are dealt with in compiling.

use std::ops::Index;

use kleene_nfa::StateId;
use regex_syntax_mini::{Assertion, Class, Repeat};

use crate::budget::Numbered;

/// An index into [`Program::loops`]. A loop has a lesser one than the loops inside it.
pub(crate) type LoopId = u32;

/// What a state does before it goes on to [`State::next`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    /// Reads a character of one of [`Program::sets`].
    Read { set: usize, is_backward: bool },
    /// If going on fails, tries this state.
    Choice(StateId),
    /// Tests one of [`Program::assertions`].
    Assert(usize),
    /// Searches from `body`, and goes on if whether that succeeds is as `wanted`.
    Look { body: StateId, wanted: bool },
    /// Searches from here, and goes on whatever comes of it.
    Detour(StateId),
    /// Enters an atomic group.
    Enter,
    /// Leaves an atomic group, and drops the choices that wait in it.
    Leave,
    /// Ends a round of a loop.
    Round(LoopId),
    /// Notes the position in a slot: 2n for the start of group n, and 2n + 1 for its end.
    Save(u64),
    /// Goes on, but counts as a failure whatever follows. It stands for a test that is not
    /// modelled: since both what follows and what waits are tried, no step is missed.
    Doubt,
    /// Ends the pattern or a look-around with success.
    Accept,
    /// Ends a path with failure.
    Fail,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub(crate) op: Op,
    pub(crate) next: StateId,
    /// Whether it is in a look-around or an atomic group, so that its success ends no search.
    pub(crate) is_nested: bool,
}

impl State {
    /// The states that this one can lead to without reading.
    pub(crate) fn successors(&self) -> [Option<StateId>; 2] {
        match self.op {
            Op::Read { .. } | Op::Accept | Op::Fail => [None, None],
            Op::Choice(other) | Op::Look { body: other, .. } | Op::Detour(other) => {
                [Some(self.next), Some(other)]
            }
            _ => [Some(self.next), None],
        }
    }
}

#[derive(Default)]
pub(crate) struct Program<'a> {
    pub(crate) states: Vec<State>,
    /// Where the search for each pattern begins. There are two if they are being compared.
    pub(crate) entries: Vec<StateId>,
    pub(crate) sets: Numbered<Class>,
    pub(crate) assertions: Numbered<&'a Assertion>,
    /// The repeat that each loop stands for.
    pub(crate) loops: Vec<&'a Repeat>,
    /// Every character that a text can have.
    pub(crate) universe: Class,
    /// The largest count that is not followed exactly.
    pub(crate) largest_loose_count: Option<u32>,
    /// Whether every state that reads counts as a failure, as an [`Op::Doubt`] does.
    pub(crate) doubts_reading: bool,
    /// Whether a look-ahead inside a look-behind has been left untested.
    pub(crate) skips_a_look: bool,
    /// Whether a look-behind has a loop.
    pub(crate) loops_backward: bool,
}

impl Index<StateId> for Program<'_> {
    type Output = State;

    fn index(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }
}

impl Program<'_> {
    /// Each state that reads in one direction, with its set and the state after it.
    pub(crate) fn readers(&self, backward: bool) -> Vec<(StateId, usize, StateId)> {
        let reader = |(id, state): (usize, &State)| match state.op {
            Op::Read { set, is_backward } if is_backward == backward => {
                Some((StateId::new(id), set, state.next))
            }
            _ => None,
        };
        self.states.iter().enumerate().filter_map(reader).collect()
    }

    /// All the states, each after its [successors](State::successors).
    pub(crate) fn successors_first(&self) -> Vec<StateId> {
        let mut is_placed = vec![false; self.states.len()];
        let mut order = Vec::with_capacity(self.states.len());
        let mut stack: Vec<_> = (0..self.states.len()).rev().map(StateId::new).collect();
        while let Some(&state) = stack.last() {
            let mut successors = self[state].successors().into_iter().flatten();
            if let Some(successor) = successors.find(|it| !is_placed[it.index()]) {
                stack.push(successor);
                continue;
            }
            stack.pop();
            if !std::mem::replace(&mut is_placed[state.index()], true) {
                order.push(state);
            }
        }
        order
    }
}
