//! The powerset construction, a row at a time as a search asks for it.

use kleene_nfa::{Budget, Nfa, StateId};

use super::chunks::Chunk;
use super::sets::{Sets, USUAL_STATES, USUAL_TRANSITIONS};
use super::sparse::Sparse;
use super::words::Words;
use crate::data::Transition;
use crate::error::Error;

/// The part of the DFA of an NFA without guards that has been asked for. Nothing is ever evicted, so
/// a state keeps its number.
pub(crate) struct OnDemand<'a> {
    sets: Held<'a>,
    states: Vec<State>,
    transitions: Vec<Transition>,
}

enum Held<'a> {
    Words(Words<'a, ()>),
    Sparse(Box<Sparse<'a, ()>>),
}

/// Does the same with the sets, however they are held.
macro_rules! either {
    ($held:expr, $sets:ident => $action:expr) => {
        match $held {
            Held::Words($sets) => $action,
            Held::Sparse($sets) => $action,
        }
    };
}

struct State {
    is_accepting: bool,
    /// Where its transitions are, once they are made.
    row: Option<(u32, u32)>,
}

impl<'a> OnDemand<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self::over(
            Words::new(nfa).map_or_else(|| Held::Sparse(Box::new(Sparse::new(nfa))), Held::Words),
        )
    }

    /// One that knows the [`members`](Self::members) of its states.
    pub(crate) fn with_members(nfa: &'a Nfa) -> Self {
        Self::over(Held::Sparse(Box::new(Sparse::new(nfa))))
    }

    fn over(sets: Held<'a>) -> Self {
        let mut dfa = Self {
            sets,
            states: Vec::with_capacity(USUAL_STATES),
            transitions: Vec::with_capacity(USUAL_TRANSITIONS),
        };
        dfa.add_new_states();
        dfa
    }

    #[inline]
    fn add_new_states(&mut self) {
        either!(&self.sets, sets => {
            for set in (self.states.len()..sets.count()).map(StateId::new) {
                let is_accepting = sets.payload(set, |(), ()| ()).is_some();
                self.states.push(State { is_accepting, row: None });
            }
        })
    }

    /// `None` is the dead state, here and below.
    pub(crate) fn start(&self) -> Option<StateId> {
        (!self.states.is_empty()).then_some(StateId::new(0))
    }

    pub(crate) fn state_count(&self) -> usize {
        self.states.len()
    }

    #[inline]
    pub(crate) fn memory_usage(&self) -> usize {
        either!(&self.sets, sets => sets.memory_usage())
            + size_of_val(self.states.as_slice())
            + size_of_val(self.transitions.as_slice())
    }

    #[inline]
    pub(crate) fn is_accepting(&self, state: Option<StateId>) -> bool {
        state.is_some_and(|state| self.states[state.index()].is_accepting)
    }

    /// The important NFA states of `state`.
    #[inline]
    pub(crate) fn members(&self, state: Option<StateId>) -> &[Chunk] {
        let Held::Sparse(sets) = &self.sets else { unreachable!("made by `with_members`") };
        state.map_or(&[], |state| sets.members(state))
    }

    /// The transitions of `state`, in rising order of class.
    #[inline]
    pub(crate) fn row(
        &mut self,
        state: Option<StateId>,
        budget: &mut Budget,
    ) -> Result<&[Transition], Error> {
        let Some(state) = state else { return Ok(&[]) };
        let (first, end) = match self.states[state.index()].row {
            Some(known) => known,
            None => {
                let first = self.transitions.len() as u32;
                either!(&mut self.sets, sets => sets.push_row(state, &mut self.transitions, budget))?;
                self.add_new_states();
                *self.states[state.index()].row.insert((first, self.transitions.len() as u32))
            }
        };
        Ok(&self.transitions[first as usize..end as usize])
    }
}
