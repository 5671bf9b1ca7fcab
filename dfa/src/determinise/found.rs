//! The sets that the sparse powerset construction has found, numbered in order of arrival.

use kleene_nfa::{HashIndex, Nfa, Rows, StateId};

use super::chunks::{self, Chunk, only_member};
use super::closures::Closures;
use super::sets::{USUAL_STATES, USUAL_TRANSITIONS};

/// The sets so far, each stored once.
pub(super) struct Found {
    pub(super) sets: Rows<Chunk>,
    index: HashIndex,
    /// The number of the closure of each state alone, once known. Where the NFA is nearly
    /// deterministic, as a trie is, most sets are such and need no hash.
    of_one: Vec<Option<StateId>>,
    pub(super) closures: Closures,
    scratch: Vec<Chunk>,
}

impl Found {
    /// Has just the closure of the starts, if that has an important state.
    pub(super) fn new<P>(nfa: &Nfa<P>) -> Self {
        let mut found = Self {
            sets: Rows::with_capacity(USUAL_STATES, USUAL_TRANSITIONS),
            index: HashIndex::with_capacity(nfa.state_count().min(USUAL_TRANSITIONS)),
            of_one: vec![None; nfa.state_count()],
            closures: Closures::new(nfa),
            scratch: Vec::with_capacity(USUAL_STATES),
        };
        let starts = Vec::from_iter(nfa.starts().iter().map(|&start| found.closures.nearby(start)));
        found.number_closure(&starts);
        found
    }

    /// The number of the closure of `chunks`, unless that has no important state.
    #[inline]
    pub(super) fn number_closure(&mut self, chunks: &[Chunk]) -> Option<StateId> {
        if let [only] = *chunks
            && only == self.closures.nearby(only.first())
        {
            return self.number_closure_of_one(only.first());
        }
        self.closures.close(chunks);
        self.number()
    }

    #[inline(always)]
    pub(super) fn number_closure_of_one(&mut self, state: StateId) -> Option<StateId> {
        if let Some(known) = self.of_one[state.index()] {
            return Some(known);
        }
        let number = if self.closures.stands_alone(state) {
            self.sets.push([Chunk::of(state)]);
            Some(StateId::new(self.sets.count() - 1))
        } else {
            self.closures.close(&[self.closures.nearby(state)]);
            self.number()
        };
        self.of_one[state.index()] = number;
        number
    }

    /// The number of the set that `closures` has in hand.
    #[inline]
    pub(super) fn number(&mut self) -> Option<StateId> {
        let Self { sets, index, of_one, closures, scratch, .. } = self;
        scratch.clear();
        closures.important().for_each(|chunk| scratch.push(chunk));
        if scratch.is_empty() {
            return None;
        }
        let new = sets.count();
        let number = match only_member(scratch) {
            Some(only) => of_one[only.index()].get_or_insert(StateId::new(new)).index(),
            None => index.find_or_insert(chunks::hash(scratch), new, |old| {
                sets.row(old).len() == scratch.len() && closures.agrees_with(sets.row(old))
            }),
        };
        if number == new {
            sets.push(scratch.iter().copied());
        }
        Some(StateId::new(number))
    }

    #[inline]
    pub(super) fn memory_usage(&self) -> usize {
        self.sets.memory_usage() + self.index.memory_usage()
    }
}
