//! A set of states that is emptied in constant time.

use crate::graph::StateId;

/// A set of states that keeps their order of insertion. Every operation takes constant time.
///
/// This is the sparse set of Briggs and Torczon ("An efficient representation for sparse sets",
/// 1993): a state is a member if its slot points at a place in the list that points back.
///
/// ```
/// use kleene_nfa::{StateId, StateSet};
///
/// let mut set = StateSet::new(10);
/// assert!(set.insert(StateId::new(7)));
/// assert!(!set.insert(StateId::new(7)));
/// assert_eq!(set.as_slice(), [StateId::new(7)]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct StateSet {
    members: Vec<StateId>,
    slots: Vec<u32>,
}

impl StateSet {
    /// An empty set for the states of an automaton that has `state_count`.
    pub fn new(state_count: usize) -> Self {
        Self { members: Vec::new(), slots: vec![0; state_count] }
    }

    /// Adds `state`. Returns whether it is new.
    #[inline]
    pub fn insert(&mut self, state: StateId) -> bool {
        let is_new = !self.contains(state);
        if is_new {
            self.slots[state.index()] = self.members.len() as u32;
            self.members.push(state);
        }
        is_new
    }

    /// Whether `state` is a member.
    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        self.members.get(self.slots[state.index()] as usize) == Some(&state)
    }

    /// Removes every member.
    #[inline]
    pub fn clear(&mut self) {
        self.members.clear();
    }

    /// The members, in the order of insertion.
    #[inline]
    pub fn as_slice(&self) -> &[StateId] {
        &self.members
    }

    /// The number of members.
    #[inline]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there is no member.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }
}

impl Extend<StateId> for StateSet {
    #[inline]
    fn extend<I: IntoIterator<Item = StateId>>(&mut self, states: I) {
        states.into_iter().for_each(|state| _ = self.insert(state));
    }
}
