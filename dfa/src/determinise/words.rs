//! Sets as machine words, for an NFA with at most 64 edges and accepting states.
//!
//! A bit stands for an edge whose source is in the set, or for an accepting state. Reading a class
//! keeps the bits of the edges that have it, and replaces each by the closure of its target. Those
//! closures are joined beforehand for every value of each byte of the word, so a step is a few
//! table look-ups (Navarro and Raffinot, "Compact DFA representation for fast regular expression
//! search", 2001).

use kleene_nfa::{Budget, ClassId, Context, HashIndex, Nfa, StateId, StateSet, mix};

use super::sets::{Sets, USUAL_STATES};
use crate::data::Transition;
use crate::error::Error;

type Word = u64;
const BYTE: usize = u8::BITS as usize;
const BYTE_VALUES: usize = 1 << BYTE;

pub(super) struct Words<'a, P> {
    nfa: &'a Nfa<P>,
    /// The accepting states, which have the lowest bits.
    accepting: Vec<StateId>,
    /// Each class that an edge reads, with the bits of those edges.
    readers: Vec<(ClassId, Word)>,
    /// For each byte of a word and each value of it, what follows its edges.
    follow: Vec<[Word; BYTE_VALUES]>,
    sets: Vec<Word>,
    index: HashIndex,
}

impl<'a, P> Words<'a, P> {
    /// `None` if `nfa` is too large.
    pub(super) fn new(nfa: &'a Nfa<P>) -> Option<Self> {
        let room = (Word::BITS as usize).checked_sub(nfa.edge_count())?;
        let accepting: Vec<_> = nfa.states().filter(|&state| nfa.is_accepting(state)).collect();
        if accepting.len() > room {
            return None;
        }
        let edges = || {
            let edges =
                nfa.states().flat_map(|from| nfa.edges(from).iter().map(move |e| (from, e)));
            (accepting.len()..).zip(edges)
        };
        let mut bits_of = vec![0; nfa.state_count()];
        let mut readers: Vec<_> = nfa.classes().ids().map(|class| (class, 0)).collect();
        for (bit, state) in accepting.iter().enumerate() {
            bits_of[state.index()] |= 1 << bit;
        }
        for (bit, (from, edge)) in edges() {
            bits_of[from.index()] |= 1 << bit;
            for class in nfa.label_classes(edge.label()) {
                readers[class.index()].1 |= 1 << bit;
            }
        }
        readers.retain(|&(_, bits)| bits != 0);

        let mut scratch = StateSet::new(nfa.state_count());
        let mut closure = |states: &[StateId]| {
            scratch.clear();
            scratch.extend(states.iter().copied());
            nfa.close(&mut scratch, Context::UNKNOWN);
            scratch.as_slice().iter().fold(0, |word: Word, state| word | bits_of[state.index()])
        };
        let mut follow =
            vec![[0; BYTE_VALUES]; (accepting.len() + nfa.edge_count()).div_ceil(BYTE)];
        for (bit, (_, edge)) in edges() {
            // The values whose highest bit is this one extend those below it.
            let (lower, upper) = follow[bit / BYTE].split_at_mut(1 << (bit % BYTE));
            let after = closure(&[edge.target()]);
            upper.iter_mut().zip(lower).for_each(|(with, without)| *with = *without | after);
        }
        let start = closure(nfa.starts());
        let (sets, index) =
            (Vec::with_capacity(USUAL_STATES), HashIndex::with_capacity(USUAL_STATES));
        let mut words = Self { nfa, accepting, readers, follow, sets, index };
        if start != 0 {
            words.number(start);
        }
        Some(words)
    }

    #[inline]
    fn number(&mut self, set: Word) -> StateId {
        let Self { sets, index, .. } = self;
        let number = index.find_or_insert(mix(0, set), sets.len(), |old| sets[old] == set);
        if number == sets.len() {
            sets.push(set);
        }
        StateId::new(number)
    }
}

impl<P: Clone> Sets<P> for Words<'_, P> {
    fn count(&self) -> usize {
        self.sets.len()
    }

    fn memory_usage(&self) -> usize {
        size_of_val(self.sets.as_slice()) + self.index.memory_usage()
    }

    #[inline]
    fn payload(&self, set: StateId, fold: impl FnMut(P, &P) -> P) -> Option<P> {
        let word = self.sets[set.index()];
        let members = self.accepting.iter().enumerate().filter(|(bit, _)| word >> bit & 1 == 1);
        let mut payloads = members.filter_map(|(_, &state)| self.nfa.payload_of(state));
        let first = payloads.next()?.clone();
        Some(payloads.fold(first, fold))
    }

    #[inline]
    fn push_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        _: &mut Budget,
    ) -> Result<(), Error> {
        let word = self.sets[set.index()];
        for at in 0..self.readers.len() {
            let (class, readers) = self.readers[at];
            let bytes = self.follow.iter().zip((word & readers).to_le_bytes());
            let next = bytes.fold(0, |next, (follow, byte)| next | follow[usize::from(byte)]);
            if next != 0 {
                row.push(Transition::new(class, self.number(next)));
            }
        }
        Ok(())
    }
}
