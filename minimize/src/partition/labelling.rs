//! A partition as the number of each state's block: what every minimiser starts from and ends with.

use std::hash::Hash;

use kleene_dfa::{ClassId, Dfa, Limit, LimitError, Limits, StateId};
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
        let mut number = |payload| {
            let next = numbers.len() as u32 + 1;
            *numbers.entry(payload).or_insert(next)
        };
        let blocks = dfa.states().map(|s| dfa.payload_of(s).map_or(0, &mut number)).collect();
        Self { blocks, count: numbers.len() + 1 }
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
}

/// One step of a hash. Both the high and the low bits of the result depend on all of the input.
#[inline]
pub(crate) fn mix(hash: u64, (class, block): (ClassId, u32)) -> u64 {
    let word = (class.index() as u64) << 32 | u64::from(block);
    let wide = u128::from(hash ^ word ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
    (wide >> 64) as u64 ^ wide as u64
}

/// Refuses to start on work whose tables, at so many bytes a state and a transition, would not fit.
pub(crate) fn check_room<P>(
    dfa: &Dfa<P>,
    per_state: usize,
    per_transition: usize,
    limits: &Limits,
) -> Result<(), LimitError> {
    let states = dfa.state_count().saturating_mul(per_state);
    let transitions = dfa.transition_count().saturating_mul(per_transition);
    limits.check(Limit::Memory, states.saturating_add(transitions))
}
