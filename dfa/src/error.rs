//! Why a DFA could not be made.

use std::fmt;

use kleene_nfa::{ClassId, LimitError, StateId, Symbol};

/// Why a DFA could not be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit(LimitError),
    /// A builder was given a state that it does not have.
    UnknownState(StateId),
    /// A builder was given a class that its partition does not have.
    UnknownClass(ClassId),
    /// The state has two different edges on the symbol.
    Nondeterministic(StateId, Symbol),
    /// Samples were asked for from infinitely many strings.
    InfiniteLanguage,
    /// An NFA needed on the way could not be made, for a reason other than the above.
    Nfa(kleene_nfa::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(error) => error.fmt(f),
            Self::UnknownState(state) => write!(f, "state {state} was never added"),
            Self::UnknownClass(class) => write!(f, "the partition has no class {class}"),
            Self::Nondeterministic(state, symbol) => {
                write!(f, "state {state} has two edges on symbol {}", symbol.value())?;
                symbol.to_char().map_or(Ok(()), |c| write!(f, " ({c:?})"))
            }
            Self::InfiniteLanguage => {
                f.write_str("the language is infinite, so a uniform sample needs a length")
            }
            Self::Nfa(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl From<kleene_nfa::Error> for Error {
    fn from(error: kleene_nfa::Error) -> Self {
        match error {
            kleene_nfa::Error::Limit(error) => Self::Limit(error),
            kleene_nfa::Error::UnknownState(state) => Self::UnknownState(state),
            other => Self::Nfa(other),
        }
    }
}
