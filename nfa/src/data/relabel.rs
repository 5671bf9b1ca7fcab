//! Moving an automaton to another alphabet.

use crate::data::{Nfa, NfaBuilder};
use crate::error::Error;
use crate::limits::Limits;
use crate::symbols::{Alphabet, Symbol, SymbolSet};

impl Alphabet {
    /// Adds the symbols of `other`, matched by name, and returns `nfa`, an automaton over `other`,
    /// as one over the joint alphabet. Automata over `self` stay as they are.
    pub fn join<P: Clone>(
        &mut self,
        other: &Self,
        nfa: &Nfa<P>,
        limits: &Limits,
    ) -> Result<Nfa<P>, Error> {
        nfa.map_symbols(self.absorb(other), limits)
    }
}

impl<P: Clone> Nfa<P> {
    /// The automaton for those of this one's strings that have only symbols of `alphabet`.
    pub fn restrict(&self, alphabet: &Alphabet, limits: &Limits) -> Result<Self, Error> {
        // Guards must still see the edge of the text.
        let kept = alphabet.universe().union(&Symbol::EDGE.into());
        self.map_symbols(|set| set.intersection(&kept), limits)
    }

    fn map_symbols(
        &self,
        map: impl FnMut(&SymbolSet) -> SymbolSet,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let mut builder = NfaBuilder::new();
        let copy = builder.add_copy(self, map);
        for &start in self.starts() {
            builder.add_start(copy(start));
        }
        for state in self.states() {
            if let Some(payload) = self.payload_of(state) {
                builder.set_accepting(copy(state), payload.clone());
            }
        }
        builder.build_with(limits)
    }
}
