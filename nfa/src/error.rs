//! Why an NFA could not be made.

use std::fmt;

use crate::graph::{Label, StateId};
use crate::limits::LimitError;
use crate::symbols::Symbol;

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
    /// A syntax tree has an operator that the construction does not know: one of those that make it
    /// *extended*, such as look-around of more than one character. Brzozowski's derivatives do.
    UnknownOperator,
    /// A pattern or UTF-8 was asked for, and the automaton reads this symbol, which is no character.
    NotACharacter(Symbol),
    /// A graph has a cycle through this node whose repeats have no sum, as a negative one's do not.
    DivergentCycle(StateId),
    /// An atomic group could not be rewritten as look-ahead.
    #[cfg(feature = "regex")]
    AtomicGroup(regex_syntax_mini::Error),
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
            Self::NotACharacter(symbol) => {
                write!(f, "symbol {} is not a character", symbol.value())
            }
            Self::DivergentCycle(node) => {
                write!(f, "node {node} is on a negative cycle, or another whose repeats diverge")
            }
            Self::UnknownOperator => f.write_str(
                "this construction cannot build look-around of more than one character, atomic \
                 groups, `&` or `~`; the one by derivatives can",
            ),
            #[cfg(feature = "regex")]
            Self::AtomicGroup(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}
