//! The transitions of a DFA, listed by their targets.

use std::hash::Hash;
use std::ops::Range;

use kleene_dfa::Dfa;

use crate::labelling::{DEAD, Labelling};

pub(crate) struct Incoming {
    /// The arrows into state `i` are `arrows[offsets[i]..offsets[i + 1]]`.
    offsets: Vec<u32>,
    pub(crate) arrows: Vec<Arrow>,
}

/// A transition as its target sees it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Arrow {
    pub(crate) source: u32,
    pub(crate) class: u32,
}

impl Incoming {
    /// Sorts by counting, in linear time.
    pub(crate) fn new<P>(dfa: &Dfa<P>) -> Self {
        let mut offsets = vec![0u32; dfa.state_count() + 1];
        for state in dfa.states() {
            dfa.transitions(state).iter().for_each(|t| offsets[t.target().index()] += 1);
        }
        (1..offsets.len()).for_each(|at| offsets[at] += offsets[at - 1]);
        let mut arrows = vec![Arrow::default(); dfa.transition_count()];
        for state in dfa.states().rev() {
            for transition in dfa.transitions(state) {
                let offset = &mut offsets[transition.target().index()];
                *offset -= 1;
                let (source, class) = (state.index() as u32, transition.class().index() as u32);
                arrows[*offset as usize] = Arrow { source, class };
            }
        }
        Self { offsets, arrows }
    }

    /// Where in `arrows` those into `state` are.
    #[inline]
    pub(crate) fn range(&self, state: u32) -> Range<usize> {
        self.offsets[state as usize] as usize..self.offsets[state as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn to(&self, state: u32) -> &[Arrow] {
        &self.arrows[self.range(state)]
    }

    /// [`Labelling::by_payload`], without the states that reach no accepting one.
    pub(crate) fn live_by_payload<P: Eq + Hash>(&self, dfa: &Dfa<P>) -> Labelling {
        let mut labelling = Labelling::by_payload(dfa);
        let mut queue = Vec::with_capacity(dfa.state_count());
        for (state, block) in labelling.blocks.iter_mut().enumerate() {
            match block {
                0 => *block = DEAD,
                _ => queue.push(state as u32),
            }
        }
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            for arrow in self.to(state) {
                let block = &mut labelling.blocks[arrow.source as usize];
                if *block == DEAD {
                    *block = 0;
                    queue.push(arrow.source);
                }
            }
            done += 1;
        }
        labelling
    }
}
