//! How every construction keeps to the [`Limits`].
//!
//! It says two things: the [`Work`] that it does, as it does it, and its [`Size`], once in each turn
//! of its main loop. [`Budget::check`] then holds both against the limits.
//!
//! ```text
//! let mut budget = Budget::new(limits);
//! while let Some(state) = worklist.pop() {
//!     budget.spend(Work::Visit, edges(state).len());
//!     …
//!     budget.check(Size::dfa(states.len(), table_bytes::<State>(states.len())))?;
//! }
//! ```
//!
//! One whose time follows its size needs no budget, and calls [`Size::check`].

use super::{Limit, LimitError, Limits};

/// The kinds of work, each with its price in steps. A step is about half a nanosecond.
#[derive(Clone, Copy, Debug)]
pub enum Work {
    /// Comparing or joining two numbers that are at hand.
    Compare = 1,
    /// Handling the next item of an array.
    Scan = 4,
    /// Following an edge to wherever it leads.
    Visit = 10,
    /// Finding something in a hash table or a heap.
    Lookup = 20,
    /// Making a value on the heap.
    Allocate = 50,
}

/// What a construction holds at one time.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Size {
    nfa_states: usize,
    dfa_states: usize,
    bytes: usize,
}

impl Size {
    /// Tables that are no automaton.
    #[inline]
    pub fn bytes(bytes: usize) -> Self {
        Self { bytes, ..Self::default() }
    }

    /// The `states` of an NFA, in `bytes`.
    #[inline]
    pub fn nfa(states: usize, bytes: usize) -> Self {
        Self { nfa_states: states, ..Self::bytes(bytes) }
    }

    /// The `states` of a DFA or of a search through one, in `bytes`.
    #[inline]
    pub fn dfa(states: usize, bytes: usize) -> Self {
        Self { dfa_states: states, ..Self::bytes(bytes) }
    }

    /// This, and `bytes` of other tables.
    #[inline]
    pub fn and_bytes(self, bytes: usize) -> Self {
        Self { bytes: self.bytes.saturating_add(bytes), ..self }
    }

    /// Fails if this is past `limits`.
    #[inline]
    pub fn check(self, limits: &Limits) -> Result<(), LimitError> {
        limits.check(Limit::NfaStates, self.nfa_states)?;
        limits.check(Limit::DfaStates, self.dfa_states)?;
        limits.check(Limit::Memory, self.bytes)
    }
}

/// About the bytes of a hash table or a search tree with `entries` of type `T`: it is half empty.
#[inline]
pub fn table_bytes<T>(entries: usize) -> usize {
    entries.saturating_mul(2 * size_of::<T>())
}

/// Limits, and the work that has been done within them.
#[derive(Clone, Debug)]
pub struct Budget {
    limits: Limits,
    steps: usize,
}

impl Budget {
    /// A budget of which nothing is spent.
    #[inline]
    pub fn new(limits: &Limits) -> Self {
        Self { limits: limits.clone(), steps: 0 }
    }

    /// The limits.
    #[inline]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The steps so far.
    #[inline]
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Counts `work` that is done so many `times`.
    #[inline]
    pub fn spend(&mut self, work: Work, times: usize) {
        self.steps = self.steps.saturating_add(times.saturating_mul(work as usize));
    }

    /// Fails if `size`, or the work so far, is past the limits.
    #[inline]
    pub fn check(&self, size: Size) -> Result<(), LimitError> {
        size.check(&self.limits)?;
        self.limits.check(Limit::Steps, self.steps)
    }
}
