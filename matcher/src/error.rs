//! Why patterns could not be compiled.

use std::fmt;

use kleene_nfa::LimitError;

use crate::PatternId;

/// Why patterns could not be compiled. Searching itself never fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// This pattern is not well formed.
    Syntax(PatternId, regex_syntax_mini::Error),
    /// A line of a rules file is not well formed.
    Definitions(regex_syntax_mini::DefinitionsError),
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit(LimitError),
    /// An automaton could not be made for another reason, such as a tree that is too deep.
    Automaton(kleene_dfa::Error),
    /// The minimiser that was chosen for a lexer refused its DFA.
    Minimizer(kleene_minimize::Error),
    /// This rule of a lexer pushes a mode that has no rule.
    UnknownMode(PatternId, String),
    /// This rule has something that a lexer does not take, such as unbounded look-ahead. The text
    /// says what.
    UnfitRule(PatternId, String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(_, error) => error.fmt(f),
            Self::Definitions(error) => error.fmt(f),
            Self::Limit(error) => error.fmt(f),
            Self::Automaton(error) => error.fmt(f),
            Self::Minimizer(error) => error.fmt(f),
            Self::UnfitRule(_, message) => f.write_str(message),
            Self::UnknownMode(_, mode) => write!(f, "there is no rule in a mode `{mode}`"),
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
            other => Self::Automaton(other),
        }
    }
}

impl From<kleene_minimize::Error> for Error {
    fn from(error: kleene_minimize::Error) -> Self {
        match error {
            kleene_minimize::Error::Limit(error) => Self::Limit(error),
            kleene_minimize::Error::Dfa(error) => error.into(),
            other => Self::Minimizer(other),
        }
    }
}

impl From<kleene_nfa::Error> for Error {
    fn from(error: kleene_nfa::Error) -> Self {
        kleene_dfa::Error::from(error).into()
    }
}
