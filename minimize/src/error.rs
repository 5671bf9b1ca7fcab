//! Why a DFA could not be minimised.

use std::fmt;

use kleene_dfa::{LimitError, StateId};

/// Why a DFA could not be minimised.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// One of the [`Limits`](kleene_dfa::Limits) was reached.
    Limit(LimitError),
    /// [`revuz`](crate::revuz) was given an automaton that accepts infinitely many strings.
    Cyclic,
    /// [`quotient`](crate::quotient) was told to merge two states whose payloads differ, or that
    /// go to different blocks on some symbol.
    Distinguishable(StateId, StateId),
    /// An automaton needed on the way could not be made, for a reason other than a limit.
    Dfa(kleene_dfa::Error),
    /// [`daciuk`](crate::daciuk) was given a word that belongs before the one before it. This is its
    /// place in the list, from 0.
    Unsorted(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(error) => error.fmt(f),
            Self::Cyclic => {
                f.write_str("Revuz's algorithm needs a finite language, and this DFA has a cycle")
            }
            Self::Distinguishable(a, b) => {
                write!(f, "states {a} and {b} are in one block, but do not behave alike")
            }
            Self::Unsorted(place) => {
                write!(
                    f,
                    "the words are not sorted: number {} belongs before number {place}",
                    place + 1
                )
            }
            Self::Dfa(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl From<kleene_dfa::Error> for Error {
    fn from(error: kleene_dfa::Error) -> Self {
        match error {
            kleene_dfa::Error::Limit(error) => Self::Limit(error),
            other => Self::Dfa(other),
        }
    }
}
