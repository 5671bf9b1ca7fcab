//! Bounds on what a construction may build, and the [`Budget`] that holds it to them.

mod budget;

use std::fmt;

pub use budget::{Budget, Size, Work, table_bytes};

/// Bounds on what a construction may build. The defaults are above what people usually bring.
///
/// ```
/// use kleene_nfa::{Error, Limit, Limits};
///
/// let ast = regex_syntax_mini::parse("a{1000}")?;
/// let result = kleene_nfa::thompson_with([(&ast, ())], &Limits::new().max_nfa_states(100));
/// assert!(matches!(result, Err(Error::Limit(e)) if e.limit() == Limit::NfaStates));
/// # Ok::<(), regex_syntax_mini::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits {
    nfa_states: usize,
    dfa_states: usize,
    memory: usize,
    steps: usize,
    pattern_length: usize,
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The states of an NFA.
    NfaStates,
    /// The states of a DFA, or of a search through one.
    DfaStates,
    /// The bytes that one construction holds.
    Memory,
    /// The work of an algorithm that can take much longer than its memory suggests, such as the
    /// powerset construction on large sets, antichains or Moore's.
    /// A step is about the time of comparing two numbers.
    Steps,
    /// The characters in a pattern that is made from an automaton.
    PatternLength,
}

/// Ids and offsets are `u32`, and every state or edge takes more than four bytes. No setting goes
/// past these, so none can overflow.
const MOST_STATES: usize = (u32::MAX / 2) as usize;
const MOST_MEMORY: usize = (u32::MAX as usize).saturating_mul(size_of::<u32>());
/// Sums of a few such lengths fit in 32 bits.
const MOST_CHARACTERS: usize = 1 << 28;

impl Default for Limits {
    fn default() -> Self {
        Self {
            // A list of a million words fits.
            nfa_states: 10_000_000,
            // An exponential blow-up reaches this in about a second.
            dfa_states: 4_000_000,
            // What any laptop can spare.
            memory: 1 << 30,
            // About two seconds.
            steps: 4_000_000_000,
            // The pattern for a list of 100,000 words fits.
            pattern_length: 1_000_000,
        }
    }
}

impl Limits {
    /// The defaults: 10 million NFA states, 4 million DFA states, 1 GiB, 4 billion steps and a
    /// pattern of a million characters.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`Limit::NfaStates`], to at most 2³¹ − 1.
    #[must_use]
    pub fn max_nfa_states(self, states: usize) -> Self {
        Self { nfa_states: states.min(MOST_STATES), ..self }
    }

    /// Sets [`Limit::DfaStates`], to at most 2³¹ − 1.
    #[must_use]
    pub fn max_dfa_states(self, states: usize) -> Self {
        Self { dfa_states: states.min(MOST_STATES), ..self }
    }

    /// Sets [`Limit::Memory`], to at most 16 GiB.
    #[must_use]
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { memory: bytes.min(MOST_MEMORY), ..self }
    }

    /// Sets [`Limit::Steps`].
    #[must_use]
    pub fn max_steps(self, steps: usize) -> Self {
        Self { steps, ..self }
    }

    /// Sets [`Limit::PatternLength`], to at most 2²⁸, so that sums of lengths cannot overflow.
    #[must_use]
    pub fn max_pattern_length(self, characters: usize) -> Self {
        Self { pattern_length: characters.min(MOST_CHARACTERS), ..self }
    }

    /// The most that `limit` allows.
    #[inline]
    pub fn get(&self, limit: Limit) -> usize {
        match limit {
            Limit::NfaStates => self.nfa_states,
            Limit::DfaStates => self.dfa_states,
            Limit::Memory => self.memory,
            Limit::Steps => self.steps,
            Limit::PatternLength => self.pattern_length,
        }
    }

    /// Fails if `amount` is more than `limit` allows. A [`Budget`] checks several at once.
    #[inline]
    pub fn check(&self, limit: Limit, amount: usize) -> Result<(), LimitError> {
        let maximum = self.get(limit);
        if amount > maximum { Err(LimitError { limit, maximum }) } else { Ok(()) }
    }
}

/// A construction stopped at one of its [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitError {
    limit: Limit,
    maximum: usize,
}

impl LimitError {
    /// Which limit was reached.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The most that it allowed.
    pub fn maximum(&self) -> usize {
        self.maximum
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, unit) = match self.limit {
            Limit::NfaStates => ("the NFA", "states"),
            Limit::DfaStates => ("the DFA", "states"),
            Limit::Memory => ("the automaton", "bytes of memory"),
            Limit::Steps => ("the computation", "steps"),
            Limit::PatternLength => ("the pattern for this language", "characters"),
        };
        write!(f, "{what} needs more than the limit of {} {unit}", self.maximum)
    }
}

impl std::error::Error for LimitError {}
