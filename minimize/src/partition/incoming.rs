//! The transitions of a DFA, listed by their targets.

use std::hash::Hash;
use std::ops::Range;

use kleene_dfa::Dfa;

use crate::partition::labelling::{DEAD, Labelling};
use crate::partition::read_ahead::{BATCH, is_long, touch};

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

    /// Calls `visit` with the [`range`](Self::range) of each of `states`.
    #[inline(always)]
    pub(crate) fn for_each_range(&self, states: &[u32], mut visit: impl FnMut(Range<usize>)) {
        for some in states.chunks(BATCH) {
            if is_long(some, self.offsets.len()) {
                self.read_ahead(some);
            }
            some.iter().for_each(|&state| visit(self.range(state)));
        }
    }

    /// Brings the arrows into `states` into the cache.
    pub(crate) fn read_ahead(&self, states: &[u32]) {
        let firsts = states.iter().map(|&state| self.offsets[state as usize]);
        touch(firsts.clone());
        touch(firsts.filter_map(|first| Some(self.arrows.get(first as usize)?.source)));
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
        let mut next = Vec::new();
        while !queue.is_empty() {
            self.for_each_range(&queue, |range| {
                for arrow in &self.arrows[range] {
                    let block = &mut labelling.blocks[arrow.source as usize];
                    if *block == DEAD {
                        *block = 0;
                        next.push(arrow.source);
                    }
                }
            });
            queue.clear();
            std::mem::swap(&mut queue, &mut next);
        }
        labelling
    }
}
