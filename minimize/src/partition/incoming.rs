//! The transitions of a DFA, listed by their targets.

use std::ops::Range;

use kleene_dfa::{Dfa, StateId};
use kleene_nfa::{Rows, reachable};

use super::labelling::{DEAD, Labelling};
use super::read_ahead::{BATCH, is_long, touch};

/// The arrows into each state.
pub(crate) struct Incoming(Rows<Arrow>);

/// A transition as its target sees it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Arrow {
    pub(crate) source: u32,
    pub(crate) class: u32,
}

impl Incoming {
    /// The transitions out of `sources`.
    pub(crate) fn new<P>(dfa: &Dfa<P>, sources: impl Iterator<Item = StateId> + Clone) -> Self {
        let arrows = |state: StateId| {
            dfa.transitions(state).iter().map(move |t| {
                let (source, class) = (state.index() as u32, t.class().index() as u32);
                (t.target().index(), Arrow { source, class })
            })
        };
        Self(Rows::group(dfa.state_count(), sources.flat_map(arrows)))
    }

    /// Those into each state in turn.
    #[inline]
    pub(crate) fn arrows(&self) -> &[Arrow] {
        self.0.items()
    }

    /// Where among the arrows those into `state` are.
    #[inline]
    pub(crate) fn range(&self, state: u32) -> Range<usize> {
        self.0.range(state as usize)
    }

    /// Calls `visit` with the [`range`](Self::range) of each of `states`.
    #[inline(always)]
    pub(crate) fn for_each_range(&self, states: &[u32], mut visit: impl FnMut(Range<usize>)) {
        for some in states.chunks(BATCH) {
            if is_long(some, self.0.count()) {
                self.read_ahead(some);
            }
            some.iter().for_each(|&state| visit(self.range(state)));
        }
    }

    /// Brings the arrows into `states` into the cache.
    pub(crate) fn read_ahead(&self, states: &[u32]) {
        let firsts = states.iter().map(|&state| self.range(state).start);
        touch(firsts.clone().map(|first| first as u32));
        touch(firsts.filter_map(|first| Some(self.arrows().get(first)?.source)));
    }

    /// Marks as [`DEAD`] those states of block 0 that reach no other block. The arrows out of
    /// block 0 must be here.
    pub(crate) fn mark_dead(&self, mut labelling: Labelling) -> Labelling {
        let states = (0..labelling.blocks.len()).map(StateId::new);
        let live = states.filter(|&state| labelling.of(state) != 0);
        let sources = |state: StateId| {
            self.0.row(state.index()).iter().map(|arrow| StateId::new(arrow.source as usize))
        };
        let is_live = reachable(labelling.blocks.len(), live, sources);
        for (block, _) in labelling.blocks.iter_mut().zip(is_live).filter(|(_, is_live)| !is_live) {
            *block = DEAD;
        }
        labelling
    }
}
