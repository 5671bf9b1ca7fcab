//! What a writer works from.

use kleene_nfa::{Alphabet, Limit, Limits, Nfa, Symbol};

use super::sketch::Sketch;
use crate::report::Result;

/// An automaton to write, with what its symbols and states are called.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Subject<'a> {
    /// A DFA is here as an NFA with the same states. Each symbol that it reads is in `alphabet`.
    pub(crate) nfa: &'a Nfa,
    pub(crate) alphabet: &'a Alphabet,
    /// A distinct name for each state. Without them, a state is called by its number.
    pub(crate) state_names: Option<&'a [String]>,
    pub(crate) sketch: Option<&'a Sketch>,
    pub(crate) limits: &'a Limits,
}

impl Subject<'_> {
    /// Fails once the text that is being made is past the memory limit.
    pub(crate) fn check_size(&self, text: &str) -> Result<()> {
        Ok(self.limits.check(Limit::Memory, text.len())?)
    }

    /// The name of a symbol of the alphabet.
    pub(crate) fn symbol_name(&self, symbol: Symbol) -> String {
        self.alphabet.name(symbol).unwrap_or_else(|| char::REPLACEMENT_CHARACTER.into())
    }
}
