//! How every construction keeps to the [`Limits`].

use super::{Limit, LimitError, Limits};

/// A kind of work that a [`Budget`] counts. Each has a price in [steps](Limit::Steps), which may be
/// tuned between releases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Work {
    /// Comparing or joining two numbers that are at hand.
    Compare,
    /// Handling the next item of an array.
    Scan,
    /// Following an edge to wherever it leads.
    Visit,
    /// Finding something in a hash table or a heap.
    Lookup,
    /// Making a value on the heap.
    Allocate,
}

impl Work {
    /// Its price. A step is about half a nanosecond.
    #[inline]
    pub const fn steps(self) -> usize {
        match self {
            Self::Compare => 1,
            Self::Scan => 4,
            Self::Visit => 10,
            Self::Lookup => 20,
            Self::Allocate => 50,
        }
    }
}

/// What a construction holds at one time. The default is nothing.
///
/// One whose time follows its size needs no [`Budget`], and just calls [`Size::check`].
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Size {
    nfa_states: usize,
    dfa_states: usize,
    bytes: usize,
}

impl Size {
    /// So many `bytes` of tables, which are not an automaton.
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

/// [`Limits`], and the work that has been done within them.
///
/// A construction reports two things: its [`Work`] as it does it, and its [`Size`] once in each turn
/// of its main loop. [`Budget::check`] holds both against the limits.
///
/// ```
/// use kleene_nfa::{Budget, Limit, LimitError, Limits, Size, Work, table_bytes};
///
/// /// The states of a counter modulo `n`.
/// fn explore(n: usize, limits: &Limits) -> Result<usize, LimitError> {
///     let (mut budget, mut seen) = (Budget::new(limits), std::collections::HashSet::new());
///     while seen.insert(seen.len() % n) {
///         budget.spend(Work::Lookup, 1);
///         budget.check(Size::dfa(seen.len(), table_bytes::<usize>(seen.len())))?;
///     }
///     Ok(seen.len())
/// }
/// assert_eq!(explore(1000, &Limits::new()), Ok(1000));
/// assert_eq!(explore(1000, &Limits::new().max_steps(500)).unwrap_err().limit(), Limit::Steps);
/// ```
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
        self.steps = self.steps.saturating_add(times.saturating_mul(work.steps()));
    }

    /// Fails if `size`, or the work so far, is past the limits.
    #[inline]
    pub fn check(&self, size: Size) -> Result<(), LimitError> {
        size.check(&self.limits)?;
        self.limits.check(Limit::Steps, self.steps)
    }
}
