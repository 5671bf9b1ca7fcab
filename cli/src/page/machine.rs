//! One of the page's three automata.

use kleene_formats::internal::{escape, shorten};
use kleene_nfa::{Limits, Nfa, StateId};

use crate::language::Language;

/// The most states that a set or a cell lists.
pub(super) const MOST_LISTED: usize = 100;
/// In characters. A name is repeated in every set that has its state.
const LONGEST_NAME: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Nfa,
    Dfa,
    Minimal,
}

impl Role {
    /// What the script and the style call it.
    pub(super) fn id(self) -> &'static str {
        match self {
            Self::Nfa => "nfa",
            Self::Dfa => "dfa",
            Self::Minimal => "min",
        }
    }
}

/// A DFA is held as an NFA too, so that all three are drawn and run by the same code.
#[derive(Debug)]
pub(super) struct Machine<'a> {
    pub(super) role: Role,
    pub(super) nfa: &'a Nfa,
    pub(super) language: &'a Language,
    pub(super) limits: &'a Limits,
}

impl Machine<'_> {
    /// The numbers are those of `kleene show`, and a letter tells the automata apart.
    pub(super) fn name(&self, state: StateId) -> String {
        match self.role {
            Role::Nfa => self.language.state_name(state),
            Role::Dfa => format!("D{state}"),
            Role::Minimal => format!("M{state}"),
        }
    }

    pub(super) fn short_name(&self, state: StateId) -> String {
        shorten(&self.name(state), LONGEST_NAME)
    }

    /// The names of `states`, as HTML.
    pub(super) fn list(&self, states: &[StateId]) -> String {
        let names = states.iter().take(MOST_LISTED).map(|&state| escape(&self.short_name(state)));
        let rest = (states.len() > MOST_LISTED).then(|| format!("… {} in all", states.len()));
        Vec::from_iter(names.chain(rest)).join(", ")
    }
}
