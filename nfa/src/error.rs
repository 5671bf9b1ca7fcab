//! Why an NFA could not be made.

use std::fmt;

use crate::{Label, LimitError, StateId};

/// Why an NFA could not be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit(LimitError),
    /// A builder was given a state that it did not make.
    UnknownState(StateId),
    /// A builder was given a label that it did not make.
    UnknownLabel(Label),
    /// A syntax tree is nested deeper than this many levels.
    TooDeep(usize),
    /// A syntax tree has an operator that the construction does not know.
    UnknownOperator,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(error) => error.fmt(f),
            Self::UnknownState(state) => write!(f, "state {state} was never added"),
            Self::UnknownLabel(label) => write!(f, "label {label} is from another builder"),
            Self::TooDeep(depth) => {
                write!(f, "the pattern is nested deeper than the limit of {depth} levels")
            }
            Self::UnknownOperator => {
                f.write_str("the pattern has an operator that this construction does not know")
            }
        }
    }
}

impl std::error::Error for Error {}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}
