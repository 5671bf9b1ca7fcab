//! A partition as the number of each state's block: what every minimiser starts from and ends with.

use std::hash::Hash;

use kleene_dfa::{ClassId, Dfa, StateId};
use kleene_nfa::{Size, mix};
use rustc_hash::FxHashMap;

/// In place of a block, for a state from which nothing is accepted.
pub(crate) const DEAD: u32 = u32::MAX;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Labelling {
    /// The block of each state: below `count`, or [`DEAD`]. A block may be empty.
    pub(crate) blocks: Vec<u32>,
    pub(crate) count: usize,
}

impl Labelling {
    /// Block 0 for the states that do not accept, and a block for each payload.
    pub(crate) fn by_payload<P: Eq + Hash>(dfa: &Dfa<P>) -> Self {
        let mut numbers = FxHashMap::default();
        // Mostly there is just one payload, which then need not be looked up.
        let mut last = None;
        let mut number = |payload| match last {
            Some((same, number)) if same == payload => number,
            _ => {
                let next = numbers.len() as u32 + 1;
                last.insert((payload, *numbers.entry(payload).or_insert(next))).1
            }
        };
        let blocks = dfa.states().map(|s| dfa.payload_of(s).map_or(0, &mut number)).collect();
        Self { blocks, count: numbers.len() + 1 }
    }

    /// A block for each of `count` states.
    pub(crate) fn each_alone(count: usize) -> Self {
        Self { blocks: (0..count as u32).collect(), count }
    }

    #[inline]
    pub(crate) fn of(&self, state: StateId) -> u32 {
        self.blocks[state.index()]
    }

    /// The transitions of `state` that lead to a live state, each with the block of that state.
    #[inline]
    pub(crate) fn row<P>(
        &self,
        dfa: &Dfa<P>,
        state: StateId,
    ) -> impl Iterator<Item = (ClassId, u32)> {
        let row = dfa.transitions(state).iter().map(|t| (t.class(), self.of(t.target())));
        row.filter(|&(_, block)| block != DEAD)
    }

    /// Two states of one block that differ in payload or in the blocks that they go to, if there are
    /// any. If not, the blocks can be merged.
    pub(crate) fn conflict<P: Eq>(&self, dfa: &Dfa<P>) -> Option<[StateId; 2]> {
        let mut firsts = vec![None; self.count];
        dfa.states().filter(|&state| self.of(state) != DEAD).find_map(|state| {
            let first = *firsts[self.of(state) as usize].get_or_insert(state);
            let is_alike = first == state
                || dfa.payload_of(first) == dfa.payload_of(state)
                    && self.row(dfa, first).eq(self.row(dfa, state));
            (!is_alike).then_some([first, state])
        })
    }

    /// A hash of the block of `state` and of its [row](Self::row).
    #[inline]
    pub(crate) fn hash<P>(&self, dfa: &Dfa<P>, state: StateId) -> u64 {
        let word = |(class, block): (ClassId, u32)| pair(class.index(), block as usize);
        self.row(dfa, state).map(word).fold(mix(0, self.of(state).into()), mix)
    }
}

/// Two ids as one word to hash.
#[inline]
pub(crate) fn pair(high: usize, low: usize) -> u64 {
    (high as u64) << u32::BITS | low as u64
}

/// The size of tables that have an `S` for each state of `dfa` and a `T` for each transition.
pub(crate) fn tables<S, T>(dfa: &Dfa<impl Sized>) -> Size {
    Size::bytes(dfa.state_count().saturating_mul(size_of::<S>()))
        .and_bytes(dfa.transition_count().saturating_mul(size_of::<T>()))
}
