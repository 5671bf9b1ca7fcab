//! What the powerset construction asks of a way to hold sets.

use kleene_nfa::{Budget, Nfa, StateId};

use crate::data::Transition;
use crate::error::Error;

/// Tables start with room for this many, as growing them would take a small DFA much of its time.
pub(super) const USUAL_STATES: usize = 48;
pub(super) const USUAL_TRANSITIONS: usize = 4 * USUAL_STATES;

/// Whether `state` reads a symbol or accepts. A set holds no others.
#[inline]
pub(super) fn is_important<P>(nfa: &Nfa<P>, state: StateId) -> bool {
    nfa.is_accepting(state) || !nfa.edges(state).is_empty()
}

/// The non-empty sets of an NFA without guards that have been found so far, numbered from 0. The
/// first is the start's closure.
pub(super) trait Sets<P> {
    fn count(&self) -> usize;

    fn memory_usage(&self) -> usize;

    fn payload(&self, set: StateId, fold: impl FnMut(P, &P) -> P) -> Option<P>;

    /// Pushes the transitions of `set` in order of class, numbering the new sets that they reach.
    /// After an error there must be no more calls.
    fn push_row(
        &mut self,
        set: StateId,
        row: &mut Vec<Transition>,
        budget: &mut Budget,
    ) -> Result<(), Error>;
}
