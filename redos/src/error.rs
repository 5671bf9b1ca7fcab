//! Why there is no verdict.

use std::fmt;

use kleene_nfa::LimitError;

/// Why there is no verdict. The pattern may be slow, or it may not.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The pattern does not parse, or is not regular.
    Syntax(regex_syntax_mini::Error),
    /// The analysis reached one of its limits.
    Limit(LimitError),
    /// The pattern has this construct, which the analysis cannot follow.
    Unsupported(&'static str),
    /// The pattern is not proved linear, and the backtracker was not slow on the text that was found.
    Unconfirmed,
}

impl Error {
    pub(crate) const BOOLEAN: Self =
        Self::Unsupported("`&` and `~`, which no backtracking engine has");
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::Limit(error) => error.fmt(f),
            Self::Unsupported(what) => write!(f, "the analysis cannot follow {what}"),
            Self::Unconfirmed => f.write_str("the pattern may be slow, but no text proved it"),
        }
    }
}

impl std::error::Error for Error {}

impl From<regex_syntax_mini::Error> for Error {
    fn from(error: regex_syntax_mini::Error) -> Self {
        Self::Syntax(error)
    }
}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}
